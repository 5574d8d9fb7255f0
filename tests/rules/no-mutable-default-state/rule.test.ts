import { testRule } from '../../support/rule-suite.js';

const twice = (code: string) => `${code}\nlog(f(), f());`;
const counts = { before: '1 2', after: '1 1' };

testRule('no-mutable-default-state', {
  quiet: {
    'an empty start is only reordered': `
      const EMPTY_LIST = [];
      export function chainOf(node) {
        let members = EMPTY_LIST;
        if (node.members) members = node.members;
        return members.reverse();
      }`,
    'a default is told from the others by its identity': `
      const defaultState = { bound: null };
      let current = null;
      export function reset() {
        if (current === defaultState) return;
        current = defaultState;
      }
      export function bind(buffer) {
        current.bound = buffer;
      }`,
    'a test puts its fixture back': `
      const DEFAULT_REQUEST = { script: '' };
      describe('run', () => {
        let request = DEFAULT_REQUEST;
        afterEach(() => {
          request = DEFAULT_REQUEST;
        });
        it('runs', () => {
          request.script = 'go()';
        });
      });`,
    "a package's own instance is configured": `
      import axios from 'axios';
      export function showProgress(instance = axios) {
        instance.defaults.onUploadProgress = update;
      }`,
    'MobX copies an observable field': {
      lang: 'ts',
      code: `
        const DEFAULT_APP = { dark: false };
        export class Controller {
          @observable settings = { app: DEFAULT_APP };
          darken() {
            this.settings.app.dark = true;
          }
        }`,
    },
    'imported function': "import { trueFunc } from 'b'; function f(test = trueFunc) { test.deep = true; }",
    'deep copy': 'const DEFAULTS = { a: [] }; function f(o = DEFAULTS) { o = structuredClone(o); o.a.push(1); }',
    'copy by slice':
      'const EMPTY = []; function f(xs = EMPTY) { const own = xs.slice(); own.push(1); return xs.concat(1).sort(); }',
    'nested copy in place':
      'const DEFAULTS = { a: [] }; function f() { const o = { ...DEFAULTS, a: [...DEFAULTS.a] }; o.a.push(1); }',
    'deep merge into a new object':
      "const _ = require('lodash'); const DEFAULTS = { a: [] }; function f(x) { _.merge({}, DEFAULTS, x).a.push(1); }",
    'replaced in the constructor':
      'const DEFAULTS = { a: [] }; class C { constructor() { this.o = { ...DEFAULTS }; this.o.a = []; } add() { this.o.a.push(1); } }',
    'replaced before the push':
      'const EMPTY = []; class C { xs = []; constructor(xs = EMPTY) { this.xs = xs; } add() { this.xs = [...this.xs]; this.xs.push(1); } }',
    'copied if it is the default':
      'const DEFAULTS = {}; function f(o = DEFAULTS) { if (o === DEFAULTS) o = { ...o }; o.a = 1; }',
    'copied by a ternary':
      'const EMPTY = []; function f(xs = EMPTY) { const own = xs === EMPTY ? [] : xs; own.push(1); }',
    'early exit on the default':
      'const DEFAULTS = {}; function f(o = DEFAULTS) { if (o === DEFAULTS) return; o.a = 1; }',
    'mutated only if given':
      'const DEFAULTS = {}; function f(given) { const o = given || DEFAULTS; if (given) o.a = 1; }',
    'mutated on the other branch': 'const DEFAULTS = {}; function f(o) { if (!o) o = DEFAULTS; else o.a = 1; }',
    'path that the default lacks':
      'const DEFAULTS = { a: undefined }; function f(x) { const o = { ...DEFAULTS, ...x }; o.a.push(1); o.b.push(1); }',
    'constant filled in': 'const DEFAULTS = {}; function f(o = DEFAULTS) { o.wait = o.wait || 5; o.tries ??= 3; }',
    'computed key of a container':
      "import { defaults } from './d.js'; function f(o, k) { const all = { limit: o.limit || defaults.limit }; all[k].on = true; }",
    frozen: 'const DEFAULTS = Object.freeze({ n: 0 }); function f(o = DEFAULTS) { o.n++; }',
    'frozen later, and deeply':
      'const DEFAULTS = { a: [] }; deepFreeze(DEFAULTS); function f(o = DEFAULTS) { o.a.push(1); }',
    'bare merge': 'const defaults = {}; export function use(o) { Object.assign(defaults, o); }',
    'merge that is stored back': 'let defaults = {}; export function use(o) { defaults = Object.assign(defaults, o); }',
    'shared by a nested name':
      'const DEFAULTS = { cache: new Map() }; function f(k, o = DEFAULTS) { o.cache.set(k, 1); }',
    'shared by the option': {
      options: { shared: ['DEFAULTS'] },
      code: 'const DEFAULTS = {}; function f(o = DEFAULTS) { o.n = 1; }',
    },
    'read back by iteration':
      'const initialLog = []; function f(x, xs = initialLog) { xs.push(x); } export function dump() { for (const x of initialLog) log(x); }',
    'client with a delete method':
      "import { defaultClient } from './c.js'; export const f = (id, client = defaultClient) => client.delete(id);",
    'imported class': "const Mixed = require('./m'); function f(type = Mixed) { type.nested = true; }",
    'class with its own add':
      'class L { add() {} } const defaultLogger = new L(); function f(l = defaultLogger) { l.add(1); }',
    'local of the function around a callback':
      'function tree(xs) { const base = []; xs.forEach((x) => (x.to || base).push(x)); }',
    'top level': 'const DEFAULTS = {}; const o = given || DEFAULTS; o.a = 1;',
    'required property of a later spread': {
      lang: 'ts',
      code: 'const DEFAULTS = { a: [1] }; export function f(x: { a: number[] }) { ({ ...DEFAULTS, ...x }).a.push(1); }',
    },
    "a part of a module's dependency":
      "define(['window'], function (baseWindow) { return function (doc) { doc = doc || baseWindow.doc; doc.seen = now(); }; });",
    'a property that normalises itself':
      'const DEFAULTS = { deep: true }; export function f(o = DEFAULTS) { o.deep = o.deep === undefined ? o.all === true : o.deep === true; }',
    'a list that is wrapped if it is none':
      "const DEFAULTS = ['a']; export function f(items = DEFAULTS) { if (!Array.isArray(items)) items = [items]; for (const item of items) if (item.id) item.seen = true; }",
    'a value inside the target of a deep merge':
      "import { defaults } from './grid.js'; export const f = (o) => $.extend(true, { locale: o.locale || defaults.locale }, o);",
    'a function that stands in':
      "import { NOOP } from './utils.js'; export const f = (debug) => Object.assign(debug || NOOP, { label: 1 });",
    'an object that the default only refers to':
      'export function flow(node) { const base = { node }; return () => { const context = { ...base }; context.node.isRunning = true; }; }',
    'the part is written only where a later source has replaced it': `
      const DEFAULTS = { proxy: { port: 80 } };
      export function connect(given) {
        const options = Object.assign({}, DEFAULTS, given);
        if (given.proxy) options.proxy.port = Number(given.proxy.port);
        return options;
      }`,
    'an alias that only edits the defaults': `
      const DEFAULTS = { limits: { most: 1 } };
      export function raise() {
        const { limits } = DEFAULTS;
        limits.most = 9;
      }`,
    'a marker that is assigned after a test of another value':
      'const nothing = {}; export class Part { set(value) { if (isList(value)) this.fill(); else this.value = nothing; } fill() { this.value.n = 1; } }',
  },
  doubted: {
    'configure method': 'const defaults = {}; export const api = { configure: (o) => Object.assign(defaults, o) };',
    'a merge that is given to a setter':
      "import config, { setOptions } from './config.js'; export function round() { setOptions(Object.assign(config, { round: true })); }",
  },
  fixed: {
    'preferences as the target of a merge': {
      code: `
        const DEFAULT_PREFERENCES = { theme: 'light' };
        function load(saved) {
          return Object.assign(DEFAULT_PREFERENCES, saved);
        }
        log(load({ theme: 'dark' }).theme + load({}).theme);`,
      before: 'darkdark',
      after: 'darklight',
    },
    'a merge that takes one source': {
      has: 'merge(merge({}, DEFAULTS), options)',
      code: `
        import { merge } from 'es-toolkit/object';
        const DEFAULTS = { retries: 1 };
        export const settings = (options) => merge(DEFAULTS, options);`,
    },
    'assigned static': {
      code: twice('function W() {}\nW.DEFAULTS = { n: 0 };\nfunction f(o = W.DEFAULTS) { return ++o.n; }'),
      ...counts,
    },
    '||=': { code: twice('const EMPTY = [];\nfunction f(xs) { xs ||= EMPTY; return xs.push(1); }'), ...counts },
    ternary: {
      code: twice('const EMPTY = [];\nconst f = (given) => { const xs = given ? given : EMPTY; return xs.push(1); };'),
      ...counts,
    },
    typeof: {
      code: twice(
        "const EMPTY = [];\nfunction f(xs) { if (typeof xs === 'undefined') xs = EMPTY; return xs.unshift(1); }",
      ),
      ...counts,
    },
    'null or undefined': {
      code: twice(
        'const EMPTY = [];\nfunction f(xs) { if (xs === null || xs === undefined) { xs = EMPTY; } return xs.push(1); }',
      ),
      ...counts,
    },
    'compiled default parameter': {
      code: twice(
        'var EMPTY = [];\nfunction f() { var xs = arguments.length > 0 && arguments[0] !== undefined ? arguments[0] : EMPTY; return xs.push(1); }',
      ),
      ...counts,
    },

    'pattern of the default': {
      code: twice('const DEFAULTS = { tags: [], n: 1 };\nfunction f({ tags } = DEFAULTS) { return tags.push(1); }'),
      ...counts,
    },
    'optional call': {
      code: twice('const DEFAULTS = { tags: [] };\nfunction f(o = DEFAULTS) { return o?.tags?.push?.(1); }'),
      ...counts,
    },

    'this.constructor': {
      code: twice(
        'class C { static defaults = { n: 0 }; m(o = this.constructor.defaults) { return ++o.n; } }\nconst f = () => new C().m();',
      ),
      ...counts,
    },
    'returned by a helper': {
      code: twice(
        'const DEFAULTS = { n: 0 };\nconst pick = (o) => o || DEFAULTS;\nfunction f() { return ++pick().n; }',
      ),
      ...counts,
    },
    'through an identity helper': {
      code: twice(
        'const DEFAULTS = { n: 0 };\nconst same = (x) => x;\nfunction f(o = DEFAULTS) { return ++same(o).n; }',
      ),
      ...counts,
    },
    prototype: {
      code: twice(
        'var EMPTY = [];\nfunction C(xs) { this.xs = xs || EMPTY; }\nC.prototype.add = function () { var self = this; return self.xs.push(1); };\nconst f = () => new C().add();',
      ),
      ...counts,
    },
    'private field and subclass': {
      code: twice(
        'const EMPTY = [];\nclass A { constructor(xs = EMPTY) { this.xs = xs; } }\nclass B extends A { add() { const { xs } = this; return xs.push(1); } }\nconst f = () => new B().add();',
      ),
      ...counts,
    },
    'copied onto this': {
      code: twice(
        'const DEFAULTS = { tags: [] };\nclass C { constructor() { Object.assign(this, DEFAULTS); } add() { return this.tags.push(1); } }\nconst f = () => new C().add();',
      ),
      ...counts,
    },

    'computed key': {
      code: twice(
        "const DEFAULTS = { a: [], b: [], n: 1 };\nfunction f(k = 'a', o = DEFAULTS) { return o[k].push(1); }",
      ),
      ...counts,
    },
    'method of a literal': {
      code: twice(
        'const EMPTY = [];\nconst make = (xs = EMPTY) => ({ xs, add() { return this.xs.push(1); } });\nconst f = () => make().add();',
      ),
      ...counts,
    },
    'another key is compared': {
      code: twice('const DEFAULTS = { n: 0, w: 5 };\nfunction f(o = DEFAULTS) { return o.w === DEFAULTS.w && ++o.n; }'),
      ...counts,
    },
    'frozen on top only': {
      code: twice('const DEFAULTS = Object.freeze({ tags: [] });\nfunction f(o = DEFAULTS) { return o.tags.push(1); }'),
      ...counts,
    },
    'another key is read elsewhere': {
      code: twice(
        'const DEFAULTS = { n: 0, max: 9 };\nconst max = () => DEFAULTS.max;\nfunction f(o = DEFAULTS) { return ++o.n; }',
      ),
      ...counts,
    },

    'odd keys': {
      code: twice('const DEFAULTS = { "it\'s $&`": [] };\nfunction f(o = DEFAULTS) { return o["it\'s $&`"].push(1); }'),
      ...counts,
    },

    'parameter property': {
      lang: 'ts',
      code: twice(
        'const EMPTY: number[] = [];\nclass C { constructor(private xs: number[] = EMPTY) {} add() { return this.xs.push(1); } }\nconst f = () => new C().add();',
      ),
      ...counts,
    },

    casts: {
      lang: 'ts',
      code: twice(
        'const DEFAULTS = { tags: [] as number[] } satisfies object;\nfunction f(o = DEFAULTS as { tags: number[] }) { return (o.tags as number[]).push(1); }',
      ),
      ...counts,
    },
    'deep jQuery merge': {
      code: 'const defaults = { a: {} }; function f(o) { return $.extend(true, defaults, o); }',
      has: '$.extend(true, {}, defaults, o)',
    },
    'lodash by require': {
      code: "const { assign } = require('lodash'); const defaults = { a: 1 }; const f = (o) => assign(defaults, o);",
      has: 'assign({}, defaults, o)',
    },
    'ES5 array': {
      ecma: 5,
      code: twice('var EMPTY = [];\nfunction f(xs) { xs = xs || EMPTY; return xs.push(1); }'),
      has: 'EMPTY.slice()',
      ...counts,
    },
    'copy in a class field': {
      code: twice(
        'const INITIAL = { tags: [] };\nclass C { state = { ...INITIAL }; add() { return this.state.tags.push(1); } }\nconst f = () => new C().add();',
      ),
      ...counts,
    },
    'path into the defaults': {
      code: twice(
        'const config = { defaults: { tags: [] } };\nfunction f(o = {}) { const tags = o.tags ?? config.defaults.tags; return tags.push(1); }',
      ),
      has: '[...config.defaults.tags]',
      ...counts,
    },
    'no template by name': {
      code: twice('const settings = { n: 0 };\nfunction f(o = settings) { return ++o.n; }'),
      ...counts,
    },
    "a field's first value": {
      before: '1',
      after: '0',
      code: `
        const INITIAL_SCORE = { goals: 0 };
        class Team {
          score = INITIAL_SCORE;
          hit() {
            this.score.goals++;
          }
        }
        new Team().hit();
        log(new Team().score.goals);`,
    },
    'a reset': `
      const DEFAULT_FILTERS = { tag: '' };
      export class List {
        resetToDefaults() {
          this.filters = DEFAULT_FILTERS;
        }
        filterBy(tag) {
          this.filters.tag = tag;
        }
      }`,
  },
  suggested: {
    'setter is still honoured': {
      code: 'const DEFAULTS = { n: 0 };\nfunction setDefaults(o) { Object.assign(DEFAULTS, o); }\nfunction f(o = DEFAULTS) { return ++o.n; }\nsetDefaults({ n: 5 });\nlog(f(), f());',
      before: '6 7',
      after: '6 6',
    },

    'outer function': {
      code: twice('const f = (() => { const base = { n: 0 }; return (o = base) => ++o.n; })();'),
      ...counts,
    },
    map: {
      code: twice('const INITIAL = new Map();\nfunction f(m = INITIAL) { return m.set(m.size, 1).size; }'),
      has: 'new Map(INITIAL)',
      ...counts,
    },
    'shape out of view': {
      code: "import { EMPTY } from './e.js'; export function f(xs = EMPTY) { xs.push(1); }",
      has: '[...EMPTY]',
    },
    getter: 'const DEFAULTS = { n: 0, get now() { return Date.now(); } }; function f(o = DEFAULTS) { o.n++; }',
    'one object under two keys':
      'const EMPTY = []; const DEFAULTS = { a: EMPTY, b: EMPTY }; function f(o = DEFAULTS) { o.a.push(1); return o.b; }',
    'key of a map': 'const DEFAULTS = { n: 0 }; function f(o = DEFAULTS) { o.n++; return seen.has(o); }',
    'recursion shares it': 'const EMPTY = []; function f(n, xs = EMPTY) { xs.push(n); if (n) f(n - 1); return xs; }',
    'the default is where the data lives': 'const EMPTY = []; class C { add(x) { (this.xs || EMPTY).push(x); } }',
    hook: "import { useMemo } from 'react'; const EMPTY = []; export function useTags(xs = EMPTY) { xs.push(1); return useMemo(() => xs, [xs]); }",
    'type out of view': {
      lang: 'ts',
      code: "import type { O } from './o.js'; const DEFAULTS: O = { tags: [] }; function f(o = DEFAULTS) { o.tags.push(1); }",
    },
    'ES5 object': { ecma: 5, code: 'var DEFAULTS = { n: 0 }; function f(o) { o = o || DEFAULTS; o.n++; }' },
    'the first value of a state': `
      import { useState } from 'react';
      const EMPTY_CART = { items: [] };
      export function useCart() {
        const [cart] = useState(EMPTY_CART);
        return (item) => cart.items.push(item);
      }`,
    'a local that is merged into twice': {
      before: '1 1',
      after: '1 0',
      code: `
        function pages(first, second) {
          const defaults = { cursor: 0 };
          log(Object.assign(defaults, first).cursor);
          log(Object.assign(defaults, second).cursor);
        }
        pages({ cursor: 1 }, {});`,
    },
    exported: {
      code: 'export const DEFAULTS = { n: 0 }; module.exports.DEFAULTS = DEFAULTS; export function f(o = DEFAULTS) { delete o.n; }',
    },
    'elements of a copied array': {
      code: twice(
        'const DEFAULT_ROWS = [{ n: 0 }];\nfunction f() { const rows = [...DEFAULT_ROWS]; return ++rows[0].n; }',
      ),
      ...counts,
    },
    'a path that lodash sets': `
      import set from 'lodash/set';
      export const DEFAULTS = { proxy: {} };
      export function via(port, options = DEFAULTS) {
        set(options, 'proxy.port', port);
      }`,
  },
  reported: {
    'an index signature': {
      lang: 'ts',
      code: 'const DEFAULTS: Record<string, string[]> = { a: [] }; export function f(k: string, o = DEFAULTS) { o.a.push(k); return o[k]; }',
    },
    'a tuple by satisfies': {
      lang: 'ts',
      code: 'const DEFAULTS = { pair: [1, 2] } satisfies { pair: [number, number] }; export function f(o = DEFAULTS) { o.pair[0]++; }',
    },
    'an optional part': {
      lang: 'ts',
      code: `
        interface Options { tags?: number[] }
        const DEFAULTS: Options = { tags: [] };
        export const tag = (options = DEFAULTS) => options.tags?.push(1);`,
    },
    'an iterator': `
      const DEFAULT_KEYS = new Map([[1, 2]]).keys();
      export const list = (keys = DEFAULT_KEYS) => [...keys];`,
  },
  kept: {
    'a second way to one part':
      'const DEFAULTS = { a: [] }; DEFAULTS.b = DEFAULTS.a; function f(o = DEFAULTS) { o.a.push(1); return o.b.length; } log(f());',
    'a hidden property':
      "const DEFAULTS = { a: [] }; Object.defineProperty(DEFAULTS, 'h', { value: 7 }); function f(o = DEFAULTS) { o.a.push(1); return o.h; } log(f());",
    holes: 'const DEFAULTS = new Array(3); function f(o = DEFAULTS) { o.push(1); return 1 in o; } log(f());',
    'a property of an array':
      "const DEFAULTS = [1]; DEFAULTS.tag = 't'; function f(o = DEFAULTS) { o.push(1); return o.tag; } log(f());",
    'a weak map':
      'const DEFAULTS = new WeakMap(); function f(k, o = DEFAULTS) { o.set(k, 1); return o.get(k); } log(f({}));',
    'a part that is cleared':
      'const DEFAULTS = { a: [] }; function f(c, o = DEFAULTS) { if (c) o.a.push(1); return 1; } DEFAULTS.a = null; log(f(0));',
    'a call ahead of the var':
      'function f(c, o = DEFAULTS) { if (c) o.a.push(1); return 1; } log(f(0)); var DEFAULTS = { a: [] };',
    'ids are handed out': `
      const DEFAULTS = { nextId: 1 };
      const take = (options = DEFAULTS) => options.nextId++;
      log(take(), take());`,
    'a setter and a reader': `
      const defaultOptions = { locale: 'en' };
      const localize = (locale) => Object.assign(defaultOptions, { locale });
      const current = (options) => ({ ...defaultOptions, ...options }).locale;
      localize('de');
      log(current());`,
    'one function is setter and getter': `
      const DEFAULTS = { level: 1 };
      const options = (changes) => Object.assign(DEFAULTS, changes);
      options({ level: 2 });
      log(options().level);`,
    'a budget of retries': `
      const defaultOptions = { retries: 2 };
      function connect(options = defaultOptions) {
        log('try');
        if (options.retries-- > 0) setTimeout(connect);
      }
      connect();`,
    'the current settings add up': `
      const defaultSettings = { lang: 'en', theme: 'light' };
      let settings;
      const choose = (patch) => (settings = Object.assign(defaultSettings, patch));
      choose({ lang: 'de' });
      choose({ theme: 'dark' });
      log(settings);`,
    'the state of what a factory makes': `
      function table() {
        const defaultParams = { page: 1, sort: 'id' };
        return (changes) => log(Object.assign(defaultParams, changes));
      }
      const reload = table();
      reload({ sort: 'name' });
      reload({ page: 2 });`,
    'a timer that the next call clears': `
      const DEFAULTS = { isWaiting: false };
      function search(query, options = DEFAULTS) {
        if (!options.isWaiting) log(query);
        options.isWaiting = true;
      }
      search('a');
      search('ab');`,
  },
});
