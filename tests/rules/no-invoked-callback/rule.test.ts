import { testRule } from '../../support/rule-suite.js';

const tick = "function tick(text = 'tick') { log(text); }\n";

testRule('no-invoked-callback', {
  quiet: {
    bind: `${tick}setTimeout(tick.bind(null, 1), 9);`,
    'factory on one path': 'function make(a) { if (a) return () => 1; } setTimeout(make(1));',
    'factory of an unknown value': 'const pick = (k) => handlers[k]; p.then(pick(1));',
    'code as text': 'const code = () => "go()"; setTimeout(code(), 9);',
    'listener object': 'const make = () => ({ handleEvent() {} }); el.addEventListener("x", make());',
    'selector of a delegated event': 'const selector = () => "a"; $(el).on("click", selector(), go);',
    'query of a collection': 'const query = () => ({ a: 1 }); db.find(query());',
    'delay argument': 'const delay = () => 9; setTimeout(go, delay());',
    'shadowed timer': `${tick}function f(setTimeout) { setTimeout(tick()); }`,
    'text prop of a component': { lang: 'jsx', code: 'const text = () => "On"; <Switch onLabel={text()} />;' },
    'a helper that takes the element first':
      'export function f(ui, el, key, fn) { ui.addEventListener(el, key.toLowerCase(), fn); }',
    'the catch of a schema': `
      const fallback = () => 3;
      export const retries = schema.number().catch(fallback());`,
    'the setState of a store': `
      const replaces = () => true;
      store.setState({}, replaces());`,
    'an empty stub in a test': {
      lang: 'jsx',
      code: `
        const ignore = () => {};
        it('renders', () => render(<button onClick={ignore()} />));`,
    },
  },
  fixed: {
    resolve: {
      code: "setTimeout(() => log('first'), 1);\nawait new Promise((resolve) => setTimeout(resolve(), 9));\nlog('slept');",
      before: 'slept first',
      after: 'first slept',
    },
    'state setter': {
      lang: 'jsx',
      code: 'function C() { const [on, setOn] = useState(false); return <a onClick={setOn(!on)} />; }',
    },
    'window.setTimeout': { code: `${tick}window.setTimeout(tick(), 9);`, has: '() => tick()' },
    'constant argument': {
      code: `${tick}const text = 'a';\nsetTimeout(tick(text), 9);\nlog('set');`,
      before: 'a set',
      after: 'set a',
    },
    'per-pass argument': {
      code: `${tick}for (let i = 0; i < 2; i++) setTimeout(tick(i));\nlog('set');`,
      before: '0 1 set',
      after: 'set 0 1',
    },
    'async method': {
      code: "class C { async poll() { log('poll'); } start() { setTimeout(this.poll(), 9); log('set'); } }\nnew C().start();",
      before: 'poll set',
      after: 'set poll',
    },

    listener: `${tick}el.addEventListener('x', tick()); bus.on('x', tick()); el.onclick = tick();`,
    ES5: {
      ecma: 5,
      code: "function tick() { log('tick'); }\nsetTimeout(tick());\nlog('set');",
      before: 'tick set',
      after: 'set tick',
    },
    JSX: {
      lang: 'tsx',
      code: 'function save(id: number): void { log(id); } const B = ({ id }: { id: number }) => <a onClick={save(id)} />;',
    },
  },
  suggested: {
    finally: {
      code: `${tick}Promise.resolve().finally(tick()).catch(log);\nlog('set');`,
      before: 'tick set',
      after: 'set tick',
    },
    'shared counter': {
      code: `${tick}for (var i = 0; i < 2; i++) setTimeout(tick(i));\nlog('set');`,
      before: '0 1 set',
      after: 'set 0 1',
    },
    'property argument': {
      code: `${tick}const o = { n: 1 };\nsetTimeout(tick(o.n));\no.n++;\nlog('set');`,
      before: '1 set',
      after: 'set 1',
    },
    'mutated object': `${tick}const o = { n: 1 }; setTimeout(tick(o)); o.n++;`,
    'next link reads the value': `${tick}p.then(tick()).then((value) => log(value));`,
    'rejection handler': `${tick}p.then(go, tick());`,
    effect: `import { useEffect } from 'react'; ${tick}useEffect(tick(), []);`,
    'an effect returns no promise': {
      lang: 'jsx',
      has: '() => { load(); }',
      code: `
        import { useEffect } from 'react';
        async function load() {
          await fetch('/');
        }
        export function Page() {
          useEffect(load(), []);
        }`,
    },
    'an event that may be over': `
      function start() {
        log('started');
      }
      window.addEventListener('load', start());`,
    'a handler of the global object': `
      function route() {
        show(location.hash);
      }
      onhashchange = route();`,
  },
  kept: {
    'the call is the only first run': `
      const layOut = () => void log('laid out');
      new EventTarget().addEventListener('resize', layOut());`,
    'the call also runs when the chain fails': `
      function hideSpinner() {
        log('hidden');
      }
      Promise.reject(new Error()).then(hideSpinner()).catch(() => log('failed'));`,
    'the call stands in a try': `
      function restore(text) {
        log(JSON.parse(text));
      }
      try {
        setTimeout(restore('{'));
      } catch {
        log('ignored');
      }`,
    'the argument is emptied under another name': `
      function send(batch) {
        log(batch.length);
      }
      const queue = { events: [1, 2] };
      const batch = queue.events;
      setTimeout(send(batch));
      queue.events.length = 0;`,
    'the next line needs what the call sets up': `
      let chart;
      function create() {
        chart = { size: 1 };
      }
      setTimeout(create());
      log(chart.size);`,
    'the state changes right after': `
      const input = { value: 'hi' };
      function send() {
        log(input.value);
      }
      setTimeout(send());
      input.value = '';`,
  },
});
