import { testRule } from '../../support/rule-suite.js';

testRule('no-missing-await', {
  quiet: {
    'a link that is not returned': `
      export const publish = (url) =>
        ready()
          .then(() => {
            fetch(url);
          })
          .then(finish);`,
    'a timer that also does something': `
      const later = (work) => new Promise((resolve) => setTimeout(() => resolve(work()), 5));
      export async function run(work) {
        later(work);
      }`,
    'a call that is started ahead of another wait': `
      export async function submit(url) {
        fetch(url);
        await ready();
      }`,
    'a promise that is stored, returned, chained or collected': `
      async function load(id) {
        return id;
      }
      export async function start(store) {
        store.pending = load(1);
        load(2).then(show);
        await Promise.all([load(3), load(4)]);
        return load(5);
      }`,
    'a test of a variable that may be unset': `
      async function load() {
        return 1;
      }
      let pending;
      export function loadOnce() {
        if (!pending) pending = load();
        return pending;
      }`,
    'a test ahead of the await': `
      async function load() {
        return 1;
      }
      export async function show() {
        const request = load();
        if (request) log(await request);
      }`,
    'a test of a call that may be skipped': `
      const client = {
        async load() {
          return 1;
        },
      };
      export const isStarted = () => (client?.load() ? 1 : 0);`,
    'questions about the promise itself': `
      async function load() {
        return 1;
      }
      export const facts = (other, key) => [
        typeof load(),
        load() instanceof Promise,
        'then' in load(),
        load() === other,
        load().constructor,
        load()[key],
      ];`,
    'a property that the file puts on the promise': `
      async function load() {
        return 1;
      }
      export function start(cancel) {
        const request = load();
        request.cancel = cancel;
        later(() => request.cancel());
        return request;
      }`,
    'an async generator': `
      async function* pages() {
        yield 1;
      }
      export const first = () => pages().next();`,
    'a decorated method': {
      lang: 'ts',
      code: `
        export class Shop {
          @task async load() {
            return 1;
          }
          start() {
            return this.load().isRunning;
          }
        }`,
    },
    'a function that is reassigned': `
      let isReady = async () => true;
      export const replace = (next) => (isReady = next);
      export const state = () => (isReady() ? 1 : 0);`,
    'a promise that may be missing': {
      lang: 'ts',
      code: `
        export const isBusy = (pending: () => Promise<void> | undefined) => (pending() ? 1 : 0);`,
    },
    'an overloaded method': {
      lang: 'ts',
      code: `
        interface Store {
          size(): Promise<number>;
          size(isCached: true): number;
        }
        export const twice = (store: Store) => store.size(true) * 2;`,
    },
    'a return under a mere catch': `
      export async function read(url) {
        try {
          return fetch(url);
        } catch {
          return null;
        }
      }`,
    'a finally that logs, ends a timeout, or touches something else': `
      export async function read(url, timer, meter) {
        try {
          return fetch(url);
        } finally {
          console.log();
          clearTimeout(timer);
          meter.tick();
        }
      }`,
    'a call that is only started, or marked with void': `
      export async function track(url) {
        void fetch(url);
        await ready();
        fetch(url);
      }`,
    'a call that is started by a function which cannot wait': `
      export function track(url) {
        fetch(url);
        return true;
      }`,
    'a function that deals with its own failures': `
      async function ping() {
        try {
          await send();
        } catch (error) {
          log(error);
        }
      }
      export async function start() {
        ping();
        await ready();
      }`,
    'a function that starts itself again, and one that is run on the spot': `
      export async function poll() {
        await ready();
        poll();
        (async () => {
          await send();
        })();
        await ready();
      }`,
    'the last link of a chain': `
      export function start(url) {
        ready().then(() => {
          fetch(url);
        });
      }`,
    'awaited elsewhere, with other arguments or without the callback': `
      export async function run(api) {
        await api.list(1, 2);
        await api.read('a');
        return [api.list(1).length, api.read(() => {}).id];
      }`,
    'a dispatcher that is awaited for another action': `
      export async function run(dispatch) {
        await dispatch(load());
        return dispatch(select()).id;
      }`,
    'awaited once, and mostly not': `
      export async function run(api) {
        await api.find(1);
        return api.find(2).id + api.find(3).id;
      }`,
    'a call that is started while a failure is handled': `
      export async function run(url) {
        try {
          await work();
        } catch {
          fetch(url);
          await rest();
        }
      }`,
    'a test of a promise that is then collected': `
      async function load() {
        return 1;
      }
      export function start(all) {
        const request = load();
        if (request) all.push(request);
      }`,
    'awaited elsewhere, and here a builder': `
      export async function run(db) {
        await db.select('a');
        return db.select('b').where('c');
      }`,
    'a promise that is also collected': `
      const list = async () => [1];
      export async function show() {
        const request = list();
        if (request) log('started');
        return Promise.all([request]);
      }`,
  },
  fixed: {
    'a pause': {
      before: 'second first',
      after: 'first second',
      code: `
        const pause = (time) => new Promise((resolve) => setTimeout(resolve, time));
        async function run() {
          setTimeout(() => log('first'), 1);
          pause(5);
          log('second');
        }
        run();`,
    },
    'work ahead of the exit': `
      import { writeFile } from 'node:fs/promises';
      export async function finish(report) {
        writeFile('report.txt', report);
        process.exit(1);
      }`,
    'a test': {
      before: 'open',
      after: 'shut',
      code: `
        async function isAllowed(user) {
          return user === 'root';
        }
        async function enter(user) {
          if (!isAllowed(user)) return 'shut';
          return 'open';
        }
        log(await enter('guest'));`,
    },
    'the left side of a fallback': {
      before: '[{}]',
      after: '["none"]',
      code: `
        const find = async () => null;
        async function show() {
          log([find() ?? 'none']);
        }
        await show();`,
    },
    'a comparison with null': {
      before: 'false',
      after: 'true',
      code: `
        const find = async () => null;
        async function show() {
          log(find() === null);
        }
        await show();`,
    },
    'a property, through a variable': {
      before: 'undefined',
      after: 'Ada',
      has: 'const user = await findUser()',
      code: `
        async function findUser() {
          return { name: 'Ada' };
        }
        async function greet() {
          const user = findUser();
          log(user.name);
        }
        await greet();`,
    },
    'a pattern, from a method': {
      before: 'undefined',
      after: '3',
      code: `
        class Cart {
          async totals() {
            return { sum: 3 };
          }
          async show() {
            const { sum } = this.totals();
            log(sum);
          }
        }
        await new Cart().show();`,
    },
    'arithmetic, a comparison and a template': {
      before: 'NaN false [object Promise]',
      after: '4 true 2',
      code: `
        const count = () => Promise.resolve(2);
        async function show() {
          log(count() * 2, count() === 2, \`\${count()}\`);
        }
        await show();`,
    },
    'spread, iterated and destructured': {
      before: 'throws:TypeError',
      after: '[1] 1 1',
      code: `
        const list = async () => [1];
        async function show() {
          log([...list()]);
          for (const item of list()) log(item);
          const [first] = list();
          log(first);
        }
        await show();`,
    },
    serialised: {
      before: '{} {"rows":{}}',
      after: '[1] {"rows":[1]}',
      code: `
        const list = async () => [1];
        async function show() {
          const rows = list();
          log(JSON.stringify(list()), JSON.stringify({ rows }));
        }
        await show();`,
    },
    'a promise that is also chained keeps its name': {
      before: 'undefined done',
      after: 'done 1',
      code: `
        const list = async () => [1];
        async function show() {
          const request = list();
          request.then(() => log('done'));
          log(request.length);
        }
        await show();`,
    },
    'a promise of a function, which is called': {
      before: 'throws:TypeError',
      after: '1',
      code: `
        const loadParser = async () => (text) => text.length;
        async function show() {
          log(loadParser()('a'));
        }
        await show();`,
    },
    'the body of a response': `
      export async function title(url) {
        const response = await fetch(url);
        return response.json().title;
      }`,
    'a file of fs/promises': `
      import { readFile } from 'node:fs/promises';
      export const config = async (path) => JSON.parse(readFile(path, 'utf8'));`,
    'a method of a Vue component': `
      export default {
        methods: {
          async isValid() {
            return this.name !== '';
          },
          async submit() {
            if (this.isValid()) this.$emit('save');
          },
        },
      };`,
    'a method of an interface': {
      lang: 'ts',
      before: 'found',
      after: 'none',
      code: `
        interface Store {
          has(key: string): Promise<boolean>;
        }
        async function show(store: Store) {
          log(!store.has('a') ? 'none' : 'found');
        }
        void show({ has: async () => false });`,
    },
    'a variable that is declared as a promise': {
      lang: 'ts',
      before: '[object Promise]',
      after: '2',
      code: `
        const count = async () => 2;
        async function show() {
          const total: Promise<number> = count();
          log(\`\${total}\`);
        }
        void show();`,
    },
    'a finally that resets what the work runs under': {
      before: 'false',
      after: 'true',
      code: `
        let isBusy = false;
        async function work() {
          await null;
          return isBusy;
        }
        async function run() {
          isBusy = true;
          try {
            return work();
          } finally {
            isBusy = false;
          }
        }
        log(await run());`,
    },
    'a check that only throws': {
      before: 'deleted throws:RangeError',
      after: 'refused',
      code: `
        async function assertOwner(user) {
          if (user !== 'root') throw new RangeError(user);
        }
        async function remove(user) {
          assertOwner(user);
          log('deleted');
        }
        await remove('guest').catch(() => log('refused'));`,
    },
    'a finally that closes what the work was given': {
      before: 'closed',
      after: 'rows',
      code: `
        async function query(link) {
          await null;
          return link.isOpen ? 'rows' : 'closed';
        }
        async function read(link) {
          try {
            return query(link);
          } finally {
            link.close();
          }
        }
        log(
          await read({
            isOpen: true,
            close() {
              this.isOpen = false;
            },
          }),
        );`,
    },
  },
  suggested: {
    'at the top level': {
      before: 'undefined',
      after: '1',
      code: `
        const list = async () => [1];
        log(list().length);`,
    },
    'a type that allows a promise': {
      lang: 'ts',
      before: 'yes',
      after: 'no',
      code: `
        async function ask(check: () => boolean | Promise<boolean>) {
          log(check() ? 'yes' : 'no');
        }
        void ask(async () => false);`,
    },
    'awaited elsewhere': `
      export async function compare(api) {
        const mine = await api.profile('me');
        const hers = await api.profile('her');
        return mine.age + hers.age - api.profile('you').age;
      }`,
    "a query, where another model's is awaited": `
      export async function count(db) {
        const users = await db.user.findMany();
        const teams = await db.team.findMany();
        return users.length + teams.length + db.post.findMany().length;
      }`,
  },
  reported: {
    'in a function that cannot wait': `
      async function isAllowed() {
        return false;
      }
      export const state = () => (isAllowed() ? 'open' : 'shut');`,
    'a test of a function without a result': `
      async function save() {
        await send();
      }
      export async function submit() {
        if (save()) log('saved');
      }`,
  },
  kept: {
    'a promise that is handed on as well': `
      const list = async () => [1];
      const watch = (promise) => promise.then((rows) => log(rows));
      async function show() {
        const request = list();
        watch(request);
        if (request.length > 5) log('many');
      }
      await show();`,
    'a promise that is put in a table as well': `
      const list = async () => [1];
      const requests = new Map();
      async function show() {
        const request = list();
        requests.set('a', request);
        if (request.length > 5) log('many');
      }
      await show();
      log(requests.get('a') instanceof Promise);`,
  },
});
