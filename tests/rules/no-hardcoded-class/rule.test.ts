import { testRule } from '../../support/rule-suite.js';

const made = { before: 'false', after: 'true' };

testRule('no-hardcoded-class', {
  quiet: {
    singleton: 'class A { static get() { return (A.one ??= new A()); } } class B extends A {}',
    'not returned': 'class A { static check() { new A().run(); } } class B extends A {}',
    'another class': 'class A { static make() { return new Map(); } } class B extends A {}',
    'overridden further up':
      'class A { clone() { return new A(); } } class B extends A { clone() { return this; } } class C extends B {}',
    'no copy': 'class A { child() { return new A(); } } class B extends A {}',
  },
  doubted: {},
  suggested: {
    'by way of a variable': {
      code: 'class A { static of(n) { const a = new A(); a.n = n; return a; } }\nclass B extends A {}\nlog(B.of(1) instanceof B);',
      ...made,
    },
    'copy method': {
      code: 'class A { scale(by) { return new A(this.n * by); } }\nclass B extends A {}\nlog(new B().scale(2) instanceof B);',
      ...made,
    },
    typed: {
      lang: 'ts',
      code: 'class A { constructor(readonly n = 1) {} clone(): A { return new A(this.n); } }\nclass B extends A {}\nlog(new B().clone() instanceof B);',
      ...made,
    },
    prototype:
      'function A() {} A.prototype.clone = function () { return new A(this.n); }; function B() {} util.inherits(B, A);',
  },
});
