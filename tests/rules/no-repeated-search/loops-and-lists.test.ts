import { testRule } from '../../support/rule-suite.js';

testRule('no-repeated-search', {
  quiet: {},
  suggested: {
    'find in a for-of, where the first of equal keys wins': {
      after: 'Ada undefined',
      code: `
        function show(orders, users) {
          for (const order of orders) {
            const user = users.find((each) => each.id === order.userId);
            log(user?.name);
          }
        }
        show(
          now(() => [{ userId: 1 }, { userId: 2 }]),
          now(() => [
            { id: 1, name: 'Ada' },
            { id: 1, name: 'Bo' },
          ]),
        );`,
    },
    'a loop that stops at its first hit': {
      lang: 'ts',
      code: `
        export function overlaps(ids: number[], taken: number[]) {
          return ids.some((id) => taken.includes(id));
        }`,
    },
    'a wait ahead of the search': {
      lang: 'ts',
      code: `
        export async function unseen(ids: number[], seen: number[], ready: Promise<void>) {
          log(
            await ready,
            ids.filter((id) => !seen.includes(id)),
          );
        }`,
    },
    'a list that is a copy of a collection': {
      lang: 'ts',
      code: `
        export function unseen(ids: number[], visits: Set<number>) {
          const seen = Array.from(visits);
          return ids.filter((id) => !seen.includes(id));
        }`,
    },
    'a list that is also searched elsewhere': {
      lang: 'ts',
      code: `
        export function unseen(ids: number[], seen: number[]) {
          log(seen.includes(0));
          return ids.filter((id) => !seen.includes(id));
        }`,
    },
    'a list that the statement fills first': {
      lang: 'ts',
      code: `
        export function unseen(ids: number[], seen: number[]) {
          return [seen.push(0), ids.filter((id) => !seen.includes(id))];
        }`,
    },
  },
  reported: {
    "objects of Vue, where an array also finds a proxy's original": `
      import { reactive } from 'vue';
      export function unpicked(rows, all) {
        const chosen = [...reactive(all)];
        return rows.filter((row) => !chosen.includes(row));
      }`,
  },
});
