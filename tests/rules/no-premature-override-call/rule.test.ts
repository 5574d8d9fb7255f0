import { testRule } from '../../support/rule-suite.js';

const base = 'class A { constructor() { this.own = []; this.init(); } init() {} }\n';

testRule('no-premature-override-call', {
  quiet: {
    'field of the base': `${base}class B extends A { init() { this.own.push(1); } }`,
    'only set by the override': `${base}class B extends A { init() { this.xs = []; this.xs.push(1); } }`,
    'read later': `${base}class B extends A { xs = []; init() { later(() => this.xs.length); } }`,
    'read after a pause': `${base}class B extends A { xs = []; async init() { await 0; log(this.xs); } }`,
    guarded: `${base}class B extends A { xs = []; init() { if (this.xs) this.xs.pop(); this.xs?.pop(); } }`,
    'declared only': { lang: 'ts', code: `${base}class B extends A { declare n: number; init() { this.n = 1; } }` },
    'reset to the same value': `${base}class B extends A { n = 0; init() { this.n = 0; } }`,
    'call is deferred':
      'class A { constructor() { later(() => this.init()); } } class B extends A { xs = []; init() { this.xs.pop(); } }',
    'set before the parent runs':
      'function A() { this.init(); } function B() { this.xs = []; A.call(this); } inherits(B, A); B.prototype.init = function () { this.xs.pop(); };',
  },
  reported: {
    'set in the constructor': `${base}class B extends A { constructor(n) { super(); this.n = n; } init() { log(this.n); } }`,
    'private field of a grandchild': `${base}class B extends A {} class C extends B { #n = 1; init() { log(this.#n); } }`,
    'through a base method':
      'class A { constructor() { this.setUp(); } setUp() { this.draw(); } } class B extends A { n = 1; draw() { log(this.n); } }',
    'parameter property': {
      lang: 'ts',
      code: 'abstract class A { constructor() { this.init(); } abstract init(): void; } class B extends A { constructor(private n: number) { super(); } init() { log(this.n); } }',
    },
    getter:
      'class A { constructor() { log(this.name); } } class B extends A { n = 1; get name() { return `#${this.n}`; } }',
    'field initialiser': 'class A { v = this.make(); } class B extends A { n = 1; make() { return this.n; } }',
    prototype:
      'function A() { this.init(); } function B() { A.call(this); this.xs = []; } B.prototype = Object.create(A.prototype); B.prototype.init = function () { this.xs.pop(); };',
  },
});
