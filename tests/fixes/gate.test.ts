import tsParser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import { expect, it } from 'vitest';
import vueParser from 'vue-eslint-parser';
import plugin from '../../src/index.js';

const FORMAT = "new Intl.NumberFormat('en').format(price)";

function lint(code: string, filename: string, more: Linter.Config = {}) {
  const parsers = [
    { files: ['*.ts'], languageOptions: { parser: tsParser } },
    { files: ['*.vue'], languageOptions: { parser: vueParser, parserOptions: { parser: tsParser } } },
  ];
  const linterOptions = { reportUnusedDisableDirectives: 'off' } as const;
  return new Linter().verify(code, [...parsers, plugin.configs.all, { linterOptions }, more], filename);
}

function offered(code: string, filename = 'example.js', more: Linter.Config = {}) {
  return lint(code, filename, more).map(({ fix, suggestions, fatal, message }) =>
    fatal ? message : fix ? 'autofix' : suggestions ? 'suggestion' : 'nothing',
  );
}

it.each([
  ['a plain loop', `for (const price of prices) log(${FORMAT});`, 'autofix'],
  [
    'a directive above the loop',
    `// eslint-disable-next-line no-undef\nfor (const price of prices) log(${FORMAT});`,
    'suggestion',
  ],
  [
    'a directive in the loop',
    `for (const price of prices) {\n/* istanbul ignore next */\nlog(${FORMAT});\n}`,
    'suggestion',
  ],
  ['an expected type error', `for (const price of prices) {\n// @ts-expect-error\nlog(${FORMAT});\n}`, 'nothing'],
  ['a try in the loop', `for (const price of prices) {\ntry { log(${FORMAT}); } finally { log(); }\n}`, 'suggestion'],
  ['a feature test', `for (const price of prices) if (Intl.NumberFormat) log(${FORMAT});`, 'nothing'],
  [
    'a feature test with a name',
    `const has = 'NumberFormat' in Intl;\nprices.map((price) => has && ${FORMAT});`,
    'nothing',
  ],
  ['a macro', `defineProps({ labels: { default: [1].map((price) => ${FORMAT}) } });`, 'nothing'],
  ['a mock', `vi.mock('./money', () => {\nconst show = (price) => ${FORMAT};\nreturn { show };\n});`, 'nothing'],
  ['a function for a page', `const show = (price) => ${FORMAT};\npage.evaluate(show, 1);`, 'nothing'],
])('for %s it offers what can be shown safe', (_title, code, expected) => {
  expect(offered(code)).toEqual([expected]);
});

it('puts no hook inside a function', () => {
  const table = (first: string) =>
    `const save = () => console.log(1);\nexport const pick = (key) => ({ a: ${first}, b: save() })[key];`;
  expect([offered(table('save()')), offered(table('useTheme()'))]).toEqual([['suggestion'], ['nothing']]);
});

it.each([
  ['a test', 'if (!box.size) return;'],
  ['an assignment', 'box.size ??= 1;'],
  ['an assertion', 'assertDefined(box.size);'],
])('loses no narrowing by %s', (_title, narrowing) => {
  const code = (before: string) => `export function rows(box: { size?: number }) {
    ${before}
    const made = new Array<number[]>(2).fill([box.size]);
    made[0].push(1);
  }`;
  expect([offered(code(''), 'example.ts'), offered(code(narrowing), 'example.ts')]).toEqual([['autofix'], ['nothing']]);
});

it('knows a typed script by its lang, whatever else the tag holds', () => {
  const component = (attributes: string) =>
    `<script setup ${attributes}>\nconst rows = Array(2).fill([]);\nrows[0].push(1);\n</script>`;
  expect(offered(component(''), 'Grid.vue')).toEqual(['autofix']);
  expect(offered(component('generic="T extends Array<string>" lang="ts"'), 'Grid.vue')).toEqual(['nothing']);
});

it.each([{ ecmaVersion: 2019 }, { parserOptions: { ecmaVersion: 2019 } }, { parserOptions: { ecmaVersion: 10 } }])(
  'writes no newer syntax than %j',
  (languageOptions) => {
    const code = 'export const isOn = (options: { on?: boolean }) => options.on || true;';
    const [{ fix }] = lint(code, 'example.ts', { languageOptions } as Linter.Config);
    expect(fix?.text).toContain('!== undefined');
  },
);

it('applies suggestions with unsafeFixes, but not what it refuses', () => {
  const settings = { 'function-handling': { unsafeFixes: true } };
  expect(offered('const size = () => 2;\nlog(size * 2);', 'example.js', { settings })).toEqual(['autofix']);
  expect(offered('const size = () => 2;\n// @ts-ignore\nlog(size * 2);', 'example.js', { settings })).toEqual([
    'nothing',
  ]);
});

it.each([
  [{ unsafeFix: true }, /unknown key "unsafeFix".*typeChecked and unsafeFixes/],
  [{ unsafeFixes: 'true' }, /unsafeFixes must be true or false, but is "true"/],
  [true, /must be an object/],
])('refuses the setting %j', (own, message) => {
  expect(() => lint('', 'example.js', { settings: { 'function-handling': own } })).toThrow(message);
});

it('gives every suggestion a label of its own, which says what to check', () => {
  for (const [name, { meta }] of Object.entries(plugin.rules)) {
    const labels = Object.values(meta?.messages ?? {}).filter((message) => message.includes('. Check that'));
    expect([labels.length > 0, new Set(labels).size], name).toEqual([meta?.hasSuggestions ?? false, labels.length]);
  }
});
