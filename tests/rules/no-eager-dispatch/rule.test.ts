import { testRule } from '../../support/rule-suite.js';

const acts = "const a = () => { console.log('a'); return 1; }, b = () => { console.log('b'); return 2; };\n";

testRule('no-eager-dispatch', {
  quiet: {
    'cheap calls': 'const a = () => 1; export const f = (k) => ({ x: a(), y: a() })[k];',
    'other entries are used': `${acts}export function f(k) { const t = { x: a(), y: b() }; return t[k] + t.x; }`,
    'built once, picked often': `${acts}const t = { x: a(), y: b() }; export const f = (k) => t[k];`,
    'picked in a loop': `${acts}const t = [a(), b()]; for (const i of is) log(t[i]);`,
    'fixed index': `${acts}log([a(), b()][1]);`,
    'unknown methods': 'export const f = (k, api) => ({ x: api.add(1), y: api.delete(1) })[k];',
    'calls that fill a new object':
      'const put = (o, k, v) => { o[k] = v; return o; }; export const f = (k, at) => ({ start: put({}, k, 0), end: put({}, k, 9) })[at];',
    'a map of calls that is read whole':
      "const save = () => console.log('s'); export const f = () => [...new Map([['s', save()], ['d', save()]]).values()];",
  },
  suggested: {
    typed: {
      lang: 'ts',
      code: `${acts}const f = (k: 'x' | 'y'): number => ({ x: a(), y: b() })[k];\nlog(f('x'));`,
      before: 'a b 1',
      after: 'a 1',
    },
    costly: {
      code: "const f = (k, o) => ({ json: JSON.stringify(o), keys: Object.keys(o) })[k];\nlog(f('keys', { a: 1 }));",
      after: '["a"]',
    },
    list: {
      code: `${acts}const f = (i) => [a(), b()][i];\nlog(f(1), f(5));`,
      before: 'a b a b 2 undefined',
      after: 'b 2 undefined',
    },
    methods: {
      code: 'class C { n = 0; up() { return ++this.n; } down() { return --this.n; } go(k) { return { up: this.up(), down: this.down() }[k], this.n; } }\nlog(new C().go("up"));',
      before: '0',
      after: '1',
    },
    'named table': {
      code: `${acts}function f(k) {\n  const t = { x: a(), 'y-z': /* other */ b(), n: 0 };\n  return t[k] ?? 'none';\n}\nlog(f('y-z'), f('q'));`,
      before: 'a b a b 2 none',
      after: 'b 2 none',
    },
    'calls that are there for their effects': {
      code: "function a() { log('a'); }\nfunction b() { log('b'); }\nconst f = (k) => ({ a: a(), b: b() })[k];\nf('a');",
      before: 'a b',
      after: 'a',
    },
    'key is tested first': `${acts}export function f(k) { const t = { x: a(), y: b() }; return k in t ? t[k] : 0; }`,
    'key may be no index': `${acts}export const f = (i) => [a(), b()][i];`,
    'work between table and pick': `${acts}export function f(k) { const t = { x: a(), y: b() }; go(); return t[k]; }`,
    'key depends on the calls': 'let n = 0; const up = () => ++n; log({ 1: up(), 2: up() }[n]);',
  },
  reported: {
    'a narrowed property': {
      lang: 'ts',
      code: "function a(s: string) { console.log(s); } export function f(k: 'a' | 'b', o: { s?: string }) { if (!o.s) return; return { a: a(o.s), b: a('b') }[k]; }",
    },
    'a map of calls':
      "const save = () => console.log('s'), drop = () => console.log('d'); export const f = (k) => new Map([['s', save()], ['d', drop()]]).get(k);",
    awaited: `${acts}export const f = async (k) => ({ x: await a(), y: await b() })[k];`,
  },
  kept: {
    'an entry that reads what a call writes':
      "let n = 0; const a = () => ++n; const key = 'c'; log({ a: a(), b: a(), c: n }[key]);",
    'an entry that changes an argument':
      "let x = 1, n = 0; const a = (v) => (n++, v); const key = 'a'; log({ a: a(x), b: x++ }[key]);",
    'a picked function that uses its table':
      'let n = 0; const a = () => (n++, function () { return this.length; }); const key = 0; log([a(), a()][key]());',
  },
});
