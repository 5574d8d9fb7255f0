import { testRule } from '../../support/rule-suite.js';

const counted = (body: string) => `const memo = new Map();\nfunction f(n) { ${body} }\nlog(f(1), f(1));`;

testRule('no-faulty-memo', {
  options: { cheapResults: true },
  quiet: {
    'input that only steers the reading':
      'const cache = {}; export function f(p, loud) { if (!(p in cache)) cache[p] = pick(read(p, loud)); return cache[p]; }',
    'full key':
      'const cache = {}; export function f(a, b) { const k = `${a}:${b}`; if (!(k in cache)) cache[k] = a * b; return cache[k]; }',
    'nested caches':
      'const cache = new Map(); export function f(a, b) { const inner = cache.get(a); if (!inner.has(b)) inner.set(b, a * b); return inner.get(b); }',
    'exact test':
      'const cache = {}; export function f(n) { if (cache[n] === undefined) cache[n] = n > 1; return cache[n]; }',
    nullish: 'const cache = {}; export const f = (n) => (cache[n] ??= n > 1);',
    'get or create': 'const cache = {}; export const f = (name, level) => (cache[name] ||= new Logger(name, level));',
    'unknown factory':
      'const cache = new Map(); export function f(m, code) { let v = cache.get(m); if (v === undefined) { v = deprecate(m, code); cache.set(m, v); } return v; }',
    'factory that is passed on':
      'const cache = {}; export const f = (url, getCode) => (cache[url] ??= load(url, getCode));',
    'object only on another branch':
      'const all = {}; export function f(k) { if (isId(k)) return k.uri; else return (all[k] ??= make()); }',
    'means, not input': 'const cache = {}; export const f = (id, db) => (cache[id] ||= db.load(id));',
    'cache per wrapped function':
      'export function memo(fn) { const cache = new Map(); return (x) => { if (!cache.has(x)) cache.set(x, fn(x)); return cache.get(x); }; }',
    'object as the key of a map':
      'const cache = new WeakMap(); export function f(u) { if (!cache.has(u)) cache.set(u, u.a + u.b); return cache.get(u); }',
    ids: 'const ids = {}; let n = 0; export const f = (k) => ids[k] || (ids[k] = ++n);',
    'counting, not caching': 'const seen = {}; export function f(k) { if (!seen[k]) seen[k] = 0; seen[k]++; }',
    'sums of its own results':
      'const m = {}; function fib(n) { if (n < 2) return n; return m[n] || (m[n] = fib(n - 1) + fib(n - 2)); }',
    'a lazy property':
      "const o = { size() { let size = this.get('size'); if (!size) { size = 2 * this.width; this.set('size', size); } return size; } };",
    'a register':
      'const taken = new Map(); export function take(id, n) { if (taken.has(id)) throw new Error(id); const v = n * 2; taken.set(id, v); return v; }',
    'a class that the module is given':
      'const registry = {}; export default (Polyfill) => ({ for(key) { if (key in registry) return registry[key]; return (registry[key] = Polyfill(key)); } });',
    'a store of given values':
      'const store = {}; export const share = (key, value) => store[key] || (store[key] = value !== undefined ? value : {});',
    'an entry that is cleared later':
      'const workers = {}; export function start(id) { let fork = workers[id]; if (fork) return fork; fork = spawn(id); workers[id] = fork; onExit(() => { fork = null; }); return fork; }',
    'kept per context':
      'const filesCache = new WeakMap(); export function files(context, config) { if (filesCache.has(context)) return filesCache.get(context); const found = parseFiles(context, config); filesCache.set(context, found); return found; }',
    "a library's memoize with a key of its own": `
      import memoize from 'lodash/memoize';
      export const area = memoize((width, height) => width * height, (...sides) => sides.join());`,
    'a failure is cleared': {
      options: { rejections: true },
      code: `
        let editor;
        export const loadEditor = () => (editor ??= fetch('/editor.json'));
        export const retry = () => (editor = undefined);`,
    },
    'omits an input of a request':
      "import { fetchUser } from './a.js'; class C { get(id, locale) { return (this.cache[id] ??= fetchUser(id, locale)); } }",
    'a value that rests on unknown code':
      'const cache = {}; export function share(id) { if (cache[id]) return cache[id]; let n = 0; if (isOpen(id)) n += 1; cache[id] = n; return n; }',
  },
  fixed: {
    'early return': {
      code: counted('if (memo.get(n)) return memo.get(n); const v = n % 1; memo.set(n, v); return v;'),
      has: 'memo.get(n) !== undefined',
      after: '0 0',
    },
    'local that is tested': {
      code: counted('let v = memo.get(n); if (!v) { v = n > 1; memo.set(n, v); } return v;'),
      has: 'v === undefined',
      after: 'false false',
    },
    '||': { code: 'const m = {};\nconst f = (n) => m[n] || (m[n] = n > 1);\nlog(f(1));', has: '??', after: 'false' },
    typed: {
      lang: 'ts',
      code: 'const m: Record<number, boolean> = {};\nconst f = (n: number) => (m[n] ||= n > 1);\nlog(f(1));',
      has: '??=',
      after: 'false',
    },
  },
  suggested: {
    'general memoize': 'export function memoize(fn) { const c = {}; return (x) => c[x] || (c[x] = fn(x)); }',
    'depends on changing state':
      'let limit = 1; const m = {}; export const set = (n) => { limit = n; }; export const f = (n) => m[n] || (m[n] = n > limit);',
    'cache on an instance': 'class C { f(n) { if (!this.memo[n]) this.memo[n] = n > 1; return this.memo[n]; } }',
  },
  reported: {
    'omits what a loop counts to':
      'const memo = {}; export function f(b, e) { if (b in memo) return memo[b]; let r = 1; for (let i = 0; i < e; i++) r *= b; memo[b] = r; return r; }',
    'omits an input of its recursion':
      'export function f(m, n, memo = {}) { if (m in memo) return memo[m]; memo[m] = f(m - 1, n, memo) + f(m, n - 1, memo); return memo[m]; }',
    'omits an input, by way of a local':
      'const cache = {}; export function f(a, b) { if (a in cache) return cache[a]; const r = a ** b; cache[a] = r; return r; }',
    'first argument only':
      'export function memo(fn) { const cache = new Map(); return (...args) => { if (!cache.has(args[0])) cache.set(args[0], fn(...args)); return cache.get(args[0]); }; }',
    'object as a property key':
      'const cache = {}; export function f(user) { if (!(user in cache)) cache[user] = user.a + user.b; return cache[user]; }',
    'object in a template': {
      lang: 'ts',
      code: 'const cache = new Map(); export function f(o: { n: number }) { const k = `k${o}`; if (!cache.has(k)) cache.set(k, g(o)); return cache.get(k); }',
    },
    'shared between functions':
      'const cache = {}; export function memo(fn) { return function (x) { return x in cache ? cache[x] : (cache[x] = fn.call(this, x)); }; }',
    'a cache whose type allows null': {
      lang: 'ts',
      code: `
        const doubles = new Map<number, number | null>();
        export function double(n: number): number {
          const known = doubles.get(n);
          if (known) return known;
          const value = n * 2;
          doubles.set(n, value);
          return value;
        }`,
    },
    'a hit is answered with a constant': `
      const known = new Map();
      export function isEven(n) {
        if (known.get(n)) return true;
        const answer = n % 2 === 0;
        known.set(n, answer);
        return answer;
      }`,
    "a library's memoize over two parameters": `
      import memoize from 'lodash/memoize';
      export const area = memoize((width, height) => width * height);`,
    'a failure is kept': {
      options: { rejections: true },
      code: `
        let editor;
        export const loadEditor = () => (editor ??= fetch('/editor.json'));`,
    },
    'an input behind an accessor and an inner function': `
      export function fare(miles, tip) {
        const cache = getFareCache();
        function total() {
          return miles + tip;
        }
        if (!(miles in cache)) cache[miles] = total();
        return cache[miles];
      }`,
  },
  kept: {
    'a loop that also leaves its finding outside': `
      const primes = new Map();
      let divisor;
      function isPrime(n) {
        if (primes.get(n)) return primes.get(n);
        let prime = n > 1;
        for (let i = 2; i * i <= n; i++)
          if (n % i === 0) {
            prime = false;
            divisor = i;
          }
        primes.set(n, prime);
        return prime;
      }
      log(isPrime(9), isPrime(4), isPrime(9), divisor);`,
    'a record that changes':
      'const c = {}; function m(o) { const k = o.id; if (c[k]) return c[k]; return (c[k] = o.n > 0); } const o = { id: 1, n: 0 }; log(m(o)); o.n = 1; log(m(o));',
    'the answer for a list that changes': `
      const seen = new WeakMap();
      function hasErrors(fields) {
        if (!seen.get(fields)) seen.set(fields, fields.some((field) => field.error));
        return seen.get(fields);
      }
      const form = [{}];
      log(hasErrors(form));
      form[0].error = 'required';
      log(hasErrors(form));`,
  },
});
