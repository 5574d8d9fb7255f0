import { testRule } from '../../support/rule-suite.js';

const related = { before: 'false', after: 'true' };

testRule('no-class-per-call', {
  quiet: {
    'extends a parameter': 'function f(Base) { class C extends Base {} return new C(); }',
    'captures a type parameter': { lang: 'ts', code: 'function f<T>() { class C { v?: T; } return new C(); }' },
    'static state': 'function f() { class C { static n = 0; } return new C(); }',
    'changed afterwards': 'function f() { class C {} C.prototype.n = 1; return new C(); }',
    'factory of classes': 'function f() { class C {} return C; }',
    'test callback': "it.each([1])('x', () => { class C {} new C(); });",
    'module wrapper': '(function () { class C {} new C(); })();',
    'computed heritage': 'function f() { class C extends mix() {} return new C(); }',
  },
  suggested: {
    'class expression in a method': {
      code: 'const o = { f() { const E = class extends Error {}; return new E(); } };\nlog(o.f() instanceof o.f().constructor);',
      ...related,
    },
    'called before its line': {
      code: 'log(f() instanceof f().constructor);\nfunction f() {\n  // a point\n  class P {\n    s = `a\n  b`;\n  }\n  return new P();\n}',
      has: '// a point\nclass P {\n  s = `a\n  b`;\n}',
      ...related,
    },
    'extends an import': "import B from './b.js'; export function f() { class C extends B {} return new C(); }",
  },
  reported: {
    'name is taken': 'const P = 1; function f() { class P {} return new P(); }',
    'parent is defined later': 'function f() { class C extends B {} return new C(); } class B {}',
  },
  kept: {
    'state on the constructor':
      'function f() { class P { constructor() { this.n = new.target.n = (new.target.n ?? 0) + 1; } } return new P().n; } log(f(), f());',
  },
});
