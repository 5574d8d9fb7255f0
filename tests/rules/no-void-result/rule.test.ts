import { testRule } from '../../support/rule-suite.js';

const show = 'function show(x) { log(x); }\n';

testRule('no-void-result', {
  quiet: {
    'one case of a dispatch has no answer': `
      function log(message) {
        console.log(message);
      }
      export function dispatch(message) {
        let result;
        if (message.kind === 'log') result = log(message);
        else result = compute(message);
        reply({ result });
      }`,
    'ends the process': 'function fail(m) { log(m); process.exit(1); } export const x = y || fail(1);',
    'control flow': `${show}const a = () => show(1); ok && show(1); ok ? show(1) : show(2); void show(1); const b = (x) => show(x) || x;`,
    awaited:
      'async function save() { await go(); } await save(); const p = save(); async function f() { return await save(); }',
    'returns on some path': 'function find(x) { if (x) return x; } log(find(1));',
    'operator in front of a module wrapper': '!function () { go(); }(), +function () { go(); }();',
    'empty stub': 'const noop = () => {}; log(noop());',
    'overridden in view':
      'class A { m() { log(1); } n() { return this.m() + 1; } } class B extends A { m() { return 1; } }',
    'public method of an exported class': 'export class A { m() { log(1); } n() { return this.m() + 1; } }',
    'CommonJS class': 'class A { m() { log(1); } n() { return this.m() + 1; } } module.exports = A;',
    generator: 'function* g() { yield 1; } log(g());',
    constructor: 'function P() { this.x = 1; } log(new P());',
    'callback slot': `${show}setTimeout(show(1));`,
    'assertion of no result': `${show}expect(show(1)).toBeUndefined();`,
    'a bundled module':
      'var shims, main; shims = (function () { log(1); })(); main = (function () { log(2); })(shims);',
    "a compiler's temporary": 'var _temp = (function () { log(1); })();',
    'a public method that is borrowed':
      'export class Field { onKey(e) { log(e); } go(e) { if (this.onKey.call(this, e) !== false) log(1); } }',
    'a default that complains':
      "function required(name) { console.error(name); } export function f({ id = required('id') }) { return id + 1; }",
    'in a Promise.all whose results nobody reads': `
      function flush() {
        queue.length = 0;
      }
      export async function stop() {
        await Promise.all([flush(), server.close()]);
        await Promise.all([].concat(flush(), closing));
      }`,
  },
  suggested: {
    'forgotten return': {
      code: 'function twice(xs) { xs.map((x) => x * 2); }\nlog(twice([1]));',
      before: 'undefined',
      after: '[2]',
    },
    'after await': {
      code: 'const load = async () => { await 7; };\nconst n = await load();\nlog(n);',
      before: 'undefined',
      after: '7',
    },
    'method of a literal': {
      code: "const o = { name() { 'a'.trim(); } };\nlog(`${o.name()}`);",
      before: 'undefined',
      after: 'a',
    },
    'private method of an exported class': 'export class A { #m() { this.a + 1; } n() { if (this.#m()) go(); } }',
  },
  reported: {
    'only prints': 'function show() { console.log(1); } const { a } = show();',
    'return in a nested callback':
      'function has(xs) { for (const x of xs) [x].forEach(() => { return true; }); } if (has([])) go();',
    forEach: 'const doubled = [1].forEach((x) => x * 2);',
    'the result of console.log': `export const entry = { text: console.log('saved') };`,
  },
});
