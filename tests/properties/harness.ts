import tsParser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import fc from 'fast-check';
import type plugin from '../../src/index.js';
import { execute } from '../support/execute.js';
import { typeErrorsOf } from '../support/typescript.js';
import type { Scenario } from './scenario.js';

type Plugin = typeof plugin;

export interface Tally {
  programs: number;
  faulty: number;
  fixed: number;
}

const linter = new Linter();

/** The same program as people save it: with other line endings, indented, or without semicolons where that is safe. */
const LAYOUTS = {
  plain: (code: string) => code,
  crlf: (code: string) => code.replaceAll('\n', '\r\n'),
  tabs: (code: string) => code.replaceAll('\n', '\n\t'),
  bare: (code: string) => code.replace(/;\n(?=[\w}])/g, '\n'),
  leadingSemicolons: (code: string) =>
    code
      .replace(/;\n(?=[\w}])/g, '\n')
      .replace(/;\n(?=[([`])/g, '\n;')
      .replace(/;$/, ''),
};

function commentsOf(code: string) {
  return (
    code
      .match(/\/\*.*?\*\/|\/\/ [^\r\n]*/g)
      ?.sort()
      .join() ?? ''
  );
}

function fix(config: Linter.Config, code: string) {
  const { output, messages } = linter.verifyAndFix(code, config);
  const problem =
    (messages.some(({ fatal }) => fatal) && 'does not parse') ||
    (messages.some((message) => message.fix) && 'changes again under a second --fix') ||
    (commentsOf(output) !== commentsOf(code) && 'has other comments') ||
    (code.includes('\r\n') && /(?<!\r)\n/.test(output) && 'mixes line endings');
  if (problem) throw new Error(`The output ${problem}:\n${output}`);
  return { output, messages };
}

async function expectLikeTwin(output: string, twin: string) {
  const [got, wanted] = [await execute(output), await execute(twin)];
  if (got !== wanted)
    throw new Error(`After --fix it differs from its twin:\n${output}\n  prints ${got}\n  wanted ${wanted}`);
}

export function hasAutofix(tested: Plugin, rule: string): boolean {
  return 'hasAutofix' in (tested.rules[rule].meta?.docs ?? {});
}

async function check(tested: Plugin, rule: string, { code, twin, mayBeFaulty }: Scenario, tally: Tally) {
  const settings = { 'function-handling': { unsafeFixes: !hasAutofix(tested, rule) } };
  const ruleId = `function-handling/${rule}`;
  const { all } = tested.configs;
  const { output, messages } = fix({ ...all, settings, rules: { [ruleId]: all.rules[ruleId] } } as Linter.Config, code);
  tally.programs++;
  if (mayBeFaulty) tally.faulty++;
  else if (output !== code || messages.length > 0) throw new Error(`A program without the fault is reported:\n${code}`);
  if (output === code) return;
  tally.fixed++;
  await expectLikeTwin(output, twin);
}

/** Checks that `--fix` turns each generated program into one that behaves as its twin does, or leaves it alone. */
export async function checkRule(
  tested: Plugin,
  rule: string,
  generator: fc.Arbitrary<Scenario>,
  parameters: fc.Parameters<unknown>,
) {
  const tally: Tally = { programs: 0, faulty: 0, fixed: 0 };
  const property = fc.asyncProperty(generator, fc.constantFrom(...Object.values(LAYOUTS)), (scenario, layout) =>
    check(tested, rule, { ...scenario, code: layout(scenario.code), twin: layout(scenario.twin) }, tally),
  );
  await fc.assert(property, { ...parameters, endOnFailure: true, includeErrorInReport: true });
  return tally;
}

/** Checks that with all rules on, each program of a file is fixed as it would be alone, or is left as it is. */
export async function checkTogether(
  tested: Plugin,
  generators: fc.Arbitrary<Scenario>[],
  parameters: fc.Parameters<unknown>,
) {
  const tally: Tally = { programs: 0, faulty: 0, fixed: 0 };
  const config = tested.configs.all as Linter.Config;
  const inBlock = (code: string) => `try { await (async () => {\n${code}\n})(); } catch (error) { log(error); }`;
  const property = fc.asyncProperty(
    fc.array(fc.oneof(...generators), { minLength: 2, maxLength: 3 }),
    async (scenarios) => {
      // Fixed alone, two parts would both move a class of this name to the top level, and could not be joined.
      const parts = scenarios.map(({ code }, index) => inBlock(code.replace(/\bItem\b/g, `Item${index}`)));
      const { output } = fix(config, parts.join('\n'));
      tally.programs++;
      if (scenarios.some(({ mayBeFaulty }) => mayBeFaulty)) tally.faulty++;
      if (output !== parts.join('\n')) tally.fixed++;
      // A neighbour can rightly make a rule hold back, say by taking a name. So each part may also stay as it was.
      const allowed = parts.reduce(
        (files, part) => [fix(config, part).output, part].flatMap((form) => files.map((start) => `${start}\n${form}`)),
        [''],
      );
      const got = await execute(output);
      for (const file of allowed) if ((await execute(file)) === got) return;
      throw new Error(`After --fix it differs from its parts, fixed alone or unchanged:\n${output}\n  prints ${got}`);
    },
  );
  await fc.assert(property, { ...parameters, endOnFailure: true, includeErrorInReport: true });
  return tally;
}

/** Checks that a TypeScript program which compiles still does after `--fix`, with or without `unsafeFixes`. */
export function checkTypes(tested: Plugin, generator: fc.Arbitrary<string>, parameters: fc.Parameters<unknown>) {
  const tally: Tally = { programs: 0, faulty: 0, fixed: 0 };
  const property = fc.property(generator, fc.constantFrom(...Object.values(LAYOUTS)), (program, layout) => {
    const code = layout(program);
    const outputs = [false, true].map((unsafeFixes) => {
      const config = {
        files: ['*.ts'],
        languageOptions: { parser: tsParser },
        settings: { 'function-handling': { unsafeFixes } },
      };
      return linter.verifyAndFix(code, [tested.configs.all as Linter.Config, config], 'program.ts').output;
    });
    for (const text of new Set([code, ...outputs])) {
      const [error] = typeErrorsOf(text);
      if (error) throw new Error(`${text === code ? 'The program' : 'The output'} does not compile: ${error}\n${text}`);
    }
    tally.programs++;
    tally.faulty++;
    if (outputs.some((output) => output !== code)) tally.fixed++;
  });
  fc.assert(property, { ...parameters, endOnFailure: true, includeErrorInReport: true });
  return tally;
}

export function describeTally(name: string, { programs, faulty, fixed }: Tally) {
  return `${name}: ${programs} programs, ${faulty} that may be faulty, ${fixed} fixed (${Math.round((100 * fixed) / programs)}%)`;
}
