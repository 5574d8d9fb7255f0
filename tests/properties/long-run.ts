// Runs the fix properties at length: `npm run properties -- [--programs N] [--seed N] [RULE or GENERATOR...]`.
import { parseArgs } from 'node:util';
import type fc from 'fast-check';
import plugin from '../../dist/index.js';
import { AUTOFIXED, FORMS, MEANT_FORMS, TYPED_GENERATORS } from './generators/index.js';
import { checkRule, checkTogether, checkTypes, describeTally, type Tally } from './harness.js';

const { values, positionals } = parseArgs({
  options: { programs: { type: 'string', default: '100000' }, seed: { type: 'string', default: '1' } },
  allowPositionals: true,
});

interface Run {
  group: string;
  name: string;
  check: (parameters: fc.Parameters<unknown>) => Tally | Promise<Tally>;
}

// These generators have far more programs to give than the others.
const WEIGHTS = {
  loopCaptures: 8,
  outerVariables: 6,
  sharedDefaults: 8,
  namedTemplates: 3,
  costlyCalls: 12,
  comparators: 2,
  wholeArrayWork: 4,
};
const allRuns: Run[] = [
  ...[...FORMS, ...MEANT_FORMS].map(({ rule, name, generator }): Run => ({
    group: rule,
    name,
    check: (parameters) => checkRule(plugin, rule, generator, parameters),
  })),
  { group: 'together', name: 'together', check: (parameters) => checkTogether(plugin, AUTOFIXED, parameters) },
  ...Object.entries(TYPED_GENERATORS).map(([name, generator]): Run => ({
    group: 'typed',
    name,
    check: (parameters) => checkTypes(plugin, generator, parameters),
  })),
];
const runs = allRuns.filter(
  ({ group, name }) => positionals.length === 0 || positionals.includes(group) || positionals.includes(name),
);
const totalWeight = runs.reduce((sum, { name }) => sum + (WEIGHTS[name] ?? 1), 0);
const total: Tally = { programs: 0, faulty: 0, fixed: 0 };

for (const { name, check } of runs) {
  const parameters = {
    seed: Number(values.seed),
    numRuns: Math.ceil((Number(values.programs) * (WEIGHTS[name] ?? 1)) / totalWeight),
  };
  try {
    const tally = await check(parameters);
    console.log(describeTally(name, tally));
    for (const key of ['programs', 'faulty', 'fixed']) total[key] += tally[key];
  } catch (error) {
    console.log(`${name} FAILED\n${(error as Error).message.replace(/^Counterexample: .*$|^\s+at .*\n?/gm, '')}`);
    process.exitCode = 1;
  }
}
console.log(describeTally('all', total));
