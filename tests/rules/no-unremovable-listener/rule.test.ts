import { testRule } from '../../support/rule-suite.js';

const fire =
  "const t = new EventTarget();\nconst p = new P();\np.on(t);\np.off(t);\nt.dispatchEvent(new Event('x'));\nlog('end');";

testRule('no-unremovable-listener', {
  quiet: {
    'stored bound function': "const f = o.m.bind(o); el.addEventListener('x', f); el.removeEventListener('x', f);",
    once: "el.addEventListener('x', () => f(), { once: true }); el.removeEventListener('x', f);",
    signal: "el.addEventListener('x', () => f(), { signal }); el.removeEventListener('x', f);",
    'bare function added too': "bus.on('x', () => f()); bus.on('x', f); bus.off('x', f);",
    'another event': "bus.on('x', () => f()); bus.off('y', f);",
    'another target': "a.on('x', () => f()); b.off('x', f);",
    'unknown factory': "bus.off('x', handlerFor(1));",
    'a listener of other code is put back inside a wrapper': `
      const [serve] = server.listeners('request');
      server.off('request', serve);
      server.on('request', (request) => serve(request));`,
    'the target is destroyed next': `
      export function close(player, view) {
        player.off('end', view.next.bind(view));
        player.destroy();
      }`,
    'one removal too many': `
      export function watch(video, onEnd) {
        video.addEventListener('ended', onEnd);
        return () => {
          video.removeEventListener('ended', onEnd);
          video.removeEventListener('error', onEnd);
        };
      }`,
  },
  suggested: {
    'two functions of a module': {
      code: "const t = new EventTarget();\nconst hit = () => log('hit');\nfunction on() { t.addEventListener('x', () => hit()); }\nfunction off() { t.removeEventListener('x', () => hit()); }\non();\noff();\nt.dispatchEvent(new Event('x'));",
      before: 'hit',
      after: '',
    },
    debounced:
      "import { debounce } from 'lodash'; function w() { window.addEventListener('x', debounce(f, 9)); return () => window.removeEventListener('x', f); }",
    'arrow added, method removed': {
      code: `class P {\n  m() { log('hit'); }\n  on(t) { t.addEventListener('x', () => this.m()); }\n  off(t) { t.removeEventListener('x', this.m); }\n}\n${fire}`,
      before: 'hit end',
      after: 'end',
    },
    prototype: {
      ecma: 2015,
      code: `function P() {}\nP.prototype.m = function () { log('hit'); };\nP.prototype.on = function (t) { t.addEventListener('x', this.m.bind(this)); };\nP.prototype.off = function (t) { t.removeEventListener('x', this.m.bind(this)); };\n${fire}`,
      before: 'hit end',
      after: 'end',
    },
    typed: {
      lang: 'ts',
      code: `class P {\n  m() { log('hit'); }\n  on(t: EventTarget) { t.addEventListener('x', this.m.bind(this)); }\n  off(t: EventTarget) { t.removeEventListener('x', this.m.bind(this)); }\n}\n${fire}`,
      before: 'hit end',
      after: 'end',
    },
  },
  fixed: {},
  reported: {
    'one end only': "socket?.off('data', function () { go(); });",
    'local made for the removal': "function stop() { const f = () => go(); bus.removeListener('x', f); }",
    'under another name': `
      export function watch(video, onEnd) {
        video.addEventListener('ended', onEnd);
        return () => video.removeEventListener('end', onEnd);
      }`,
    'in another phase': `
      export function watch(onScroll) {
        addEventListener('scroll', onScroll, true);
        return () => removeEventListener('scroll', onScroll);
      }`,
    'a factory is asked again': `
      function handlers() {
        return { onKey: () => log('key') };
      }
      export const open = () => document.addEventListener('keyup', handlers().onKey);
      export const close = () => document.removeEventListener('keyup', handlers().onKey);`,
  },
});
