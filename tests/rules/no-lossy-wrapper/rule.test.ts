import { testRule } from '../../support/rule-suite.js';

const adder = 'const o = { n: 1, add(a, b) { return this.n + a + b; } };\nconst add = o.add;\n';

testRule('no-lossy-wrapper', {
  quiet: {
    command: 'const set = s.setName; s.setName = (name) => { set(name); };',
    'list of its own making':
      'export const wrap = (fn) => (...args) => { if (args[0].length) args = args[0]; return fn(args); };',
    'original returns nothing': 'const o = { m() { log(1); } }; const m = o.m; o.m = function () { m.call(this); };',
    'result replaced on purpose': `${adder}o.add = function (...args) { add.apply(this, args); return this; };`,
    handler: 'const old = window.onload; window.onload = function () { old.apply(this, arguments); };',
    'success callback': 'const { success } = options; options.success = function (r) { success.call(this, r); };',
    console: 'const warn = console.warn; console.warn = (...args) => { warn(...args); };',
    'chained teardown': 'const old = effect.teardown; effect.teardown = () => { stop(); old?.(); };',
    'skips some calls': 'export const limit = (fn) => (...args) => { if (ready()) fn(...args); };',
    'other arguments': 'export const wrap = (fn) => function () { const args = [1]; fn.apply(this, args); };',
    'saved bound': 'const o = { m() { return this.n; } }; const m = o.m.bind(o); o.m = () => m();',
    'saved to be restored': 'const now = Date.now; Date.now = () => 0; after(() => { Date.now = now; });',
    'original takes a list': 'const batch = (fn) => (...args) => fn(args); batch((items) => items.length);',
    'declared void': {
      lang: 'ts',
      code: 'export const fire = (fn: Function) => (...args: unknown[]): void => { fn(...args); };',
    },
    'an unseen command':
      'const old = storage.addItem; storage.addItem = function (item) { old.call(storage, item); log(item); };',
    "a proxy's trap": 'export const api = new Proxy({}, { get: (target, name) => (...args) => send(name, args) });',
    'a private binder of callbacks':
      "function bind(fn, self) { return function () { fn.apply(self, arguments); }; } stream.on('data', bind(handlers.data, handlers));",
    'a function that is typed as void': {
      lang: 'ts',
      code: `
        export function traced(fn: (...args: string[]) => void) {
          return (...args: string[]) => {
            fn(...args);
          };
        }`,
    },
    'a this parameter is no argument': {
      lang: 'ts',
      code: `
        const refresh = Panel.prototype.refresh;
        Panel.prototype.refresh = function (this: Panel) {
          return refresh.call(this);
        };`,
    },
    'every caller drops the result': `
      let start = () => engine.run();
      const plainStart = start;
      start = () => {
        plainStart();
      };
      start();`,
    'override hook of a library': 'overwrite((_super) => function (...args) { _super.apply(this, args); });',
    'an unseen private hook':
      'const old = stream._transform; stream._transform = function () { log(1); old.apply(stream, arguments); };',
    'visitors that are joined':
      'export function join(a, b, key) { const old = a[key]; a[key] = (...args) => { old(...args); b[key](...args); }; }',
    'callback decorator': 'export const guard = (callback) => (...args) => { callback(...args); };',
    'original out of view': 'const { write } = res; res.write = function (chunk) { write.apply(res, arguments); };',
    'exported decorator': 'export const traced = (fn) => (...args) => { log(args); fn(...args); };',
    'a patch of any method':
      'export function spy(o, name) { const old = o[name]; o[name] = function () { log(name); old.apply(this, arguments); }; }',
  },
  doubted: {},
  suggested: {
    'decorator with its callers in view': {
      code: 'function timed(fn) { return async function (...args) { await fn(...args); }; }\nlog(await timed(async (n) => n)(1));',
      before: 'undefined',
      after: '1',
    },
    'rebound function': {
      code: 'function f(n) { return n; }\nconst old = f;\nf = (n) => { old(n); };\nlog(f(1));',
      before: 'undefined',
      after: '1',
    },
    'everything dropped': {
      code: `${adder}o.add = function () { add(); };\nlog(o.add(1, 2));`,
      before: 'throws:TypeError',
      after: '4',
    },
    'last argument dropped': {
      code: `${adder}o.add = function (a) { return add.call(this, a); };\nlog(o.add(1, 2));`,
      before: 'NaN',
      after: '4',
    },
    'arguments as one list': {
      code: `${adder}o.add = function (...args) { return add.call(this, args); };\nlog(o.add(1, 2));`,
      before: '11,2undefined',
      after: '4',
    },
    'null as this': {
      code: `${adder}o.add = function () { return add.apply(null, arguments); };\nlog(o.add(1, 2));`,
      before: 'throws:TypeError',
      after: '4',
    },
    'this of an arrow patch': {
      code: `${adder}o.add = (...args) => add(...args);\nlog(o.add(1, 2));`,
      before: 'throws:TypeError',
      after: '4',
    },
    'result, with work after the call': {
      code: `${adder}o.add = function (...args) {\n  add.apply(this, args);\n  log('after');\n};\nlog(o.add(1, 2));`,
      before: 'after undefined',
      after: 'after 4',
    },
    'named wrapper that holds the result': {
      code: 'function timed(fn) { function wrapper(...args) { const r = fn(...args); log(r); } return wrapper; }\nlog(timed((n) => n)(1));',
      before: '1 undefined',
      after: '1 1',
    },
    'prototype out of view':
      'const send = Socket.prototype.send; Socket.prototype.send = function (...args) { return send(...args); };',
    'method decorator': {
      lang: 'ts',
      code: 'export function logged(t: object, k: string, descriptor: PropertyDescriptor) { const method = descriptor.value; descriptor.value = function (...args: unknown[]) { method.apply(this, args); }; }',
    },
    'an unseen method whose result the file uses':
      'const old = storage.addItem; storage.addItem = function (item) { log(item); old.call(storage, item); }; log(storage.addItem(1));',
    'a deferred wrapper forgets apply': {
      has: 'task.apply(this, values)',
      code: `
        export function delayed(task) {
          return function (...values) {
            setTimeout(() => task(this, values));
          };
        }`,
    },
    'the result of a handler is read': {
      before: 'undefined',
      after: '2',
      code: `
        const traced = (handler) => (...values) => {
          handler(...values);
        };
        const double = traced((n) => n * 2);
        log(double(1));`,
    },
  },
  reported: {
    'patch never calls': 'const save = api.save; api.save = function () { log(1); };',
    'decorator never calls': 'export const traced = (fn) => (...args) => { log(args); return fn; };',
  },
});
