import { compile } from 'svelte/compiler';
import { expect, it } from 'vitest';

import { configWith, FAULTY, MAIN_RULES, oxlintrcWith, projectWith } from '../support/project.js';
import { examplesOfPages } from '../support/rule-pages.js';

it('oxlint gives the reports and fixes that ESLint gives, for every rule', () => {
  const examples = examplesOfPages()
    .filter(({ isFaulty }) => isFaulty)
    .map(({ rule, code, extension }, index) => [`src/${rule}-${index}.${extension}`, code]);
  // oxlint takes a file without `import` or `export` for a classic script.
  const files = Object.fromEntries(
    [...examples, ['src/app.js', FAULTY]].map(([name, code]) => [name, `${code}export {};\n`]),
  );

  const config = configWith(
    "{ files: ['**/*.jsx'], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } }, functionHandling.configs.all",
  );
  const [withOxlint, withEslint] = [0, 1].map(() =>
    projectWith({ ...files, '.oxlintrc.json': oxlintrcWith('all'), 'eslint.config.js': config }, ['oxlint']),
  );
  const oxlint = (...commandLine: string[]) =>
    withOxlint.run(process.execPath, ['node_modules/oxlint/bin/oxlint', ...commandLine, 'src']);

  const { diagnostics } = JSON.parse(oxlint('--format', 'json').stdout);
  const reports = diagnostics.map(({ filename, labels, code, message }) =>
    code ? `${filename}:${labels[0].span.line} ${/\((.*)\)/.exec(code)?.[1]}` : message,
  );
  expect(reports.sort()).toEqual(withEslint.reports('src'));
  oxlint('--fix');
  withEslint.eslint(['--fix', 'src']);
  for (const name of Object.keys(files)) expect(withOxlint.read(name)).toBe(withEslint.read(name));
});

const COMPONENTS = {
  vue: {
    parser: 'vue-eslint-parser',
    wrap: (script: string, shown: string) =>
      `<script setup>\n${script}</script>\n<template><p>{{ ${shown} }}</p></template>\n`,
  },
  svelte: {
    parser: 'svelte-eslint-parser',
    wrap: (script: string, shown: string) => `<script>\n${script}</script>\n<p>{${shown}}</p>\n`,
  },
};

it('oxlint hides the template of a .vue file, so its faults are reported but not fixed', () => {
  const component = COMPONENTS.vue.wrap(FAULTY, 'i + DEFAULTS.tries + numberFormat');
  // A formatter that is not autofixed is reported only under `all`.
  const project = projectWith({ 'App.vue': component, '.oxlintrc.json': oxlintrcWith('all') }, ['oxlint']);
  const { output } = project.run(process.execPath, ['node_modules/oxlint/bin/oxlint', '--fix', 'App.vue']);
  for (const rule of MAIN_RULES) expect(output).toContain(rule);
  // The script's own line numbers are not those of the file.
  expect(output).not.toContain('(line ');
  expect(project.read('App.vue')).toBe(component);
});

function componentProject(extension: keyof typeof COMPONENTS, files: Record<string, string>) {
  const { parser } = COMPONENTS[extension];
  const config = configWith(
    `{ files: ['**/*.${extension}'], languageOptions: { parser } }, functionHandling.configs.all`,
    `import * as parser from '${parser}';`,
  );
  return projectWith({ ...files, 'eslint.config.js': config }, [parser]);
}

it.each(['vue', 'svelte'] as const)('.%s files are fixed, but not where the template could notice', (extension) => {
  const { wrap } = COMPONENTS[extension];
  const [unseen, seen] = [`Unseen.${extension}`, `Seen.${extension}`];
  const project = componentProject(extension, {
    [unseen]: wrap(FAULTY, '1'),
    [seen]: wrap(FAULTY, 'i + DEFAULTS.tries + numberFormat'),
  });
  expect(project.reports('--fix', unseen)).toEqual([]);
  for (const text of ['let i = 0', '{ ...DEFAULTS }', 'const numberFormat ='])
    expect(project.read(unseen)).toContain(text);

  project.eslint(['--fix', seen]);
  for (const text of ['var i = 0', 'const currentI = i', 'options = DEFAULTS)', 'const priceFormat ='])
    expect(project.read(seen)).toContain(text);
  if (extension === 'svelte') expect(compile(project.read(seen), {}).js.code).toContain('currentI');
});

it('nothing is moved out of what Svelte runs again', () => {
  const format = 'prices.map((price) => new Intl.NumberFormat(locale).format(price))';
  const files = {
    'Label.svelte': `<script>\nexport let prices, locale;\n$: shown = ${format};\n</script>\n{shown}`,
    'Rune.svelte': `<script>\nlet { prices, locale } = $props();\nconst shown = $derived(${format});\n</script>\n{shown}`,
    'Markup.svelte': `<script>\nexport let prices, locale;\n</script>\n<p>{${format}}</p>`,
  };
  const project = componentProject('svelte', files);
  expect(project.reports('--fix', ...Object.keys(files))).toHaveLength(3);
  for (const [name, text] of Object.entries(files)) expect(project.read(name)).toBe(text);
});
