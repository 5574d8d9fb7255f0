import tsParser from '@typescript-eslint/parser';
import { RuleTester } from '@typescript-eslint/rule-tester';
import { Linter } from 'eslint';
import * as espree from 'espree';
import { afterAll, describe, expect, it } from 'vitest';
import plugin from '../../src/index.js';
import { LEVELS, type Level } from '../../src/levels.js';
import { expectRulesIndependent, expectSameErrorsInDisguise } from './disguises.js';
import { execute } from './execute.js';
import { describeReports } from './report-snapshot.js';
import { typeErrorsOf, withoutTypes } from './typescript.js';

Object.assign(RuleTester, { afterAll, describe, it });

export interface Example {
  code: string;
  lang?: 'js' | 'jsx' | 'ts' | 'tsx';
  options?: object;
  ecma?: number;
  /** What the program prints as it is, and once it is repaired. Without them it is not run. */
  before?: string;
  after?: string;
  /** Text that the repaired program holds. */
  has?: string;
}

type Examples = Record<string, string | Example>;

/** A reported example is linted at the first level that reports it. Its snapshot pins that level. */
export interface Suite {
  /** Options for every example. */
  options?: object;
  /** No report at any level. */
  quiet: Examples;
  /** Correct or trivial code, which only a level wider than `recommended` reports. */
  doubted?: Examples;
  /** Reported, and `--fix` repairs it. */
  fixed?: Examples;
  /** Reported, `--fix` leaves it alone, and a suggestion repairs it. */
  suggested?: Examples;
  /** Reported, with no repair. */
  reported?: Examples;
  /** A trap for the autofix. Reported or not, the program prints the same after `--fix`. */
  kept?: Record<string, string>;
}

function examplesOf(examples: Examples = {}, shared?: object): [string, Example][] {
  return Object.entries(examples).map(([title, given]) => {
    const example = typeof given === 'string' ? { code: given } : given;
    return [title, shared ? { ...example, options: { ...shared, ...example.options } } : example];
  });
}

function languageOf({ lang = 'js', ecma }: Example, parser: unknown) {
  const version = ecma ? { ecmaVersion: ecma, sourceType: 'script' } : {};
  return { parser, parserOptions: { ecmaFeatures: { jsx: lang.endsWith('x') }, ...version }, ...version };
}

function parsersFor({ lang = 'js' }: Example) {
  return lang.startsWith('ts') ? [tsParser] : [espree, tsParser];
}

const fileOf = ({ lang = 'js' }: Example) => `example.${lang}`;

function configFor(rule: string, example: Example, level: Level, parser: unknown) {
  return {
    files: ['**/*.*'],
    plugins: { own: plugin },
    rules: { [`own/${rule}`]: ['error', { level, ...example.options }] },
    languageOptions: languageOf(example, parser),
  } as Linter.Config;
}

/** Pins the reports of the first level that has any, and gives that level. */
function expectSnapshot(rule: string, example: Example): Level {
  const [parser] = parsersFor(example);
  const lint = (level: Level) =>
    new Linter().verify(example.code, configFor(rule, example, level, parser), fileOf(example));
  const [firstPreset] = LEVELS.filter((level) => `function-handling/${rule}` in plugin.configs[level].rules);
  const level = LEVELS.slice(LEVELS.indexOf(firstPreset)).find((each) => lint(each).length > 0) ?? 'all';
  const reports = lint(level);
  expect(
    reports.map(({ ruleId }) => ruleId),
    JSON.stringify(reports),
  ).toContain(`own/${rule}`);
  expect(describeReports(example.code, reports, level)).toMatchSnapshot();
  return level;
}

async function expectRuns(example: Example, repaired: string) {
  const isTypeScript = example.lang === 'ts';
  // A program that is not run may use names from elsewhere, so it only must not get new errors.
  if (isTypeScript)
    expect(typeErrorsOf(repaired), repaired).toEqual(
      example.after === undefined
        ? expect.toSatisfy((errors) => errors.length <= typeErrorsOf(example.code).length)
        : [],
    );
  const run = (code: string) => execute(isTypeScript ? withoutTypes(code) : code);
  if (example.after === undefined) return;
  expect(await run(example.code), 'before the repair').toBe(example.before ?? example.after);
  expect(await run(repaired), repaired).toBe(example.after);
}

function repair(verdict: keyof Suite, code: string, config: Linter.Config, file: string): string {
  const linter = new Linter();
  const comments = () =>
    linter
      .getSourceCode()
      .getAllComments()
      .map(({ value }) => value)
      .sort();

  const reports = linter.verify(code, config, file);
  const written = comments();
  expect(reports).not.toEqual([]);
  expect(reports.filter(({ message, fatal }) => fatal || /\{\{|``/.test(message))).toEqual([]);
  const suggestion = reports.flatMap(({ suggestions = [] }) => suggestions).at(0)?.fix;
  const { output, fixed } = linter.verifyAndFix(code, config, file);
  expect(fixed ? 'fixed' : suggestion ? 'suggested' : 'reported', output).toBe(verdict);

  if (suggestion && !fixed) {
    const once = code.slice(0, suggestion.range[0]) + suggestion.text + code.slice(suggestion.range[1]);
    const others = linter.verify(once, config, file);
    expect([others.some(({ fatal }) => fatal), others.length < reports.length], once).toEqual([false, true]);
  }

  const settings = { 'function-handling': { unsafeFixes: true } };
  const repaired = fixed ? output : linter.verifyAndFix(code, { ...config, settings }, file).output;
  const left = linter.verify(repaired, config, file);
  expect(
    left.filter(({ fatal }) => fatal),
    repaired,
  ).toEqual([]);
  expect(left.length, repaired).toBeLessThanOrEqual(fixed ? 0 : suggestion ? reports.length - 1 : reports.length);
  expect(comments()).toEqual(written);
  return repaired;
}

/** Tests a rule under both parsers and both line endings. A repaired program is run before and after, and type-checked. */
export function testRule(rule: string, suite: Suite) {
  // Vitest fails a suite without tests.
  if (Object.keys(suite.quiet).length > 0)
    new RuleTester().run(rule, plugin.rules[rule] as never, {
      valid: examplesOf(suite.quiet, suite.options).flatMap(([title, example]) =>
        parsersFor(example).map((parser) => ({
          name: `${title} (${parser === espree ? 'espree' : 'typescript-eslint'})`,
          code: example.code,
          filename: fileOf(example),
          options: [{ level: 'all', ...example.options }],
          languageOptions: languageOf(example, parser) as never,
        })),
      ),
      invalid: [],
    });

  const { quiet, doubted, fixed, suggested, reported, kept } = suite;
  const everyExample = [quiet, doubted, fixed, suggested, reported, kept].flatMap((each) => examplesOf(each));
  it('gives the same errors with other comments, and other names that end in the same word', () => {
    for (const [seed, [, example]] of everyExample.entries())
      expectSameErrorsInDisguise(example.code, fileOf(example), languageOf(example, tsParser), seed);
  });
  it('gives each spot one report, in whatever order the rules run', () => {
    for (const [, example] of everyExample)
      expectRulesIndependent(example.code, fileOf(example), languageOf(example, parsersFor(example)[0]));
  });

  for (const [title, example] of examplesOf(suite.doubted, suite.options))
    it(`doubted: ${title}`, () => expect(expectSnapshot(rule, example)).not.toBe('recommended'));

  for (const [title, example] of examplesOf(suite.kept, suite.options)) {
    it(`kept: ${title}`, async () => {
      const { output } = new Linter().verifyAndFix(example.code, configFor(rule, example, 'all', espree), 'example.js');
      const printed = await execute(example.code);
      expect(printed).not.toMatch(/^$|SyntaxError/);
      expect(await execute(output), output).toBe(printed);
    });
  }

  for (const verdict of ['fixed', 'suggested', 'reported'] as const) {
    for (const [title, example] of examplesOf(suite[verdict], suite.options)) {
      it(`${verdict}: ${title}`, async () => {
        const level = expectSnapshot(rule, example);
        const repairUnder = (parser: unknown, code = example.code) =>
          repair(verdict, code, configFor(rule, example, level, parser), fileOf(example));
        const [repaired, ...others] = parsersFor(example).map((parser) => repairUnder(parser));
        for (const other of others) expect(other).toBe(repaired);
        const withCrlf = repairUnder(tsParser, `${example.code}\n`.replaceAll('\n', '\r\n'));
        expect(withCrlf).toBe(`${repaired}\n`.replaceAll('\n', '\r\n'));
        if (example.has) expect(repaired).toContain(example.has);
        await expectRuns(example, repaired);
      });
    }
  }
}
