import { withReact } from '../../properties/mock-react.js';
import { testRule } from '../../support/rule-suite.js';

testRule('no-leaked-callback', {
  quiet: {
    'an effect with its clean-up': `
      export function useKey(onKey) {
        useEffect(() => {
          const listener = (event) => onKey(event.key);
          const timer = setInterval(onKey, 9);
          window.addEventListener('keydown', listener);
          return () => {
            clearInterval(timer);
            window.removeEventListener('keydown', listener);
          };
        }, [onKey]);
      }`,
    'once, a signal, a one-time event and a timeout': `
      export function useKey(onKey, signal) {
        useEffect(() => {
          window.addEventListener('keydown', () => onKey(), { once: true });
          window.addEventListener('keyup', () => onKey(), { signal });
          window.addEventListener('load', () => onKey());
          setTimeout(onKey, 9);
        }, [onKey, signal]);
      }`,
    'a target that the effect makes': `
      export function useImage(source, onFail) {
        useEffect(() => {
          const image = new Image();
          image.addEventListener('error', () => onFail());
          image.src = source;
        }, [source, onFail]);
      }`,
    'a target that the file closes': `
      import { socket } from './socket';
      export function useFeed(onPost) {
        useEffect(() => {
          socket.on('post', (post) => onPost(post));
          return () => socket.close();
        }, [onPost]);
      }`,
    'a handle that is returned or handed on': `
      import { store } from './store';
      export function useFeed(onPost, keep) {
        useEffect(() => store.subscribe(() => onPost()), [onPost]);
        useEffect(() => {
          keep(setInterval(onPost, 9));
        }, [onPost, keep]);
      }`,
    'a listener that is handed on': `
      export function useKey(onKey, removeLater) {
        useEffect(() => {
          const listener = () => onKey();
          window.addEventListener('keydown', listener);
          removeLater(listener);
        }, [onKey, removeLater]);
      }`,
    'an effect that runs again only for another target': `
      export function useClicks(element) {
        useEffect(() => {
          element.addEventListener('click', () => log('click'));
        }, [element]);
      }`,
    "an observer of the component's own element, made once": `
      export function useSize(element) {
        useEffect(() => {
          new ResizeObserver(() => log('size')).observe(element);
        }, []);
      }`,
    'module level': `
      window.addEventListener('resize', () => log('size'));
      setInterval(() => log('tick'), 9);`,
    'a root that lives as long as the page': {
      lang: 'jsx',
      code: `
        function Page() {
          useEffect(() => {
            window.addEventListener('resize', () => log('size'));
          }, []);
          return null;
        }
        createRoot(document.body).render(<Page />);`,
    },
    'an inner function whose clean-up the effect returns': `
      export function useTick(onTick) {
        useEffect(() => {
          const start = () => {
            const timer = setInterval(onTick, 9);
            return () => clearInterval(timer);
          };
          return start();
        }, [onTick]);
      }`,
    'an async effect whose clean-up is empty': `
      export function useLoad(load) {
        useEffect(async () => {
          await load();
          return () => {};
        }, [load]);
      }`,
    'Vue: removed on unmount': `
      import { onMounted, onUnmounted } from 'vue';
      export function useWidth(measure) {
        onMounted(() => window.addEventListener('resize', measure));
        onUnmounted(() => window.removeEventListener('resize', measure));
      }`,
    "Vue: a listener on the component's own element": `
      export default {
        mounted() {
          this.$el.addEventListener('click', () => this.open());
        },
      };`,
    'Svelte: a mount that returns its clean-up': `
      import { onMount } from 'svelte';
      onMount(() => {
        const timer = setInterval(tick, 9);
        return () => clearInterval(timer);
      });`,
    'Angular: streams that end': {
      lang: 'ts',
      code: `
        import { Component } from '@angular/core';
        @Component({})
        export class Badge {
          own = new Subject();
          constructor(
            private cart: Cart,
            private route: ActivatedRoute,
          ) {}
          ngOnInit() {
            this.cart.items$.pipe(take(1)).subscribe(show);
            this.cart.items$.pipe(takeUntilDestroyed()).subscribe(show);
            this.cart.load().subscribe(show);
            this.route.params.subscribe(show);
            this.own.subscribe(show);
          }
        }`,
    },
    'Angular: a service, which lives as long as the page': {
      lang: 'ts',
      code: `
        import { Injectable } from '@angular/core';
        @Injectable()
        export class Totals {
          constructor(private cart: Cart) {
            this.cart.items$.subscribe(show);
          }
        }`,
    },
    'a disposable class that ends what it starts': `
      export class Clock {
        start() {
          this.timer = setInterval(() => this.tick(), 9);
        }
        dispose() {
          clearInterval(this.timer);
        }
      }`,
    'a class that has no end': `
      export class Clock {
        constructor() {
          setInterval(() => this.tick(), 9);
        }
      }`,
  },
  doubted: {},
  fixed: {
    'a listener for each value of a prop': {
      before: '1 2 1 2',
      after: '2',
      code: withReact(`
        const bus = new EventTarget();
        function Room({ id }) {
          React.useEffect(() => {
            bus.addEventListener('message', () => log(id));
          }, [id]);
        }
        React.render(Room, { id: 1 });
        React.render(Room, { id: 2 });
        bus.dispatchEvent(new Event('message'));
        React.unmount();
        bus.dispatchEvent(new Event('message'));`),
    },
    'a named listener that captures, in an effect without a list': {
      before: '1 2',
      after: '2',
      code: withReact(`
        const bus = new EventTarget();
        function Room({ id }) {
          React.useEffect(() => {
            const show = () => log(id);
            bus.addEventListener('message', show, { capture: false, passive: true });
          });
        }
        React.render(Room, { id: 1 });
        React.render(Room, { id: 2 });
        bus.dispatchEvent(new Event('message'));`),
    },
    'an interval and an observer': {
      has: 'observer.disconnect()',
      code: `
        export function useSize(onSize) {
          useEffect(() => {
            setInterval(() => onSize(), 9);
            const observer = new ResizeObserver(onSize);
            observer.observe(document.body);
          }, [onSize]);
        }`,
    },
    'two intervals': `
      export function useTicks(onTick) {
        useEffect(() => {
          setInterval(() => onTick(1), 9);
          setInterval(() => onTick(2), 90);
        }, [onTick]);
      }`,
    'in TypeScript': {
      lang: 'ts',
      code: `
        declare const React: { useEffect(run: () => void | (() => void), list: unknown[]): void };
        export function useKey(key: string) {
          React.useEffect(() => {
            window.addEventListener('keydown', (event: KeyboardEvent) => log(event.key === key), true);
          }, [key]);
        }`,
    },
    'a function of the module, which the DOM adds only once': `
      const onResize = () => log('size');
      export function useSize(id) {
        useEffect(() => {
          window.addEventListener('resize', onResize);
        }, [id]);
      }`,
    'a mount without a clean-up': {
      before: 'heard end',
      after: 'end',
      code: withReact(`
        const bus = new EventTarget();
        function Room() {
          React.useEffect(() => {
            bus.addEventListener('message', () => log('heard'));
          }, []);
        }
        React.render(Room);
        React.unmount();
        bus.dispatchEvent(new Event('message'));
        log('end');`),
    },
  },
  suggested: {
    'behind an early return': `
      export function useSize(id) {
        useEffect(() => {
          if (typeof window === 'undefined') return;
          window.addEventListener('resize', () => log(id));
        }, [id]);
      }`,
    'Svelte: a mount': {
      has: 'clearInterval(interval)',
      code: `
        import { onMount } from 'svelte';
        onMount(() => {
          setInterval(() => log('tick'), 9);
        });`,
    },
    'Svelte: an effect': `
      let width = $state(0);
      $effect(() => {
        window.addEventListener('resize', () => (width = innerWidth));
      });`,
    'a guard that holds later runs off': `
      export function useSize(id, started) {
        useEffect(() => {
          if (started.current) return;
          started.current = true;
          window.addEventListener('resize', () => log(id));
        }, [id, started]);
      }`,
    'an emitter': {
      has: "socket.off('post', handlePost)",
      code: `
        import { socket } from './socket';
        export function useFeed(room) {
          useEffect(() => {
            socket.on('post', (post) => log(room, post));
          }, [room]);
        }`,
    },
  },
  reported: {
    'a clean-up of an async effect': `
      export function useTick(onTick) {
        useEffect(async () => {
          await ready();
          const timer = setInterval(onTick, 9);
          return () => clearInterval(timer);
        }, [onTick]);
      }`,
    'a clean-up that is not returned': `
      export function useTick(onTick) {
        useEffect(() => {
          const timer = setInterval(onTick, 9);
          () => clearInterval(timer);
        }, [onTick]);
      }`,
    'a clean-up that is returned to then': `
      export function useFeed(url) {
        useEffect(() => {
          connect(url)
            .then((link) => {
              return () => link.close();
            })
            .catch(log);
        }, [url]);
      }`,
    'a clean-up of an inner function whose result is dropped': `
      export function useTick(onTick) {
        useEffect(() => {
          function start() {
            const timer = setInterval(onTick, 9);
            return () => clearInterval(timer);
          }
          start();
        }, [onTick]);
      }`,
    'Svelte: a clean-up of an async mount': `
      import { onMount } from 'svelte';
      onMount(async () => {
        const link = await connect();
        return () => link.close();
      });`,
    'a subscription for each value of a prop': `
      import { store } from './store';
      export function useItem(id) {
        useEffect(() => {
          store.subscribe(() => log(id));
        }, [id]);
      }`,
    'a target in a ref, which may be cleared by then': `
      export function useClicks(box, id) {
        useEffect(() => {
          box.current.addEventListener('click', () => log(id));
        }, [id]);
      }`,
    'a listener that takes its types from its place': {
      lang: 'ts',
      code: `
        declare const React: { useEffect(run: () => void | (() => void), list: unknown[]): void };
        export function useKey(key: string) {
          React.useEffect(() => {
            window.addEventListener('keydown', (event) => log(event.key === key));
          }, [key]);
        }`,
    },
    'a class component, through a method': `
      export class Clock extends Component {
        componentDidMount() {
          this.start();
        }
        start() {
          setInterval(() => this.forceUpdate(), 9);
        }
      }`,
    'Vue: a hook': `
      import { onMounted } from 'vue';
      export function useWidth(width) {
        onMounted(() => {
          window.addEventListener('resize', () => (width.value = innerWidth));
        });
      }`,
    'Vue: an option': `
      export default {
        mounted() {
          document.addEventListener('keydown', this.onKey);
        },
      };`,
    'Angular: streams of injected services': {
      lang: 'ts',
      code: `
        import { Component, inject } from '@angular/core';
        @Component({})
        export class Badge {
          session = inject(Session);
          constructor(private cart: Cart) {
            this.session.user$.subscribe((user) => log(user));
          }
          ngOnInit() {
            this.cart.items$.pipe(map(count)).subscribe((size) => log(size));
          }
        }`,
    },
    'a disposable class': `
      export class Tooltip {
        constructor() {
          window.addEventListener('scroll', () => this.place());
        }
        follow() {
          setInterval(() => this.place(), 9);
        }
        dispose() {
          this.node.remove();
        }
      }`,
  },
  kept: {
    'a listener that is delegated by a selector': withReact(`
      const listeners = new Map();
      const table = {
        on: (type, selector, listener) => listeners.set(listener, selector),
        off(type, selector, listener) {
          if (typeof selector !== 'string') throw new TypeError();
          listeners.delete(listener);
        },
      };
      function Rows({ id }) {
        React.useEffect(() => {
          table.on('click', '.row', () => log(id));
        }, [id]);
      }
      React.render(Rows, { id: 1 });
      React.unmount();
      log('gone');`),
    'a listener whose name is used again': withReact(`
      const bus = new EventTarget();
      function Room({ id, handleMessage }) {
        React.useEffect(() => {
          bus.addEventListener('message', () => handleMessage(id));
        }, [id, handleMessage]);
      }
      React.render(Room, { id: 1, handleMessage: log });
      bus.dispatchEvent(new Event('message'));`),
  },
});
