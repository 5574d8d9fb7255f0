import tsParser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import fc from 'fast-check';
import type plugin from '../../src/index.js';
import { typeErrorsOf } from '../support/typescript.js';
import { run } from './host.js';
import type { Scenario } from './scenario.js';

type Plugin = typeof plugin;

export interface Tally {
  programs: number;
  faulty: number;
  fixed: number;
}

const linter = new Linter();
const TYPESCRIPT = { files: ['*.ts'], languageOptions: { parser: tsParser } };
const JSX = { files: ['*.jsx'], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } };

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

function linesDownToLastImport(code: string) {
  return code.split('\n').findLastIndex((line) => /^\s*import |require\(/.test(line));
}

function fix(config: Linter.Config, code: string, syntax?: Scenario['syntax']) {
  const fileName = syntax === 'typescript' ? 'program.ts' : syntax === 'jsx' ? 'program.jsx' : 'program.js';
  const { output, messages } = linter.verifyAndFix(code, [config, TYPESCRIPT, JSX], fileName);
  const problem =
    (messages.some(({ fatal }) => fatal) && 'does not parse') ||
    (messages.some((message) => message.fix) && 'changes again under a second --fix') ||
    (commentsOf(output) !== commentsOf(code) && 'has other comments') ||
    (linesDownToLastImport(output) > linesDownToLastImport(code) && 'has new code above an import') ||
    (code.includes('\r\n') && /(?<!\r)\n/.test(output) && 'mixes line endings');
  if (problem) throw new Error(`The output ${problem}:\n${output}`);
  return { output, messages };
}

async function expectLikeTwin(output: string, { twin, syntax }: Scenario) {
  const [got, wanted] = [await run(output, syntax), await run(twin, syntax)];
  if (got !== wanted)
    throw new Error(`After --fix it differs from its twin:\n${output}\n  prints ${got}\n  wanted ${wanted}`);
}

export function hasAutofix(tested: Plugin, rule: string): boolean {
  return 'hasAutofix' in (tested.rules[rule].meta?.docs ?? {});
}

async function check(tested: Plugin, rule: string, scenario: Scenario, tally: Tally) {
  const { code, mayBeFaulty, syntax, isSuggested } = scenario;
  const settings = { 'function-handling': { unsafeFixes: isSuggested ?? !hasAutofix(tested, rule) } };
  const ruleId = `function-handling/${rule}`;
  const { all } = tested.configs;
  const { output, messages } = fix(
    { ...all, settings, rules: { [ruleId]: all.rules[ruleId] } } as Linter.Config,
    code,
    syntax,
  );
  tally.programs++;
  if (mayBeFaulty) tally.faulty++;
  else if (output !== code || messages.length > 0) throw new Error(`A program without the fault is reported:\n${code}`);
  if (output === code) return;
  tally.fixed++;
  await expectLikeTwin(output, scenario);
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
    fc.array(
      fc.oneof(...generators).filter(({ syntax }) => !syntax),
      { minLength: 2, maxLength: 3 },
    ),
    async (scenarios) => {
      const parts = scenarios.map(({ code }) => inBlock(code));
      const { output } = fix(config, parts.join('\n'));
      tally.programs++;
      if (scenarios.some(({ mayBeFaulty }) => mayBeFaulty)) tally.faulty++;
      if (output !== parts.join('\n')) tally.fixed++;
      // A neighbour can rightly make a rule hold back, say by taking a name. So each part may also stay as it was.
      // The braces keep apart what two parts, fixed alone, declare at the top level under one name.
      const allowed = parts.reduce(
        (files, part) =>
          [fix(config, part).output, part].flatMap((form) => files.map((start) => `${start}\n{\n${form}\n}`)),
        [''],
      );
      const got = await run(output);
      for (const file of allowed) if ((await run(file)) === got) return;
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
      const config = { ...TYPESCRIPT, settings: { 'function-handling': { unsafeFixes } } };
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
