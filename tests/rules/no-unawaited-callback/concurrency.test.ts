import { testRule } from '../../support/rule-suite.js';

testRule('no-unawaited-callback', {
  quiet: {
    'an awaited query with a map of its own': `
      export async function migrate(db) {
        await db.cursor().map(async (row) => {
          await save(row);
        });
      }`,
  },
  doubted: {
    'a wait between the work and the read': `
      export async function total(ids) {
        let sum = 0;
        ids.forEach(async (id) => {
          sum += await price(id);
        });
        await idle();
        return sum;
      }`,
  },
  suggested: {
    'callbacks that wait for an event': `
      export async function run(gate) {
        const done = [];
        const ids = [1, 2];
        ids.forEach(async (id) => {
          await gate;
          done.push(id);
        });
        return done.length;
      }`,
    'callbacks that go on until told': `
      export async function run(queue) {
        const done = [];
        const ids = [1, 2];
        ids.forEach(async (id) => {
          while (queue.isOpen) done.push(await queue.take(id));
        });
        return done.length;
      }`,
    'callbacks that throw': `
      export async function run() {
        const done = [];
        const ids = [1, 2];
        ids.forEach(async (id) => {
          if (!(await save(id))) throw new Error('lost');
          done.push(id);
        });
        return done.length;
      }`,
    'callbacks that fill their items': `
      export async function run() {
        const done = [];
        const rows = [{}, {}];
        rows.forEach(async (row) => {
          row.icon = await loadIcon();
          done.push(row);
        });
        return done.length;
      }`,
  },
  reported: {
    'a test of a function without a result': `
      async function save() {
        await send();
      }
      export async function submit() {
        if (save()) log('saved');
      }`,
    'the end of a function that is awaited': `
      async function saveAll(rows) {
        rows.forEach(async (row) => {
          await save(row);
        });
      }
      await saveAll(load());`,
  },
});
