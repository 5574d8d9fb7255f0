import { testRule } from '../../support/rule-suite.js';

testRule('no-unremovable-listener', {
  quiet: {
    'two additions, or two removals': `
      const onOpen = () => log(1);
      const onShut = () => log(2);
      export function start() {
        window.addEventListener('resize', onOpen);
      }
      export function stop() {
        window.removeEventListener('resize', onOpen);
        window.removeEventListener('resize', onShut);
      }`,
    'another name for the same function': `
      const onResize = () => log(1);
      const listener = onResize;
      export const start = () => window.addEventListener('resize', listener);
      export const stop = () => window.removeEventListener('resize', onResize);`,
    'a function that other code may add': `
      const onOpen = () => log(1);
      const onShut = () => log(2);
      register(onShut);
      export const start = () => window.addEventListener('resize', onOpen);
      export const stop = () => window.removeEventListener('resize', onShut);`,
  },
  reported: {
    'another function than the one added': `
      export function watch() {
        const onScroll = () => log('scroll');
        const onResize = () => log('size');
        window.addEventListener('scroll', onScroll);
        return () => window.removeEventListener('scroll', onResize);
      }`,
    "a caller's function, which was added in a wrapper": `
      export const bridge = {
        subscribe(channel, callback) {
          ipc.on(channel, (event, data) => callback(data));
        },
        unsubscribe(channel, listener) {
          ipc.removeListener(channel, listener);
        },
      };`,
    'a field could not yet bind what the constructor sets': {
      lang: 'ts',
      code: `
        export class Panel {
          onResize: () => void;
          constructor(onResize: () => void) {
            this.onResize = onResize;
          }
          open() {
            window.addEventListener('resize', this.onResize.bind(this));
          }
          close() {
            window.removeEventListener('resize', this.onResize.bind(this));
          }
        }`,
    },
  },
  suggested: {
    'a function that every run shares': `
      function refresh() {
        log('size');
      }
      export function watch() {
        window.addEventListener('resize', () => refresh());
        return () => window.removeEventListener('resize', refresh);
      }`,
    'a target that is a parameter of each method': `
      export class Drag {
        attach(node) {
          node.addEventListener('click', this.grab.bind(this));
        }
        detach(node) {
          node.removeEventListener('click', this.grab.bind(this));
        }
        grab() {
          log(this);
        }
      }`,
    "a method that the parent's constructor may call": {
      lang: 'ts',
      code: `
        export class Panel extends Widget {
          setUp() {
            window.addEventListener('resize', this.place.bind(this));
          }
          tearDown() {
            window.removeEventListener('resize', this.place.bind(this));
          }
          place() {
            log(this);
          }
        }`,
    },
  },
  fixed: {
    'the last field keeps its comment': {
      lang: 'ts',
      has: 'width = 0; // In pixels.',
      code: `
        export class Panel {
          width = 0; // In pixels.
          constructor() {
            window.addEventListener('resize', this.place.bind(this));
          }
          close() {
            window.removeEventListener('resize', this.place.bind(this));
          }
          place() {
            log(this.width);
          }
        }`,
    },
    'a wrapper that keeps the event from a rest parameter': `
      export function watch() {
        function show(...values) {
          log(values);
        }
        window.addEventListener('resize', (event) => show(event));
        return () => window.removeEventListener('resize', show);
      }`,
  },
});
