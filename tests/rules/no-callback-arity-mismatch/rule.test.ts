import { testRule } from '../../support/rule-suite.js';

testRule('no-callback-arity-mismatch', {
  quiet: {
    'required second parameter': 'const f = (a, b) => a + b; [1].map(f);',
    'index by name': 'const f = (a, rowIdx = 0) => a + rowIdx; [1].map(f);',
    'unused parameter': 'const f = (a, b = 1) => a; [1].map(f);',
    'reducer of two': 'const add = (a, b = 0) => a + b; [1].reduce(add);',
    comparator: 'const by = (a, b = 0) => a - b; [1].sort(by);',
    'forwarding wrapper': 'const f = (...args) => g(...args); [1].map(f);',
    'no array': 'class Box { map(f) { return f(1); } } new Box().map(parseInt); $(q).map(parseInt);',
    'own parseInt': 'const parseInt = (s) => +s; ["1"].map(parseInt);',
    "an object's own filter":
      'function isHidden(elem, el) { return (el || elem).hidden; } $.fn.fade = function () { return this.filter(isHidden); };',
    'a chain that starts at a package': `
      import fc from 'fast-check';
      const pad = (text, width = 2) => text.padStart(width);
      export const padded = fc.string().map(pad);`,
    'a chain that starts at a class': `
      import { Result } from './result.js';
      export const port = (text) => Result.of(text).map(parseInt);`,
    'the functions of a module': `
      import * as R from 'ramda';
      export const numbers = R.map(parseInt);`,
  },
  fixed: {
    'result of match': { code: "log('12'.match(/./g).map(parseInt));", before: '[1,null]', after: '[1,2]' },
    cast: {
      lang: 'ts',
      code: "log(['1', '2'].map(parseInt as (s: string) => number));",
      before: '[1,null]',
      after: '[1,2]',
    },

    'Number.parseInt': { code: "log(['1', '2'].flatMap(Number.parseInt));", before: '[1,null]', after: '[1,2]' },
    'Array.from': { code: "log(Array.from('12', parseInt));", before: '[1,null]', after: '[1,2]' },

    reduce: { code: 'log([1, 2].reduce(Math.max));', before: 'NaN', after: '2' },
    'lodash passes the index': `
      import { map } from 'lodash';
      export const numbers = (texts) => map(texts, parseInt);`,
  },
  suggested: {
    'typed optional': {
      lang: 'ts',
      code: 'const f = (n: number, by?: number) => n + (by ?? 5);\nconst all = (ns: number[]) => ns.map(f);\nlog(all([1]));',
      before: '[1]',
      after: '[6]',
    },
    'name that the wrapper would take': {
      code: 'const item = (n, by = 5) => n + by;\nlog([1].map(item));',
      before: '[1]',
      after: '[6]',
    },
    'default in the body': {
      ecma: 5,
      code: 'function pad(n, by) { by = by || 5; return n + by; }\nlog([1, 1].map(pad));',
      before: '[6,2]',
      after: '[6,6]',
    },
    'rest parameter': {
      code: "const tag = (name, ...more) => name + more.length;\nlog(['a'].map(tag));",
      before: '["a2"]',
      after: '["a0"]',
    },
    'options pattern': 'const f = (x, { by } = {}) => x + by; [1].map(f);',
    'unproven receiver': 'export const f = (parts) => parts.map(parseInt);',
  },
  reported: { 'this argument': 'function f(n, by = 1) { return this.n + by; } [1].map(f, o);' },
  kept: {
    'a callback that needs the array':
      "function p(s, r = 10, all) { return s + r + all.length; } log(['1', '2'].map(p));",
    'a callback that counts its arguments':
      "function p(s, r = 10) { return r && arguments.length; } log(['1', '2'].map(p)[1]);",
  },
});
