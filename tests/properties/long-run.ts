// Runs the fix properties at length: `npm run properties -- [--programs N] [--seed N] [RULE...]`.
import { parseArgs } from 'node:util';
import plugin from '../../dist/index.js';
import { GENERATORS, SUGGESTION_GENERATORS } from './generators/index.js';
import { typedPrograms } from './generators/typed.js';
import { checkRule, checkTogether, checkTypes, describeTally, type Tally } from './harness.js';

const { values, positionals } = parseArgs({
  options: { programs: { type: 'string', default: '100000' }, seed: { type: 'string', default: '1' } },
  allowPositionals: true,
});

// The main rules' generators have far more programs to give than the others.
const WEIGHTS = { 'no-loop-variable-capture': 12, 'no-mutable-default-state': 12, 'no-repeated-costly-call': 20 };
const byRule = { ...GENERATORS, ...SUGGESTION_GENERATORS };
const runs = [...Object.keys(byRule), 'together', 'typed'].filter(
  (name) => positionals.length === 0 || positionals.includes(name),
);
const totalWeight = runs.reduce((sum, name) => sum + (WEIGHTS[name] ?? 1), 0);
const generators = Object.values(GENERATORS);
const total: Tally = { programs: 0, faulty: 0, fixed: 0 };

for (const name of runs) {
  const parameters = {
    seed: Number(values.seed),
    numRuns: Math.ceil((Number(values.programs) * (WEIGHTS[name] ?? 1)) / totalWeight),
  };
  try {
    const tally =
      name === 'together'
        ? await checkTogether(plugin, generators, parameters)
        : name === 'typed'
          ? checkTypes(plugin, typedPrograms, parameters)
          : await checkRule(plugin, name, byRule[name], parameters);
    console.log(describeTally(name, tally));
    for (const key of ['programs', 'faulty', 'fixed']) total[key] += tally[key];
  } catch (error) {
    console.log(`${name} FAILED\n${(error as Error).message.replace(/^Counterexample: .*$|^\s+at .*\n?/gm, '')}`);
    process.exitCode = 1;
  }
}
console.log(describeTally('all', total));
