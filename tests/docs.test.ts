import { readFileSync } from 'node:fs';
import { Linter } from 'eslint';
import { expect, it } from 'vitest';
import plugin from '../src/index.js';
import { examplesOfPages, rulePages } from './support/rule-pages.js';

it('every rule has a page with the same sections, and all its code is a linted example', () => {
  expect(
    rulePages()
      .map(({ rule }) => rule)
      .sort(),
  ).toEqual(Object.keys(plugin.rules).sort());
  for (const { rule, text } of rulePages()) {
    expect(text.match(/(?<=^## ).*/gm), rule).toEqual([
      'What it does',
      'Why it is bad',
      'Examples',
      'Kinds',
      'Options',
      'Known limits',
      'Fix safety',
    ]);
    // `npm run docs` fills this in, and passes over a page that lacks it.
    expect(text, rule).toMatch(/<!-- begin kinds -->.*<!-- end kinds -->/s);
    const examples = examplesOfPages().filter((example) => example.rule === rule);
    expect(examples, rule).toHaveLength(text.match(/^```js/gm)?.length ?? 0);
    expect(new Set(examples.map(({ isFaulty }) => isFaulty)).size, rule).toBe(2);
  }
});

const lint = (code: string, config: Linter.Config) =>
  new Linter().verify(code, [{ languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } }, config]);

it.each(examplesOfPages().filter(({ isFaulty }) => isFaulty))(
  '$rule reports its example at its default level',
  ({ rule, code }) => {
    const id = `function-handling/${rule}`;
    const messages = lint(code, { plugins: plugin.configs.all.plugins, rules: { [id]: 'error' } });
    expect(messages.map(({ ruleId }) => ruleId)).toEqual([id]);
  },
);

it.each(examplesOfPages())(
  'the page of $rule is right about its example (reported: $isFaulty)',
  ({ rule, code, isFaulty }) => {
    const messages = lint(code, plugin.configs.all);
    // One fault gets one report, of a few tokens on one line.
    expect(messages.map(({ ruleId }) => ruleId)).toEqual(isFaulty ? [`function-handling/${rule}`] : []);
    for (const { line, endLine, column, endColumn = Infinity } of messages)
      expect([endLine, endColumn - column <= 24]).toEqual([line, true]);
  },
);

it('the page on repairs lists just the rules that have an autofix', () => {
  const page = readFileSync(new URL('../docs/repairs.md', import.meta.url), 'utf8');
  const withAutofix = Object.keys(plugin.rules).filter((rule) => 'hasAutofix' in (plugin.rules[rule].meta?.docs ?? {}));
  expect(page.match(/(?<=^\| \[)no-[\w-]+/gm)?.sort()).toEqual(withAutofix.sort());
});
