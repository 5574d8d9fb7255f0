import { testRule } from '../../support/rule-suite.js';

testRule('no-repeated-costly-call', {
  options: { smallRepeats: true },
  quiet: {
    'evaluated once in a header':
      'for (const key of Object.keys(o)) log(key); for (let ks = Object.keys(p), i = 0; i < 3; i++) log(i);',
    'empty collections': 'for (const x of xs) log(new Set().size, new Map([]).size);',
    'Math.max without a spread': 'for (const x of xs) log(Math.max(a, b));',
    'toLocaleString without options': "const f = (ns) => ns.map((n) => n.toLocaleString('en'));",
    'written through a helper':
      'let s = "1"; function next() { s += "1"; } for (const x of xs) { next(); log(+JSON.parse(s)); }',
    'mutated through an alias':
      'const o = {}; const same = o; for (const x of xs) { same[x] = 1; log(Object.keys(o).length); }',
    'mutated through its owner':
      'function f(state) { const { ids } = state; for (const x of xs) { state.ids.push(x); log(new Set(ids).size); } }',
    'mutated by a method':
      'class C { add(x) { this.ids.push(x); } run() { for (const x of xs) if (!new Set(this.ids).has(x)) this.add(x); } }',
    'elements are mutated':
      'const f = (rows) => rows.forEach((row) => { row.n /= rows.reduce((sum, each) => sum + each.n, 0); });',
    'handed to unknown code': 'function f(o) { for (const x of xs) { update(o); log(JSON.stringify(o)); } }',
    'callback reads the item': 'const f = (xs, ys) => xs.map((x) => ys.filter((y) => y === x).length);',
    'callback has a side effect': 'const f = (xs, ys) => xs.map((x) => ys.map((y) => log(y)).length);',
    time: 'for (const x of xs) log(JSON.stringify({ at: new Date() }), new RegExp(Date.now()).source);',
    'getter in the file': 'const o = { get n() { return next(); } }; for (const x of xs) log(JSON.stringify(o));',
    'input with its own toString': 'const o = { toString: () => next() }; for (const x of xs) log(+JSON.parse(o));',
    'patched built-in': 'JSON.parse = mine; function f(s) { for (const x of xs) log(+JSON.parse(s)); }',
    'result is sorted': 'function f(o) { for (const x of xs) log(Object.keys(o).sort()[0]); }',
    'result is kept':
      'function f(o) { for (const x of xs) x.own = structuredClone(o); return xs.map(() => new Set(o)); }',
    'regex is driven by exec':
      'for (const line of lines) { const re = new RegExp("a", "g"); while (re.exec(line)) n++; }',
    'already lazy': 'function f(s) { let v; for (const x of xs) { if (!v) v = JSON.parse(s); log(+v); } }',
    'first pass only': 'function f(o) { for (let i = 0; i < 9; i++) if (i === 0) log(Object.keys(o).length); }',
    'runs later': 'function f(s) { for (const x of xs) later(() => +JSON.parse(s)); }',
    'early return between twins': 'function f(s, a) { if (a) return +JSON.parse(s); return -JSON.parse(s); }',
    'twins under their own conditions':
      'function f(s, k) { if (k === 1) log(+JSON.parse(s)); if (k === 2) log(-JSON.parse(s)); }',
    'twins in two cases':
      'function f(s, k) { switch (k) { case 1: log(+JSON.parse(s)); break; default: log(-JSON.parse(s)); } }',
    'written between twins': 'function f(s) { const a = +JSON.parse(s); s = "2"; return a + JSON.parse(s); }',
    'mutated between twins': 'function f(o) { const a = JSON.stringify(o); o.n++; return a === JSON.stringify(o); }',
    'two copies on purpose': 'function f(s) { const a = JSON.parse(s), b = JSON.parse(s); b.n = 1; return a.n + 1; }',
    'shadowed twin': 'function f(s) { log(+JSON.parse(s)); { const s = "1"; log(+JSON.parse(s)); } }',
    'quoting in a code template':
      'export const f = (name) => `a[${JSON.stringify(name)}] = b[${JSON.stringify(name)}]`;',
    polling: "import fs from 'fs'; while (fs.readFileSync('lock', 'utf8') !== 'free') spin();",
    'file is rewritten':
      "import fs from 'fs'; for (const x of xs) fs.writeFileSync('a', fs.readFileSync('a', 'utf8') + x);",
    'helper whose own loop uses the formatter': {
      options: { helpers: true },
      code: "export function f(ns) { const format = new Intl.NumberFormat('en'); return ns.map((n) => format.format(n)); }",
    },
    'factory of formatters': "const make = () => new Intl.NumberFormat('en'); xs.map(() => make());",
    'impure looping helper':
      'function all(xs) { for (const x of xs) log(x); return 1; } for (const y of ys) n += all(zs);',
    'a loop that waits for its input to change':
      'export function f(open) { const done = (k) => delete open[k]; while (Object.keys(open).length) visit(done); }',
    'in a test': "it('adds', () => { log(Object.keys(store).length); add(); log(Object.keys(store).length); });",
    'before and after a pause':
      'export async function f(store) { log(Object.keys(store).length); await sync(); log(Object.keys(store).length); }',
    'the callback of a query':
      'export function f(index) { db.find({}, (err, rows) => log(rows, Object.keys(index).length)); }',
    'one case of the keys':
      "export function f(o, s) { for (const k in o) switch (k) { case 'a': log(JSON.parse(s).n); break; default: } }",
    'a deep copy for each pass':
      'export const f = (xs, o) => xs.map((x) => { const copy = JSON.parse(JSON.stringify(o)); copy.x = x; return copy; });',
    'a closure with state of its own':
      'function make(n) { let c = 0; for (let i = 0; i < n; i++) c += i; return () => c++; } export function f() { const a = make(3); const b = make(3); log(a(), b()); }',
    'a getter with state of its own':
      'function make(n) { let c = 0; for (let i = 0; i < n; i++) c += i; return { get id() { return c++; } }; } export function f(xs) { for (const x of xs) log(make(3).id + 1); }',
    'a list of closures':
      'export function f(xs, ys) { for (const x of xs) log(ys.map(() => { let n = 0; return () => n++; })[0]() + 1); }',
    'a helper that returns an iterator':
      'function all(a) { for (const x of a); return a.values(); } export function f(xs, a) { for (const x of xs) for (const y of all(a)) log(y); }',
    'an input that is changed through a getter':
      'const state = { v: {} }; const get = () => state; function size() { let n = 0; for (const k in get().v) n++; return n; } export function f() { for (let i = 0; i < size(); i++) delete get().v[i]; }',
    'a before and an after':
      'export function f() { const before = Object.keys(window); setUp(); const after = Object.keys(window); log(before.length - after.length); }',
    'a look-up of the present time zone': {
      code: `log(['nowhere'].find((zone) => zone === Intl.DateTimeFormat().resolvedOptions().timeZone));`,
    },
  },
  doubted: {
    'helper with a locale parameter':
      'const show = (n, l) => new Intl.NumberFormat(l).format(n); xs.map((x) => show(x, x.l));',
  },
  fixed: {
    'plain const for constants': {
      code: "const f = (ns) =>\n  ns.map((n) => new Intl.PluralRules('en').select(n));\nlog(f([1, 2]));",
      has: "const pluralRules = new Intl.PluralRules('en');",
      after: '["one","other"]',
    },

    'output meanwhile cannot reach a local': {
      code: 'function f() { const ids = [1, 2]; for (const id of [1, 3]) log(new Set(ids).has(id)); }\nf();',
      after: 'true false',
    },

    'field of this': {
      code: "class T { locale = 'de'; all(ns) { return ns.map((n) => Intl.NumberFormat(this.locale).format(n)); } }\nlog(new T().all([1000]));",
      after: '["1.000"]',
    },

    'two values in one loop': {
      code: "for (const n of [1]) log(new Intl.NumberFormat('en').format(n), new Intl.NumberFormat('de').format(n / 2));",
      has: 'numberFormatter',
      after: '1 0,5',
    },

    'multi-line arrow body': {
      code: "const f = (ns) => ns.map((n) => {\n  return new Intl.NumberFormat('en').format(n) + `\n`.length;\n});\nlog(f([1]));",
      has: '\n    return numberFormat',
      after: '["11"]',
    },
    'collator for proven strings': {
      code: "const names = ['a10', 'a2'];\nlog(names.toSorted((a, b) => a.localeCompare(/* other */ b, 'en', { numeric: true })));",
      has: 'collator.compare(',
      after: '["a2","a10"]',
    },
    'proven number': {
      code: "log([1.26].map((n) => n.toLocaleString('en', { maximumFractionDigits: 1 })));",
      has: 'numberFormat.format(n)',
      after: '["1.3"]',
    },

    'twins in one expression': {
      code: 'const xs = [1, 3];\nconst f = () => Math.max(...xs) * Math.max(...xs);\nlog(f());',
      after: '9',
    },

    JSX: {
      lang: 'jsx',
      code: "import React from 'react';\nconst L = ({ ns }) => (\n  <ul>\n    {ns.map((n) => <li>{new Intl.NumberFormat('en').format(n)}</li>)}\n  </ul>\n);",
      has: 'return (',
    },
    'equal formatters get one name': {
      has: 'log(numberFormat.format(price * 2)',
      after: '1 2',
      code: `
        for (const price of [1]) log(new Intl.NumberFormat('en').format(price));
        for (const price of [1]) log(new Intl.NumberFormat("en").format(price * 2));`,
    },
    'a formatter that is already there': {
      has: 'log(money.format(price))',
      after: '1',
      code: `
        const money = new Intl.NumberFormat('en');
        for (const price of [1]) log(new Intl.NumberFormat('en').format(price));`,
    },
    'a declaration moves with its name and comment': {
      has: "// Whole numbers.\n        const plain = new Intl.NumberFormat('en');\n        for",
      after: '1',
      code: `
        for (const price of [1]) {
          // Whole numbers.
          const plain = new Intl.NumberFormat('en');
          log(plain.format(price));
        }`,
    },
    'named after its style': {
      has: 'const percentFormat',
      after: '50%',
      code: `for (const share of [0.5]) log(share.toLocaleString('en', { style: 'percent' }));`,
    },
    'an iterator that has nothing to do with it':
      'const cursor = [1].values(), list = [1, 2]; let t = 0; for (const x of [1, 2]) t += list.filter((n) => n > 1).length; log(t, cursor);',
    'typed, with no type to write': {
      lang: 'ts',
      code: 'function f(xs: number[], rows: { ok: boolean }[]) { return xs.map((x) => x + rows.filter((r) => r.ok).length); }\nlog(f([1], [{ ok: true }]));',
      after: '[2]',
    },
    'g regex that replace resets': {
      code: "log(['aa', 'aa'].map((s) => s.replace(new RegExp('a', 'g'), 'b')));",
      after: '["bb","bb"]',
    },
    'another array grows meanwhile': {
      code: 'function f(xs, ys) { const out = []; for (const x of xs) if (new Set(ys).has(x)) out.push(x); return out; }\nlog(f([1, 2], [2]));',
      after: '[2]',
    },
    'out of two loops': {
      code: 'const xs = [1, 2];\nlet n = 0;\nfor (const a of xs) {\n  for (const b of xs) n += a * b / Math.min(...xs);\n}\nlog(n);',
      has: 'const xsMin = Math.min(...xs);\nfor (const a',
      after: '9',
    },
    'in a loop test': {
      code: 'function f(o) { let n = 0; for (let i = 0; i < Object.keys(o).length; i++) n += i; return n; }\nlog(f({ a: 1, b: 2 }));',
      after: '1',
    },
    'comparator defined elsewhere': {
      code: "log(['a10', 'a2'].sort(by));\nfunction by(a, b) { return a.localeCompare(b, 'en', { numeric: true }); }",
      after: '["a2","a10"]',
    },
    'helper behind a helper': {
      code: "const L = 'en';\nconst one = (n) => new Intl.NumberFormat(L).format(n);\nconst row = (n) => `#${one(n)}`;\nfor (const n of [1000]) log(row(n));",
      after: '#1,000',
    },
    'any helper, with the option': {
      options: { helpers: true },
      code: "export class P { show(n) { return new Intl.NumberFormat('en').format(n); } }",
    },
    'a tuple by its place': {
      lang: 'ts',
      code: 'export function f(ys: number[]) { const a: [number, number][] = ys.map((y) => [y, y]); const b: [number, number][] = ys.map((y) => [y, y]); return a.length + b.length; }',
    },
    'class field has no place': "class C { all = xs.map((x) => new Intl.NumberFormat('en').format(x)); }",
  },
  suggested: {
    'a method of an object named like a test':
      'export function f(context, s) { context.run(() => { for (const x of [1, 2]) log(x + JSON.parse(s).n); }); }',
    'typed date': {
      lang: 'ts',
      code: "const f = (ds: Date[], l: string) => ds.map((d) => d.toLocaleString(l, { month: 'long', timeZone: 'UTC' }));\nlog(f([new Date(0)], 'de'));",
      after: '["Januar"]',
    },
    'typed helper': {
      lang: 'ts',
      code: 'function sum(ns: number[]) { let t = 0; for (const n of ns) t += n; return t; }\nconst f = (ns: number[]) => ns.map((n) => n / sum(ns));\nlog(f([1, 3]));',
      after: '[0.25,0.75]',
    },
    'named function': {
      options: { costlyFunctions: ['compile'] },
      code: "import { compile } from 'c'; export const f = (xs) => xs.map((x) => x + compile('a').size);",
    },
    'first twin is guarded': {
      code: 'function f(s, a) { if (a) log(+JSON.parse(s).n); return +JSON.parse(s).n; }\nlog(f(\'{"n":1}\', true), f(\'{"n":2}\'));',
      after: '1 1 2',
    },
    'statement start without semicolons': {
      code: "function f(p) {\n  for (const s of ['a']) {\n    const t = s\n    new RegExp(p, 'i').test(t) && log(t)\n  }\n}\nf('A')",
      after: 'a',
    },
    'recursion keeps its own value': {
      code: 'function f(n, s) { let t = 0; for (let i = 0; i < 2; i++) t += JSON.parse(s).v + (n ? f(n - 1, \'{"v":10}\') : 0); return t; }\nlog(f(1, \'{"v":1}\'));',
      after: '42',
    },
    'whole-array pass': {
      code: 'const rows = [{ n: 1 }, { n: 3 }];\nlog(rows.map((row) => row.n / rows.reduce((sum, { n }) => sum + n, 0)));',
      after: '[0.25,0.75]',
    },
    comparator: {
      code: "const order = [['a', 2], ['b', 1]];\nlog(['a', 'b'].sort((x, y) => new Map(order).get(x) - new Map(order).get(y)));",
      after: '["b","a"]',
    },
    'unknown code could reach the input':
      'export function f(o) { for (const step of steps) { step(); n += Object.keys(o).length; } }',
    'a parameter could be the input':
      'export function f(o, out) { for (const k of ks) out[k] = Object.keys(o).length; }',
    'unknown code gets the result': 'export function f(s) { for (const x of xs) use(x, JSON.parse(s)); }',
    'a map of the file may call back later':
      'const lazy = { map: (f) => () => f(1) }; const o = {}; export const run = lazy.map(() => Object.keys(o).length);',
    'input may be an iterator': 'export const f = (xs, ys) => xs.filter((x) => new Set(ys).has(x));',
    'pattern may be a g regex': 'export const f = (xs, p) => xs.filter((x) => new RegExp(p).test(x));',
    'pause in the loop': 'export async function f(o) { for (const x of xs) { await x; n += Object.keys(o).length; } }',
    'file read':
      "import { readFileSync } from 'node:fs'; export const f = (xs) => xs.map((x) => readFileSync('t', 'utf8') + x);",
    'on a branch that may not be taken': `for (const price of prices) if (isVerbose()) log(new Intl.NumberFormat('en').format(price));`,
    'a date, which may be invalid': {
      has: 'yearFormat.format(new Date(time))',
      after: '["1970"]',
      code: `log([0].map((time) => new Date(time).toLocaleDateString('en', { year: 'numeric', timeZone: 'UTC' })));`,
    },
    ES5: {
      ecma: 5,
      has: 'var rate = JSON.parse(text).rate',
      after: '4',
      code: `
        function total(count, text) {
          var sum = 0;
          for (var i = 0; i < count; i++) sum += JSON.parse(text).rate;
          return sum;
        }
        log(total(2, '{"rate":2}'));`,
    },
  },
  reported: {
    'unproven number': "export const f = (ns) => ns.map((n) => n.toLocaleString('en', { style: 'percent' }));",
    'typed and narrowed in the loop': {
      lang: 'ts',
      code: "function f(xs: string[], p?: string) { return xs.filter((x) => !p || new RegExp(p).test(x)); }\nlog(f(['a', 'b'], 'a'), f(['a']));",
    },
    'dead zone': {
      code: 'function f(xs) { return xs.map((x) => new Set(ids).has(x)); }\nlog(f([]));\nconst ids = [1];\nlog(f([1]));',
    },
    'through a local': {
      code: "function f(words, q) { let n = 0; for (const w of words) { const p = `^${q}`; const re = new RegExp(p, 'i'); if (re.test(w)) n++; } return n; }\nlog(f(['ab', 'b'], 'A'));",
    },
    'g regex that is tested': "export const f = (xs) => xs.filter((x) => new RegExp('a', 'g').test(x));",
    'options that a formatter would treat differently':
      "export const f = (ds) => ds.map((d) => d.toLocaleTimeString('en', { hour12: false }));",
    'a type of the callback': {
      lang: 'ts',
      code: 'export const f = (xs: number[], ys: number[]) => xs.map(<T>(x: T) => ys.map((y) => y as unknown as T).length);',
    },
    'a regex with unknown flags': `export const hits = (lines, query, flags) => lines.filter((line) => new RegExp(query, flags).test(line));`,
    'a set that takes its type from its place': {
      lang: 'ts',
      code: `
        type Role = 'admin' | 'guest';
        const may = (role: Role, allowed: ReadonlySet<Role>) => allowed.has(role);
        export const admins = (roles: Role[]) => roles.filter((role) => may(role, new Set(['admin'])));`,
    },
  },
  kept: {
    'a frozen result':
      "for (const x of [1, 2]) { const o = JSON.parse('{}'); log(+Object.isFrozen(o)); Object.freeze(o); }",
    'two views of one buffer':
      "const b = new ArrayBuffer(1), u = new Uint8Array(b), v = new Uint8Array(b); let t = ''; for (const x of [1, 2]) { t += JSON.stringify(u); v[0] = 9; } log(t);",
    'an inherited entry':
      "const base = { n: 1 }, o = Object.create(base); function sum(o) { let t = 0; for (const k in o) t += o[k]; return t; } let t = ''; for (const x of [1, 2]) { t += sum(o); base.n++; } log(t);",
    'a defined getter':
      "let n = 0, t = ''; const o = {}; Object.defineProperty(o, 'a', { enumerable: true, get() { return n++; } }); for (const x of [1, 2]) t += JSON.stringify(o); log(t);",
    'a nested toJSON':
      "let n = 0, t = ''; class A { toJSON() { return n++; } } const o = { a: new A() }; for (const x of [1, 2]) t += JSON.stringify(o); log(t);",
    'a getter behind a parameter':
      "let n = 0; function f(o) { let t = ''; for (const x of [1, 2]) t += Object.values(o)[0]; return t; } log(f({ get v() { return n++; } }));",
    'a proxy behind a parameter':
      "let n = 0; function f(o) { let t = ''; for (const x of [1, 2]) t += Object.keys(o).length; return t; } f(new Proxy({}, { ownKeys() { n++; return []; } })); log(n);",
    'a reviver that is passed in':
      "let n = 0; function f(r) { let t = ''; for (const x of [1, 2]) t += JSON.parse('1', r); return t; } log(f((k, v) => v + n++));",
    'a replacer that is passed in':
      "let n = 0; function w(s, r) { let t = ''; for (const c of 'ab') t += s.replace('a', r); return t; } function f(r) { let t = ''; for (const x of [1, 2]) t += w('a', r); return t; } log(f(() => n++));",
    'a sticky regex in a helper':
      "const re = /a/y; function c(s) { let n = 0; for (const q of [1]) n += s.replace(re, '').length; return n; } let t = ''; for (const x of [1, 2]) t += c('a'); log(t);",
    'a global regex that is passed in':
      "function c(re) { let n = 0; for (const q of [1]) if (re.test('a')) n++; return n; } const re = /a/g; let t = ''; for (const x of [1, 2]) t += c(re); log(t);",
    'the last match':
      "function m(s) { for (const q of [1]) /(.)/.test(s); return 1; } let t = ''; for (const x of 'ab') { t += m('z'); t += RegExp.$1; /(.)/.test(x); } log(t);",
    'an iterator inside an argument':
      "function sum(o) { let s = 0; for (const v of o.it) s += v; return s; } const o = { it: [1, 2].values() }; let t = ''; for (const x of [1, 2]) t += sum(o); log(t);",
    'an iterator that a helper spreads':
      "const max = (it) => Math.max(0, ...it); function f(it) { let t = ''; for (const x of [1, 2]) t += max(it); return t; } log(f([1, 2].values()));",
    'an iterator that a helper destructures':
      "function first(it) { const [a] = it; for (const v of [1]); return +a; } function f(it) { let t = ''; for (const x of [1, 2]) t += first(it); return t; } log(f([1, 2].values()));",
    'an iterable that changes the input':
      "const o = {}, source = { *[Symbol.iterator]() { yield 1; o.a = 1; yield 2; } }; let t = ''; for (const x of source) t += Object.keys(o).length; log(t);",
    'a getter that a pattern runs':
      "const o = {}, source = { get v() { return (o.a = 1); } }; let t = ''; for (const x of [1, 2]) { t += Object.keys(o).length; const { v } = source; } log(t);",
    'the arguments of the callback':
      "let t = ''; [1, 2].forEach(function () { t += JSON.stringify(arguments[0]); }); log(t);",
    'a finally around the call':
      "function f(o) { let t = ''; try { do { try { const k = Object.keys(o); t += k.length; } finally { t += 'f'; } } while (t.length < 3); } catch { t += 'e'; } return t; } log(f(null));",
    'an element that is known by another name':
      "const item = { n: 1 }, xs = []; xs.push(item); let t = ''; for (const x of [1, 2]) { t += xs.filter((v) => v.n > 1).length; item.n++; } log(t);",
    'a map that calls back later':
      'function f(source, o) { return source.map((x) => Object.keys(o).length + x); } const o = {}; const r = f({ map: (g) => () => g(1) }, o); o.a = 1; log(r());',
    'an input that is assigned after an unknown map':
      "function f(source) { let s = '1'; const r = source.map((x) => JSON.parse(s) + x); log(r()); s = '2'; log(r()); } [{ map: (g) => () => g(1) }].forEach(f);",
    'an undeclared name': "let t = 't'; for (const x of []) t += new Set([missing]).size; log(t);",
    'the greatest bigint': "const xs = [1n]; let t = 't'; for (const x of []) t += Math.max(...xs); log(t);",
    'an iterator inside the result':
      "function h() { for (const q of [1]); return { it: [1].values() }; } let t = ''; for (const x of [1, 2]) t += [...h().it].length; log(t);",
    'an empty loop does not start to throw': `
      function total(amounts, text) {
        let sum = 0;
        for (const amount of amounts) sum += JSON.parse(text).rate * amount;
        return sum;
      }
      log(total([], '{'));`,
    'an invalid date is still shown': `log([0, NaN].map((time) => new Date(time).toLocaleDateString('en', { year: 'numeric', timeZone: 'UTC' })));`,
    'a write to one property of an instance changes another': `
      const url = new URL('https://example.test');
      for (const page of ['1', '2']) {
        url.pathname = page;
        log(JSON.stringify({ href: url.href }));
      }`,
    'a comment in the second of two equal calls': `
      const labels = [[1, 2]].map(([low, high]) => {
        log(new Intl.NumberFormat('en', { style: 'percent' }).format(low));
        return new Intl.NumberFormat('en', {
          // of the budget
          style: 'percent',
        }).format(high);
      });
      log(labels);`,
  },
});
