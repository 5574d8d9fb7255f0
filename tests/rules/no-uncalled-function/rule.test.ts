import { testRule } from '../../support/rule-suite.js';

const ok = 'const ok = () => false;\n';
const USER = 'class User { isAdmin() { return false; } }';

testRule('no-uncalled-function', {
  quiet: {
    'a type guard that asserts a class': {
      lang: 'ts',
      code: `${USER} export const isUser = (x: unknown) => { const user = x as User; return !!user.isAdmin; };`,
    },
    'an optional method of a typed instance': {
      lang: 'ts',
      code: 'class User { isAdmin?() { return false; } } export const f = (user: User) => (user.isAdmin ? 1 : 2);',
    },
    'a typed instance whose method guards its call': {
      lang: 'ts',
      code: `${USER} export const f = (user?: User) => user?.isAdmin && user.isAdmin();`,
    },
    'computed property of a component':
      'export default { computed: { on() { return true; }, label() { return this.on ? 1 : 2; } } };',
    typeof: `${ok}if (typeof ok === 'function') go();`,
    identity: `${ok}if (ok === other || ok != null || ok instanceof Function) go();`,
    'guard with &&': `${ok}ok && ok();`,
    'early exit before the call': 'class C { m() { return 1; } n() { if (!this.m) return; this.m(); } }',
    reassigned: 'let f = () => 1; f = null; if (f) go();',
    'method that is cleared': 'class C { m() { return 1; } stop() { this.m = null; } n() { return this.m ? 1 : 2; } }',
    getter: 'class C { get m() { return 1; } n() { return this.m + 1; } }',
    'var before its line': 'if (!f) go(); var f = function () { return 1; };',
    'tagged template': `${ok}css\`color: \${ok}\`;`,
    'feature test': "if (Date.now && ''.trim) go();",
    'unknown receiver': 'export const f = (entry) => (entry.isDirectory ? 1 : 2);',
    'unsubscriber that is dropped': 'function on(f) { all.push(f); return () => all.pop(); } on(go);',
    'Vue watchers':
      "export default { watch: { open() {}, value() { if (this.open) log(1); }, type() { return this.type === 'a'; } } };",
    'a test that guards an element': {
      lang: 'jsx',
      code: 'function Cursor() { return null; } export const view = <p>{Cursor && <Cursor />}</p>;',
    },
    'the data of a Vue component':
      "export default { props: ['data'], data() { return {}; }, created() { const { data } = this; if (data) log(1); } };",
    'a method that a user can switch off':
      'class C { discover(page) { return page; } go(page) { if (this.discover) this.queue(page); } }',
    'a name that is marked as used': 'function compress(value) { return value; } compress;',
    'a method that Babel has compiled':
      "createClass(Flag, [{ key: 'isOn', value: function isOn() { return this.value === true; } }]);",
    'a watcher reads the property that it is named after': `
      export const watchers = {
        open() {
          if (this.open) this.focus();
        },
      };`,
    'a test for a method of numbers': {
      lang: 'ts',
      code: `
        export function at(index: number) {
          if (!index.toFixed) throw new TypeError('no number');
        }`,
    },
    'source as text': `${ok}const a = '' + ok, script = 'run(' + ok + ')';`,
  },
  doubted: {},
  suggested: {
    statement: { code: "function start() { log('on'); }\nstart;", before: '', after: 'on' },
    'an async check is awaited': {
      before: 'in',
      after: 'out',
      code: `
        async function isMember() {
          return false;
        }
        async function enter() {
          log(isMember ? 'in' : 'out');
        }
        await enter();`,
    },
  },
  fixed: {
    'a parameter typed as a class': {
      lang: 'ts',
      code: `${USER}
        export const door = (user: User) => (!user.isAdmin ? 'out' : 'in');`,
      has: '!user.isAdmin()',
    },
    'an element of a typed list': {
      lang: 'ts',
      code: `${USER}
        function greet(users: User[]) { for (const user of users) log(user.isAdmin ? 'in' : 'out'); }
        greet([new User()]);`,
      before: 'in',
      after: 'out',
    },
    'template with brackets': 'const n = () => 1; log(`Items (${n}), n=${n}`);',
    'annotated stats': {
      lang: 'ts',
      code: "import type { Stats } from 'fs'; export const f = (s: Stats) => !s.isFile;",
    },
    'right of &&': { code: `${ok}if (true && ok) log('yes'); else log('no');`, before: 'yes', after: 'no' },
    'left of &&': { code: `${ok}log(ok && 'yes');`, before: 'yes', after: 'false' },
    comparison: { code: 'function size() { return 2; }\nlog(size > 1);', before: 'false', after: 'true' },
    equality: { code: `${ok}log(ok === false);`, before: 'false', after: 'true' },
    template: {
      code: "const user = { name() { return 'a'; } };\nlog(`hi ${user.name}`.length > 9);",
      before: 'true',
      after: 'false',
    },
    prototype:
      'function J() {} J.prototype.done = function () { return true; }; J.prototype.run = function () { while (!this.done) go(); };',
    CommonJS: 'exports.ready = function () { return true; }; exports.run = function () { if (exports.ready) go(); };',
    'chain of thunks': 'const lazy = (a) => () => a; log(lazy(1) * 2);',
    'awaited stat': "import { stat } from 'node:fs/promises'; const s = await stat(p); if (s.isFile) go();",
    'stat callback': "require('fs').stat(p, (error, s) => { if (s.isFile) go(); });",
    'directory entry':
      "import fs from 'fs'; for (const e of fs.readdirSync(p, { withFileTypes: true })) if (e.isDirectory) go();",
    'Date.now': 'const took = Date.now - start;',
    'annotated date': { lang: 'ts', code: 'export const f = (d: Date) => `${d.getFullYear}`;' },
  },
  reported: {
    'stored partial application': 'const add = (a) => (b) => a + b; const inc = add(1); log(inc * 2);',
    'needs an argument': 'const isOld = (n) => n > 9; if (isOld) go();',
    'chain as a statement': 'const set = (k) => (v) => log(k, v); set(1);',
    'an async check where nothing can wait': `
      async function isMember() {
        return false;
      }
      export const door = () => (isMember ? 'in' : 'out');`,
  },
});
