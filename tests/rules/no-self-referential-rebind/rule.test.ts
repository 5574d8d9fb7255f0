import { testRule } from '../../support/rule-suite.js';

const overflows = 'throws:RangeError';

testRule('no-self-referential-rebind', {
  quiet: {
    'early return': 'let f = g; f = function (n) { if (!n) return 0; return f(n - 1); };',
    'loop over children': 'let f = g; f = (n) => { for (const k of n) f(k); n.forEach((k) => f(k)); };',
    'waits first': 'let f = g; f = async () => { await sleep(); f(); };',
    'replaces itself first': 'let f = g; f = () => { f = make(); return f(); };',
    'no previous function': 'let f; f = () => f();',
    'shadowed name': 'let f = g; f = (f) => f();',
    'another object': 'a.m = () => b.m();',
    'meant for another this': 'const internals = {}; internals.read = function () { this.read(); };',
    'an entry of an unseen table that calls its receiver':
      "import { actions } from './element.js'; actions.submit = function () { this.submit(); };",
    'a worklet': "let style = () => ({}); style = () => { 'worklet'; return style(); };",
  },
  fixed: {
    'same arguments under a condition': {
      code: 'let ok = (n) => n > 0;\nok = (n) => n < 5 && ok(n);\nlog(ok(1));',
      before: overflows,
      after: 'true',
    },
    declaration: {
      code: 'function f(n) { return n; }\nf = function (n) { return f(n) * f(n); };\nlog(f(3));',
      before: overflows,
      after: '9',
    },
    parameter: {
      code: 'function g(done) {\n  if (done) done = () => done() + 1;\n  return done();\n}\nlog(g(() => 1));',
      before: overflows,
      after: '2',
    },
    'method keeps its this': {
      code: 'class C { n = 1; m() { return this.n; } patch() { this.m = () => this.m() + 1; return this; } }\nlog(new C().patch().m());',
      before: overflows,
      after: '2',
    },
    prototype: {
      code: 'class C { n = 1; m() { return this.n; } }\nC.prototype.m = function () { return this.m() + 1; };\nlog(new C().m());',
      before: overflows,
      after: '2',
    },
    apply: {
      code: 'const o = { m: (n) => n };\no.m = function () { return o.m.apply(this, arguments) + 1; };\nlog(o.m(1));',
      before: overflows,
      after: '2',
    },
    typed: {
      lang: 'ts',
      code: 'let f = (n: number): number => n;\nfor (const by of [1, 2]) f = (n) => f(n) + by;\nlog(f(0));',
      before: overflows,
      after: '3',
    },
    global: 'console.log = (...values) => console.log("app", ...values);',
    'a generic method behind a cast': {
      lang: 'ts',
      before: 'throws:RangeError',
      after: '1',
      code: `
        class Store {
          get<Value>(value: Value): Value {
            return value;
          }
        }
        const store = new Store();
        store.get = <Value,>(value: Value): Value => (store as Store).get(value);
        log(store.get(1));`,
    },
  },
  reported: { 'ES5 loop': { ecma: 5, code: 'var f = g; while (more()) f = function () { return f(); };' } },
});
