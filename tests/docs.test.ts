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
      ...(plugin.rules[rule].meta?.defaultOptions ? ['Options'] : []),
      'Known limits',
      'Fix safety',
    ]);
    const examples = examplesOfPages().filter((example) => example.rule === rule);
    expect(examples, rule).toHaveLength(text.match(/^```js/gm)?.length ?? 0);
    expect(new Set(examples.map(({ isFaulty }) => isFaulty)).size, rule).toBe(2);
  }
});

it.each(examplesOfPages())(
  'the page of $rule is right about its example (reported: $isFaulty)',
  ({ rule, code, isFaulty }) => {
    const config = [{ languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } }, plugin.configs.strict];
    const messages = new Linter().verify(code, config);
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
