import { expect, it } from 'vitest';
import { EXTREME } from '../bench/programs.js';
import { configWith, FAULTY, MAIN_RULES, projectWith, REPAIRED_OUTPUT } from '../support/project.js';

const rulesIn = (reports: string[], name: string) =>
  reports
    .filter((report) => report.startsWith(`${name}:`))
    .map((report) => report.split(' ')[1])
    .sort();

// Each turns a clean file into one as people save it. A fix must commute with it.
const SAVED = {
  'bom.js': (text: string) => `\uFEFF${text}`,
  'crlf.js': (text: string) => text.replaceAll('\n', '\r\n'),
  'tabs.js': (text: string) => text.replaceAll('  ', '\t'),
  'wide.js': (text: string) => text.replaceAll('  ', '    '),
  'unterminated.js': (text: string) => text.trimEnd(),
  'shebang.js': (text: string) => `#!/usr/bin/env node\n${text}`,
  'quotes.js': (text: string) => text.replaceAll("'", '"'),
  'bare.js': (text: string) => text.replaceAll(';\n', '\n'),
  'größe.js': (text: string) => text.replaceAll('prices', '価格').replaceAll('tries', 'versuché'),
  'common.cjs': (text: string) => text,
};

it('files as people save them get the same reports, and fixes that keep their conventions', () => {
  const saved = Object.entries(SAVED);
  const project = projectWith({
    'clean.js': FAULTY,
    ...Object.fromEntries(saved.map(([name, save]) => [name, save(FAULTY)])),
  });
  const reports = project.reports('.');
  project.eslint(['--fix', '.']);
  for (const [name, save] of saved) {
    expect(rulesIn(reports, name), name).toEqual(MAIN_RULES.toSorted());
    expect(project.read(name), name).toBe(save(project.read('clean.js')));
    expect(project.run(process.execPath, [name]).output, name).toBe(REPAIRED_OUTPUT);
  }
});

it('sloppy scripts get the same reports, or silence where scope is unknown', () => {
  const project = projectWith({
    'eslint.config.js': configWith(
      "{ languageOptions: { sourceType: 'script' } }, functionHandling.configs.recommended",
    ),
    'redeclared.js': `var i;\n${FAULTY}var i;`,
    'with.js': `function main(scope) { with (scope) {\n${FAULTY}} }`,
    'eval.js': `function main(code) {\n${FAULTY}eval(code); }`,
  });
  expect(project.reports('redeclared.js', 'with.js', 'eval.js').map((report) => report.split(':')[0])).toEqual(
    Array(3).fill('redeclared.js'),
  );
  project.eslint(['--fix', 'redeclared.js']);
  expect(project.run(process.execPath, ['redeclared.js']).output).toBe(REPAIRED_OUTPUT);
});

it.each(Object.entries(EXTREME))('%s is linted in a 1 GB heap', (_name, make) => {
  const project = projectWith({ 'eslint.config.js': configWith('functionHandling.configs.strict'), 'huge.js': make() });
  const { status, stdout, output } = project.run(process.execPath, [
    '--max-old-space-size=1024',
    'node_modules/eslint/bin/eslint.js',
    '--quiet',
    'huge.js',
  ]);
  expect(status, output.slice(0, 900)).toBeLessThan(2);
  expect(stdout).not.toContain('Parsing error');
});

it('names that are defined by each other are linted to the end', () => {
  const circles = {
    'iterator.js': 'const a = b.map((x) => x), b = a.map((x) => x); for (const x of xs) log(a.map((y) => y).length);',
    'promise.js': 'const fallback = () => 3; export const retries = retries.catch(fallback());',
    'regex.js': 'for (const w of words) { var re = new RegExp(query), copy = re, re = copy; log(re.test(w)); }',
    'list.js': 'for (const x of xs) { var kept = ys.filter((y) => y), copy = kept, kept = copy; log(kept[x]); }',
    'helper.js': 'for (var i of xs) { var a = [1].values().map(() => i), b = a, a = b; keep(a); }',
  };
  const project = projectWith({
    'eslint.config.js': configWith('functionHandling.configs.strict'),
    ...Object.fromEntries(Object.entries(circles).map(([name, code]) => [name, `{ ${FAULTY} }\n${code}`])),
  });
  const reports = project.reports('.');
  for (const name of Object.keys(circles))
    expect(rulesIn(reports, name), name).toEqual(expect.arrayContaining(MAIN_RULES));
});
