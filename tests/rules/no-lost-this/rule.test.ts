import { testRule } from '../../support/rule-suite.js';

const inClass = (body: string) => `class C { n = 1; m() { log(this.n); } ${body} }`;
const API = "class Api { base = '/'; url(path: string) { return this.base + path; } }";

testRule('no-lost-this', {
  quiet: {
    'typed as one of two classes': {
      lang: 'ts',
      code: `${API} class Flat { url = (path: string) => path; }
        export const all = (api: Api | Flat, paths: string[]) => paths.map(api.url);`,
    },
    'typed as a class that binds the method': {
      lang: 'ts',
      code: `
        class Api { base = '/'; constructor() { this.url = this.url.bind(this); } url(path: string) { return this.base + path; } }
        export const all = (api: Api, paths: string[]) => paths.map(api.url);`,
    },
    'a type parameter with the name of a class': {
      lang: 'ts',
      code: `${API}
        export const all = <Api extends { url: () => string }>(api: Api, paths: string[]) => paths.map(api.url);`,
    },
    'arrow field': 'class C { m = () => this.n; go() { setTimeout(this.m); } }',
    decorated: { lang: 'ts', code: 'class C { n = 1; @autobind m() { log(this.n); } go() { setTimeout(this.m); } }' },
    'bound by a helper': inClass('constructor() { autoBind(this); } go() { setTimeout(this.m); }'),
    'bound in a loop': inClass(
      'constructor() { for (const k of ks) this[k] = this[k].bind(this); } go() { setTimeout(this.m); }',
    ),
    'bound by a framework': 'createClass({ m() { log(this.n); }, go() { setTimeout(this.m); } });',
    'own events': inClass("go() { this.on('x', this.m); }"),
    'unknown taker': inClass('go() { register(this.m); }'),
    'taker that supplies this': `function run(f, o) { f.call(o); } ${inClass('go() { run(this.m, this); }')}`,
    'inline listener': inClass("go() { el.addEventListener('x', function () { this.remove(); }); }"),
    'jQuery iteration': inClass(
      'go(found) { $(q).filter(function () { return this.n; }); found.map(function () { return this.id; }); }',
    ),
    'own map method': 'const o = { top() { return this.map(function () { return this.top; }); } };',
    'timer that uses itself': inClass('go() { setInterval(function () { this.unref(); }); }'),
    'callback with this argument': inClass('go() { [1].map(function () { return this.n; }, this); }'),
    'outside a method': 'setTimeout(function () { log(this.n); });',
    'own then method':
      'function C() {} C.prototype.back = function () { return this.then(function () { this.back(); }); };',
    "another library's then": "const suite = { run() { browser.start().then(function () { this.click('a'); }); } };",
    'then with a this argument': 'class C { n = 1; go() { read().then(function () { log(this.n); }, this); } }',
    'taker that binds its callback':
      'class C { n = 1; show(cb) { cb = bind(cb, this); cb(); } go() { this.show(function () { log(this.n); }); } }',
    'taker that calls it both ways':
      'function access(all, fn, key) { return key ? fn(all, key) : fn.call(all); } class C { n = 1; go() { return access([], function () { return this.n; }); } }',
    'React mixin':
      'module.exports = { getInitialState() {}, item() { return this.props; }, all() { return [1].map(this.item); } };',
    'markup in an object literal': {
      lang: 'jsx',
      code: 'export const mixin = { add() { log(this.props); }, row() { return <a onClick={this.add} />; } };',
    },
    'bound by a borrowed helper':
      "class C { constructor() { bindHandlers.call(this, ['m']); } m() { log(this.n); } go() { setTimeout(this.m); } }",
    'bound by an inherited helper':
      "class C extends Base { constructor() { super(); this._bind('m'); } m() { log(this.n); } go() { setTimeout(this.m); } }",
    'the methods of a Vue component':
      'const methods = { draw() { log(this.n); }, go() { return this.$nextTick().then(this.draw); } }; export default methods;',
    'a listener that expects its element':
      "class C { record(e) { this.lastY = this.scrollTop; } go() { el.on('touch', this.record); } }",
    'a callback that wraps its element':
      "class C { name = 1; go(all) { return all.filter(function () { return this.name || $(this).attr('name'); }); } }",
    'a scheduler that takes the object first':
      'class C { n = 1; flush() { log(this.n); } go() { run.once(this, this.flush); } }',
    "a then that calls another object's methods":
      'class C { go() { return this.browser.text().then(function () { return this.accept(); }); } }',
    'a Vue class component with mixins': {
      lang: 'ts',
      code: `
        import { Mixins } from 'vue-property-decorator';
        export default class Clock extends Mixins(Base) {
          ticks = 0;
          tick() {
            this.ticks++;
          }
          mounted() {
            setInterval(this.tick, 1000);
          }
        }`,
    },
    'a binder under another name': `
      import bindThem from 'auto-bind';
      const attach = bindThem;
      export class Clock {
        constructor() {
          attach(this);
          setInterval(this.tick, 1000);
        }
        tick() {
          this.ticks++;
        }
      }`,
    "bound by a library's helper":
      'function C() { var self = this; lib.each(NAMES, function (k) { self[k] = lib.bind(self, self[k]); }); } C.prototype.m = function () { this.go(); }; C.prototype.go = function () { setTimeout(this.m); };',
  },
  doubted: {},
  fixed: {
    'a parameter typed as a class': {
      lang: 'ts',
      code: `${API}
        export const all = (api: Api, paths: string[]) => paths.map(api.url);`,
      has: 'api.url.bind(api)',
    },
    'an injected instance of a subclass': {
      lang: 'ts',
      code: `${API}
        class Mirror extends Api { base = '//'; }
        class Links {
          constructor(private api: Mirror) {}
          all(paths: string[]) { return paths.map(this.api.url); }
        }
        try { log(new Links(new Mirror()).all(['a']).join()); } catch { log('threw'); }`,
      before: 'threw',
      after: '//a',
    },
    'a typed prop, which may get an object that needs no this': {
      lang: 'ts',
      code: `${API}
        const all = ({ api }: { api: Api }) => ['a'].map(api.url);
        log(all({ api: { base: '', url: (path) => path } }).join());`,
      after: 'a',
    },
    'a parameter that only gets instances': {
      code: `
        class Api { base = '/'; url(path) { return this.base + path; } }
        const all = (api) => ['a'].map(api.url);
        try { log(all(new Api()).join()); } catch { log('threw'); }`,
      before: 'threw',
      after: '/a',
    },
    executor: {
      code: `${inClass('go() { return new Promise(function (done) { done(this.n); }); }')}\nlog(await new C().go());`,
      before: 'throws:TypeError',
      after: '1',
    },
    replacer: inClass('go(s) { return s.replace(/a/, this.m); }'),
    'overridden, and a name in another class': `${inClass('go() { setTimeout(this.m); }')} class D extends C { m() {} } class E { constructor() { this.m = 0; } }`,
    timer: {
      code: `${inClass('go() { setTimeout(this.m); }')}\nnew C().go();`,
      before: 'throws:TypeError',
      after: '1',
    },
    prototype: {
      ecma: 5,
      code: 'function C() { this.n = 1; }\nC.prototype.go = function () { setTimeout(function () { log(this.n); }); };\nnew C().go();',
      before: 'throws:TypeError',
      after: '1',
    },
    'object literal': {
      code: 'const o = { n: 1, m() { log(this.n); } };\n[1].forEach(o.m);',
      before: 'throws:TypeError',
      after: '1',
    },
    inherited: {
      code: `${inClass('')}\nclass D extends C { go() { Promise.resolve().then(this.m); } }\nnew D().go();`,
      before: 'throws:TypeError',
      after: '1',
    },
    'helper of the file': {
      code: `const run = (f) => f();\n${inClass('go() { run(this.m); }')}\nnew C().go();`,
      before: 'throws:TypeError',
      after: '1',
    },
    variable: {
      code: `${inClass('')}\nconst c = new C();\nconst m = c.m;\nm();`,
      before: 'throws:TypeError',
      after: '1',
    },
    'callback that uses arguments': {
      code: `${inClass('go() { [5].forEach(function () { log(this.n + arguments[0]); }); }')}\nnew C().go();`,
      has: '.bind(this)',
      before: 'throws:TypeError',
      after: '6',
    },
    'async callback with a comment': {
      code: `${inClass('go() { setTimeout(async function /* soon */ () { log(this.n); }); }')}\nnew C().go();`,
      before: 'throws:TypeError',
      after: '1',
    },
    'DOM attribute': { lang: 'jsx', code: inClass('render() { return <a onClick={this.m} />; }') },
    'a constructor that only binds events':
      'class C { n = 1; constructor() { this.bindEvents(); } m() { log(this.n); } go() { setTimeout(this.m); } }',
    "an object's own key in a then": 'const o = { n: 1, go() { load().then(function () { log(this.n); }); } };',
    'an inherited method in a then':
      'class C extends Component { go() { load().then(function (rows) { this.setState({ rows }); }); } }',
    'left out of the list that is bound': `
      export class Clock {
        ticks = 0;
        constructor() {
          bindAll(this, ['start']);
          setTimeout(this.tick);
        }
        tick() {
          this.ticks++;
        }
      }`,
    'through a local': `
      export class Clock {
        ticks = 0;
        start() {
          const onTick = this.tick;
          setTimeout(onTick);
        }
        tick() {
          this.ticks++;
        }
      }`,
  },
  suggested: {
    'a typed instance whose optional parameter would get the index': {
      lang: 'ts',
      code: `
        class Api { base = '/'; url(path: string, version = 7) { return this.base + path + version; } }
        const all = (api: Api, paths: string[]) => paths.map(api.url);
        try { log(all(new Api(), ['a']).join()); } catch { log('threw'); }`,
      before: 'threw',
      after: '/a7',
    },
    "an unknown key in a prototype's then":
      'function C() {} C.prototype.go = function () { load().then(function () { this.result = 1; }); };',
    'a listener that is removed, with a constructor': {
      before: 'undefined',
      after: 'open',
      has: 'this.show = this.show.bind(this)',
      code: `
        class Panel {
          constructor() {
            this.state = 'open';
          }
          show() {
            log(this.state);
          }
          flash(target) {
            target.addEventListener('x', this.show);
            target.dispatchEvent(new Event('x'));
            target.removeEventListener('x', this.show);
            target.dispatchEvent(new Event('x'));
          }
        }
        new Panel().flash(new EventTarget());`,
    },
    'a listener that is removed, without a constructor': {
      has: 'show = async () => {',
      code: `
        export class Panel {
          state = 'open';
          async show() {
            log(this.state);
          }
          attach(target) {
            target.addEventListener('x', this.show);
            return () => target.removeEventListener('x', this.show);
          }
        }`,
    },
    'an optional parameter would get the index': {
      before: 'throws:TypeError',
      after: '["/a","/b"]',
      code: `
        class Api {
          base = '/';
          url(path, query = '') {
            return this.base + path + query;
          }
          urls(paths) {
            return paths.map(this.url);
          }
        }
        log(new Api().urls(['a', 'b']));`,
    },
    listener: inClass("go() { el.addEventListener('x', this.m); }"),
  },
  reported: {
    destructured: inClass('go() { const { m } = this; m(); }'),
    'a type error is expected inside': {
      lang: 'ts',
      code: `
        export class Clock {
          ticks = 1;
          start() {
            setTimeout(function () {
              // @ts-expect-error
              log(this.ticks);
            });
          }
        }`,
    },
    'a static function of Promise': `export const settled = (values) => values.map(Promise.resolve);`,
    'a callback inside another one': `
      export class Oven {
        heat = 1;
        wire(clock) {
          clock.at(function () {
            setTimeout(function () {
              log(this.heat);
            });
          });
        }
      }`,
  },
  kept: {
    'a callback that is also constructed':
      'const make = (F) => [F(), new F()]; class A { n = 1; go() { make(function () { try { this.n = 2; } catch {} }); log(this.n); } } new A().go();',
    'a selection supplies the element': `
      class Picker {
        value = '';
        read(inputs) {
          return inputs.map(function (index) {
            return index + this.value;
          });
        }
      }
      log(new Picker().read(Function('return { map: (fn) => fn.call({ value: "red" }, 0) }')()));`,
  },
});
