import { testRule } from '../../support/rule-suite.js';

testRule('no-unawaited-callback', {
  quiet: {
    'the promises are collected': `export const all = (ids) => Promise.all(ids.map(async (id) => await load(id)));`,
    'a stream waits for its predicate': `export const present = (stream) => stream.filter(async (name) => await exists(name));`,
    'a callback that never waits': `
      export function count(items) {
        let total = 0;
        items.forEach(async (item) => (total += item));
        return total;
      }`,
    'the end of a function that nobody awaits': {
      options: { anyLaterCode: true },
      code: `
        async function warm(urls) {
          urls.forEach(async (url) => await fetch(url));
        }
        warm(['/']);`,
    },
    'a promise that is kept, and tested for being there': `
      async function connect() {}
      let connection;
      export const get = () => connection || (connection = connect());`,
  },
  doubted: {},
  suggested: {
    'an awaited forEach with an index': {
      before: 'done 0',
      after: '0 done',
      has: 'await Promise.all(ids.map(',
      code: `
        const ids = [7];
        await ids.forEach(async (id, index) => {
          await new Promise((resolve) => setTimeout(resolve));
          log(index);
        });
        log('done');`,
    },
    'a check is tested without await': {
      before: 'in',
      after: 'out',
      code: `
        const isMember = async () => false;
        log(!isMember() ? 'out' : 'in');`,
    },
  },
  fixed: {
    'a list is returned before it is filled': {
      before: '[]',
      after: '[2,4]',
      has: 'for (const id of ids) {',
      code: `
        async function doubled(ids) {
          const results = [];
          ids.forEach(async (id) => {
            results.push(await Promise.resolve(id * 2));
          });
          return JSON.stringify(results);
        }
        log(await doubled([1, 2]));`,
    },
  },
  reported: {
    'a predicate': `export const open = (doors) => doors.filter(async (door) => await isOpen(door));`,
    "a comparator of lodash's find": `
      import { find } from 'lodash';
      const isOpen = async (door) => door.isOpen;
      export const first = (doors) => find(doors, isOpen);`,
    'where nothing can wait': `
      export function total(ids) {
        let sum = 0;
        ids.forEach(async (id) => {
          sum += await load(id);
        });
        return sum;
      }`,
    'any later code': {
      options: { anyLaterCode: true },
      code: `
        export async function save(rows) {
          rows.forEach(async (row) => {
            await put(row);
          });
          log('saved');
        }`,
    },
    'later code that reads nothing of the work': `
      export function save(rows) {
        rows.forEach(async (row) => await put(row));
        log('saved');
      }`,
  },
});
