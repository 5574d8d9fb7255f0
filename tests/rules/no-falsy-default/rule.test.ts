import { testRule } from '../../support/rule-suite.js';

const numbers = { numbers: true };

testRule('no-falsy-default', {
  quiet: {
    'marker with optional details': 'export class P { bail(reason) { this.bailed = reason || true; } }',
    'falsy or object defaults': 'function f(a, b, c) { return [a || 0, b || "", c || {}]; } f(0, "", 0);',
    condition: 'export function f(o) { if (o.debug || true) go(); }',
    'no parameter': { options: numbers, code: 'export function f() { const n = count(); return n || 5; }' },
    'parsed first': { options: numbers, code: 'export function f(n) { n = Number(n); return n || 5; }' },
    divisor: { options: numbers, code: 'export const f = (a, b) => a / (b || 1);' },
    length: { options: numbers, code: 'export const f = (xs) => xs.length || 1;' },
    'false that fills a place': "function f(stage, now) { return [stage || 'all', now]; } f(false, true);",
    'sentinel argument': 'export function S(parent) { Base.call(this, parent || true); }',
    'sentinel for deep state': 'export const f = (cell) => cell.modules.check.errors || true;',
    'switch of the module': 'const DEBUG = true; export const f = (verbose) => verbose || DEBUG;',
    'false for none':
      "function all(root, tag) { return tag === undefined ? [root] : root.find(tag || '*'); } all(doc, false);",
    'a place in a long list':
      "function dot(x, y, z, size, color) { return [x, y, z, size || 1, color]; } dot(1, 2, 3, 0, 'red');",
    'an event or a marker': 'export const onConfirm = (event) => ({ result: event || true });',
    'a mark in a table': 'export function fire(seen, name, value) { seen[name] = value || true; }',
    'an empty text in an object that is kept': `
      const form = { color: '' };
      const paint = (values) => values.color || 'grey';
      paint(form);`,
    'options, or true for the default ones': `
      export function enable(editor, spellOptions) {
        const spell = spellOptions || true;
        editor.spell = spell;
      }`,
    '||=': {
      lang: 'ts',
      code: 'function f(on?: boolean) { on ||= true; return on; }\nlog(f(false), f());',
      before: 'true true',
      after: 'false true',
    },
    'empty text as the first argument':
      "function join(separator, xs) { return xs.join(separator || ','); } join('', [1]);",
    'a parameter of a URL is a text': `export const linkOf = (searchParams) => \`?new=\${searchParams.get('link') || true}\`;`,
    'caller skips with null': 'function f(n) { return n || 5; } f(null);',
  },
  doubted: {},
  fixed: {
    'callers in view': {
      code: 'function f(on) { on = on || true; return on; }\nlog(f(false), f());',
      before: 'true true',
      after: 'false true',
    },

    'destructured from an interface': {
      lang: 'ts',
      code: 'interface O { on?: boolean }\nconst f = ({ on }: O) => on || true;\nlog(f({ on: false }));',
      before: 'true',
      after: 'false',
    },
    'optional chain': {
      lang: 'ts',
      code: 'const f = (o?: Partial<{ on: boolean }>) => o?.on || true;\nlog(f({ on: false }), f());',
      before: 'true true',
      after: 'false true',
    },
    'before ES2020': {
      ecma: 2018,
      code: 'function main() { function f(on) { return on || true; } log(f(false), f()); }\nmain();',
      before: 'true true',
      after: 'false true',
    },
  },
  suggested: {
    'default from another value': {
      code: 'const f = (n, xs) => n || xs.length;\nlog(f(0, [1]));',
      before: '1',
      after: '0',
    },
    'false for a text': { code: "const f = (c) => c || 'auto';\nlog(f(false));", before: 'auto', after: 'false' },
    'empty text in an option': {
      code: "function f(o) { o = o || {}; return o.sep || '-'; }\nlog(f({ sep: '' }).length);",
      before: '1',
      after: '0',
    },
    'named default, by a constructor': {
      code: 'const WAIT = 9;\nclass T { constructor({ wait }) { this.wait = wait || WAIT; } }\nlog(new T({ wait: 0 }).wait);',
      before: '9',
      after: '0',
    },
    method: { code: 'const o = { f(n) { return n || 5; } };\nlog(o.f(0));', before: '5', after: '0' },
    'guarded option': 'export function f(o) { const on = o && o.on || true; return on; }',
    'stored options': {
      options: numbers,
      code: 'export class C { m() { return this.options.limit || this.options.max || 5; } }',
    },
    'a required switch is forced on': {
      lang: 'ts',
      code: `export const isOn = (options: { beta: boolean }) => options.beta || true;`,
    },
    'option that is passed on': 'export const f = (options) => go(options.force || true);',
    'an option that is put into a table': 'export function f(options, key) { state[key] = options.enabled || true; }',
    'a switch that ends in the word for a detail': `export const create = (options) => ({ hideErrors: options.hideErrors || true });`,
    'a setting that is looked up': `export const tls = { isStrict: settings.get('strict') || true };`,
  },
  reported: {
    'the default also takes an empty text out of the type': {
      lang: 'ts',
      options: { numbers: true },
      code: `export const size = (options: { limit?: number | '' }) => (options.limit || 20).toFixed();`,
    },
  },
});
