// Svelte, Solid and Vue track an expression where it stands. These tests run them, to see that no repair ends that.
import { createRequire } from 'node:module';
import { transformSync } from '@babel/core';
import tsParser from '@typescript-eslint/parser';
import { build, type Plugin } from 'esbuild';
import { Linter } from 'eslint';
import * as svelteParser from 'svelte-eslint-parser';
import { compile, compileModule } from 'svelte/compiler';
import { describe, expect, it } from 'vitest';
import * as vueParser from 'vue-eslint-parser';
import { compileScript, parse } from 'vue/compiler-sfc';
import plugin from '../../src/index.js';
import { ROOT } from '../support/paths.js';
import { withoutTypes } from '../support/typescript.js';

const require = createRequire(import.meta.url);
const linter = new Linter();

function configFor(unsafeFixes: boolean): Linter.Config[] {
  const parserOptions = { parser: tsParser };
  return [
    plugin.configs.all as Linter.Config,
    { settings: { 'function-handling': { unsafeFixes } } },
    { files: ['*.ts', '*.tsx', '*.jsx'], languageOptions: { parser: tsParser } },
    { files: ['*.svelte', '*.svelte.js', '*.svelte.ts'], languageOptions: { parser: svelteParser, parserOptions } },
    { files: ['*.vue'], languageOptions: { parser: vueParser, parserOptions } },
  ];
}

const rulesReporting = (code: string, name: string) =>
  linter.verify(code, configFor(false), name).map(({ ruleId, message }) => ruleId?.split('/')[1] ?? message);

const fixed = (code: string, name: string, unsafeFixes: boolean) =>
  linter.verifyAndFix(code, configFor(unsafeFixes), name).output;

/** Runs `main`, which calls `probe(read, change)`, and gives what is read before and after the change. */
async function observe(modules: Record<string, string> & { main: string }): Promise<string[]> {
  const inMemory: Plugin = {
    name: 'in-memory',
    setup(bundler) {
      bundler.onResolve({ filter: /^\w+$/ }, ({ path }) => (path in modules ? { path, namespace: 'memory' } : null));
      bundler.onLoad({ filter: /./, namespace: 'memory' }, ({ path }) => ({
        contents: modules[path],
        resolveDir: ROOT,
      }));
    },
  };
  // Under Node, Svelte and Solid resolve to their server builds, which track nothing. So this bundles for a browser.
  const { outputFiles } = await build({
    entryPoints: ['main'],
    bundle: true,
    write: false,
    platform: 'browser',
    format: 'cjs',
    conditions: ['production'],
    external: ['vue'],
    plugins: [inMemory],
  });
  const seen: string[] = [];
  const probe = (read: () => unknown, change: () => void) => {
    seen.push(String(read()));
    change();
    seen.push(String(read()));
  };
  new Function('probe', 'require', 'module', outputFiles[0].text)(probe, require, {});
  return seen;
}

const SOLID_RENDERER = `import { createRenderer } from 'solid-js/universal';
export const { createElement, effect, memo, setProp } = createRenderer({
  createElement: () => ({}),
  setProperty(node, name, value) { node[name] = value; },
});`;

const SOLID_MAIN = `import { createRoot, createSignal } from 'solid-js';
import { View } from 'subject';
const [ids, setIds] = createSignal([1]);
const node = createRoot(() => View({ rows: [1, 2, 3], get ids() { return ids(); } }));
probe(() => node.value, () => setIds([1, 3]));`;

function run(code: string, filename: string): Promise<string[]> {
  if (filename.endsWith('.svelte')) {
    // The components have no markup, so they can do without Svelte's set-up of the DOM.
    const subject = compile(code, { filename }).js.code.replace("import 'svelte/internal/init-operations';", '');
    return observe({ main: "import App from 'subject'; App(null, {});", subject });
  }
  if (filename.includes('.svelte.')) return observe({ main: compileModule(withoutTypes(code), { filename }).js.code });
  if (filename.endsWith('.vue')) {
    const subject = withoutTypes(compileScript(parse(code).descriptor, { id: filename }).content);
    return observe({ main: "import App from 'subject'; App.setup({}, { expose() {} });", subject });
  }
  if (!filename.endsWith('x')) return observe({ main: withoutTypes(code) });
  const { code: subject } = transformSync(code, {
    cwd: ROOT,
    configFile: false,
    presets: [['babel-preset-solid', { generate: 'universal', moduleName: 'renderer' }]],
  });
  return observe({ main: SOLID_MAIN, subject, renderer: SOLID_RENDERER });
}

/** Work on `ids` that is repeated for every row, the same with that work done ahead, and the values to be seen. */
function repeatsOver(rows: string, ids: string) {
  return [
    {
      rule: 'no-repeated-search',
      inPlace: `${rows}.filter((row) => ${ids}.includes(row)).join()`,
      ahead: `const kept = new Set(${ids});`,
      remainder: `${rows}.filter((row) => kept.has(row)).join()`,
      values: ['1', '1,3'],
    },
    {
      rule: 'no-repeated-costly-call',
      inPlace: `${rows}.map((row) => row * ${ids}.filter((id) => id > 0).length).join()`,
      ahead: `const kept = ${ids}.filter((id) => id > 0).length;`,
      remainder: `${rows}.map((row) => row * kept).join()`,
      values: ['1,2,3', '2,4,6'],
    },
  ];
}

type Source = (value: string, ahead: string) => string;

interface Place {
  title: string;
  file: string;
  lists: [rows: string, ids: string];
  source: Source;
}

const runes =
  (type: string, derive: (value: string) => string): Source =>
  (value, ahead) => `export function track(rows${type}, start${type}) {
  let ids${type} = $state(start);
  ${ahead}
  const shown = ${derive(value)};
  probe(() => shown, () => (ids = [1, 3]));
}
track([1, 2, 3], JSON.parse('[1]'));`;

const component =
  (derive: (value: string) => string): Source =>
  (value, ahead) => `<script lang="ts">
  let rows: number[] = $state(JSON.parse('[1, 2, 3]'));
  let ids: number[] = $state(JSON.parse('[1]'));
  ${ahead}
  const shown = ${derive(value)};
  probe(() => shown, () => (ids = [1, 3]));
</script>`;

const solid =
  (head: string): Source =>
  (value, ahead) => `${head}
export function View(props) {
  ${ahead}
  return <list value={${value}} />;
}`;

const computed: Source = (value, ahead) => `import { computed, reactive } from 'vue';
const state: { rows: number[]; ids: number[] } = reactive(JSON.parse('{ "rows": [1, 2, 3], "ids": [1] }'));
${ahead}
const shown = computed(() => ${value});
probe(() => shown.value, () => state.ids.push(3));`;

const derived = (value: string) => `$derived(${value})`;
const derivedBy = (value: string) => `$derived.by(() => ${value})`;
const LOCALS: Place['lists'] = ['rows', 'ids'];
const PROPS: Place['lists'] = ['props.rows', 'props.ids'];
const STATE: Place['lists'] = ['state.rows', 'state.ids'];

const PLACES: Place[] = [
  { title: '$derived', file: 'App.svelte', lists: LOCALS, source: component(derived) },
  { title: '$derived.by', file: 'App.svelte', lists: LOCALS, source: component(derivedBy) },
  { title: '$derived', file: 'track.svelte.ts', lists: LOCALS, source: runes(': number[]', derived) },
  { title: '$derived.by', file: 'track.svelte.ts', lists: LOCALS, source: runes(': number[]', derivedBy) },
  { title: '$derived', file: 'track.svelte.js', lists: LOCALS, source: runes('', derived) },
  { title: "Solid's JSX", file: 'View.jsx', lists: PROPS, source: solid("import { For } from 'solid-js';") },
  { title: "Solid's JSX without an import", file: 'View.jsx', lists: PROPS, source: solid('') },
  { title: 'computed', file: 'store.ts', lists: STATE, source: computed },
  {
    title: 'computed',
    file: 'App.vue',
    lists: STATE,
    source: (value, ahead) => `<script setup lang="ts">\n${computed(value, ahead)}\n</script>`,
  },
];

const selection = (ahead: string, test: string) => `import { reactive } from 'vue';
export function pick(rows: object[], chosen: object[]) {
  ${ahead}
  return rows.filter((row) => ${test}).length;
}
const rows = JSON.parse('[{}, {}, {}]');
const chosen = reactive(rows.slice(0, 1));
probe(() => pick(rows, chosen), () => chosen.push(rows[2]));`;

const CASES = [
  ...PLACES.flatMap(({ title, file, lists, source }) =>
    repeatsOver(...lists).map(({ rule, inPlace, ahead, remainder, values }) => ({
      name: `${rule}: ${title} in ${file}`,
      file,
      rule,
      code: source(inPlace, ''),
      control: source(remainder, ahead),
      values,
      valuesOfControl: [values[0], values[0]],
    })),
  ),
  {
    // Its `includes` finds an object by itself or by its proxy. A `Set` of it holds only the proxies.
    name: 'no-repeated-search: a reactive array of objects',
    file: 'pick.ts',
    rule: 'no-repeated-search',
    code: selection('', 'chosen.includes(row)'),
    control: selection('const kept = new Set(chosen);', 'kept.has(row)'),
    values: ['1', '2'],
    valuesOfControl: ['0', '0'],
  },
];

describe.each(CASES.map((each) => [each.name, each] as const))(
  '%s',
  (_, { file, rule, code, control, values, valuesOfControl }) => {
    it('is reported, and follows its input only while the work stays in place', async () => {
      expect(rulesReporting(code, file)).toEqual([rule]);
      expect(await run(code, file)).toEqual(values);
      expect(await run(control, file)).toEqual(valuesOfControl);
    });

    it.each([false, true])('gives the same values after --fix, with unsafeFixes: %s', async (unsafeFixes) => {
      const output = fixed(code, file, unsafeFixes);
      expect(await run(output, file), output).toEqual(values);
    });
  },
);

describe('the repair of no-throwaway-wrapper', () => {
  const search = (head: string, attribute = 'class') => `${head}
import debounce from 'lodash/debounce';
export function Search(props) {
  const onInput = debounce(props.onSearch, 300);
  return <input ${attribute}="search" onInput={onInput} />;
}`;
  const handler = (head: string) => `${head}
import debounce from 'lodash/debounce';
export function Search() {
  const onInput = (event) => debounce(console.log, 300)(event);
  return <input className="search" onInput={onInput} />;
}`;
  const importsOf = (code: string) => [...code.matchAll(/from '(.*)'/g)].map(([, source]) => source);

  it.each([
    ['React', search('', 'className'), ['react']],
    ['Preact', search("import { h } from 'preact';"), ['preact/hooks']],
    ['Preact with className', search("import { h } from 'preact';", 'className'), ['preact/hooks']],
    ['Preact signals', search("import { signal } from '@preact/signals';"), ['preact/hooks']],
    ['JSX of no known framework', search(''), []],
    ['Solid', handler("import { createSignal } from 'solid-js';"), []],
    ['Vue', handler("import { ref } from 'vue';"), []],
  ])('imports from its own framework only: %s', (_, code, added) => {
    expect(rulesReporting(code, 'Search.jsx')).toEqual(['no-throwaway-wrapper']);
    const known = new Set(importsOf(code));
    expect(importsOf(fixed(code, 'Search.jsx', true)).filter((source) => !known.has(source))).toEqual(added);
  });

  it.each(['solid-js', '@solidjs/router', 'vue'])(
    'is not offered in a component of %s, which runs once',
    (framework) => {
      const code = search(`import * as framework from '${framework}';`, 'className');
      expect(fixed(code, 'Search.jsx', true)).toBe(code);
    },
  );
});
