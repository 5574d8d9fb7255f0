import { testRule } from '../../support/rule-suite.js';

const lodash = "import _ from 'lodash';\n";
const component = (body: string) => ({
  lang: 'jsx' as const,
  code: `${lodash}import { useRef } from 'react';\nexport function C({ save }) { ${body} return <a onClick={go} />; }`,
});

testRule('no-throwaway-wrapper', {
  quiet: {
    module: `${lodash}export const go = _.throttle(save, 9);`,
    field: `${lodash}class C { go = _.debounce(save, 9); }`,
    factory: `${lodash}export const make = (f) => _.once(f);`,
    captured: `${lodash}export function w() { const go = _.debounce(save); on(() => go()); }`,
    'called twice': `${lodash}export function f() { const m = _.memoize(g); return m(1) + m(1); }`,
    'recursive memo': `${lodash}export function f(n) { const m = _.memoize((k) => k && m(k - 1)); return m(n); }`,
    useMemo: component('const go = useMemo(() => _.debounce(save), [save]);'),
    useRef: component('const go = useRef(_.debounce(save)).current;'),
    'ref filled on first render': component('const r = useRef(); if (!r.current) r.current = _.debounce(save);'),
    'memo for one render': component('const m = _.memoize(save); xs.map((x) => x); m(1); m(2);'),
    'other once': "import { once } from 'node:events'; export function f(e) { const p = once(e, 'x'); return p; }",
    'in a test':
      "import debounce from 'lodash/debounce'; it('waits', () => { const slow = debounce(spy, 9); slow(); });",
    'a helper that listens once': "import { once } from './event.js'; export function f(el) { once(el, 'load', log); }",
    'a call in place of the function':
      "import throttle from 'lodash/throttle'; const move = (n) => { log(n); }; export function f(n) { throttle(move(n), 9); }",
    'a keeping hook under another name': {
      lang: 'jsx',
      code: `
        import { useRef as useCell } from 'react';
        import { throttle } from 'lodash';
        export function Pad({ draw }) {
          const paint = useCell(throttle(draw, 16));
          return <canvas onPointerMove={paint.current} />;
        }`,
    },
    'a component of Solid runs once': {
      lang: 'jsx',
      code: `
        import { createSignal } from 'solid-js';
        import { debounce } from 'lodash';
        export function Search() {
          const [, setQuery] = createSignal('');
          return <input onInput={debounce(setQuery, 200)} />;
        }`,
    },
    'a debounce that keeps its timers under a key': `
      import { debounce } from './timing.js';
      export const onResize = () => debounce(layOut, 200, 'resize')();`,
  },
  suggested: {
    'own helper': {
      code: 'function once(f) { let ran; return () => { if (!ran) f(); ran = true; }; }\nconst hi = () => log(1);\nfunction go() { once(hi)(); }\ngo();\ngo();',
      before: '1 1',
      after: '1',
    },
    'in a loop': "const throttle = require('lodash.throttle'); for (const x of xs) throttle(save, 9)(x);",
    render: { ...component('const go = _.throttle(save, 9);'), has: 'useMemo(() => _.throttle(save, 9), [save])' },
    hook: "import React from 'react'; import { debounce } from './util.js'; export const useSave = (f) => debounce(f, 9);",
    'a helper behind an alias of the project': `
      import { throttle } from '@utils/time';
      import { draw } from './draw.js';
      export function onMove(point) {
        throttle(draw, 16)(point);
      }`,
  },
  reported: {
    'never called': `${lodash}export function f(v) { _.debounce(() => save(v), 9); }`,
    method: `${lodash}class C { input(v) { const go = _.debounce(this.save); go.call(this, v); } }`,
    'class render': {
      lang: 'jsx',
      code: `${lodash}class C { render() { return <a onClick={_.debounce(this.save)} />; } }`,
    },
  },
});
