import { Linter } from 'eslint';
import { expect, it } from 'vitest';
import plugin from '../../../src/index.js';
import { testRule } from '../../support/rule-suite.js';

testRule('no-repeated-search', {
  quiet: {
    'a rest parameter': `export const only = (events, ...kinds) => events.filter((event) => kinds.includes(event.kind));`,
    'a constant list': `
      const VOWELS = ['a', 'e'];
      export const vowels = (letters) => letters.filter((letter) => VOWELS.includes(letter));`,
    'a text': `export const mentioned = (names, message) => names.filter((name) => message.includes(name));`,
    'a list that grows in the loop': `
      export function unique(ids) {
        const seenIds = [];
        for (const id of ids) if (!seenIds.includes(id)) seenIds.push(id);
        return seenIds;
      }`,
    'a list that belongs to the item': `export const tagged = (posts, tag) => posts.filter((post) => post.tags.includes(tag));`,
    'a list that belongs to the item of an outer loop': `export const common = (teams) => teams.map((team) => team.leads.filter((lead) => team.members.includes(lead)));`,
    'no search by key': `export const cheaper = (offers, bids) => offers.map((offer) => bids.find((bid) => bid.price < offer.price));`,
    'a short loop': `export const flags = (roles) => ['admin', 'guest'].map((role) => roles.includes(role));`,
    'a pass that waits': `
      export async function sync(users, admins, save) {
        for (const user of users) await save(user, admins.includes(user.id));
      }`,
  },
  fixed: {
    'includes on a proven array': {
      has: 'const bannedIdSet = new Set(bannedIds)',
      after: '[2]',
      code: `
        function allowed(ids, bans) {
          const bannedIds = Array.from(bans, (ban) => ban.id);
          return ids.filter((id) => !bannedIds.includes(id));
        }
        log(allowed([1, 2], [{ id: 1 }]));`,
    },
  },
  suggested: {
    'the rest of an array is data': `export const only = (events, [first, ...kinds]) => events.filter((event) => kinds.includes(event.kind) || event === first);`,
    'a receiver that is not proven': `
      export function allowed(ids, bannedIds) {
        return ids.filter((id) => !bannedIds.includes(id));
      }`,
    'indexOf as a test': {
      has: '!bannedIdSet.has(id)',
      after: '[2]',
      code: `
        const allowed = (ids, bannedIds) => ids.filter((id) => bannedIds.indexOf(id) < 0);
        log(allowed([1, 2], [1]));`,
    },
    'some by key': {
      has: 'new Set(authors.map((author) => author.id))',
      after: '[{"by":1}]',
      code: `
        const signed = (posts, authors) => posts.filter((post) => authors.some((author) => post.by === author.id));
        log(signed([{ by: 1 }, { by: 2 }], [{ id: 1 }]));`,
    },
    'find keeps the first of equal keys, and its types': {
      lang: 'ts',
      has: 'authorById.get(post.by)',
      after: '["first",null]',
      code: `
        function names(posts: { by?: number }[], authors: { id: number; name: string }[]) {
          return posts.map((post) => authors.find((author) => author.id === post.by)?.name ?? null);
        }
        log(names([{ by: 1 }, {}], [{ id: 1, name: 'first' }, { id: 1, name: 'second' }]));`,
    },
  },
  reported: {
    'the position is wanted': `export const ranks = (ids, orderedIds) => ids.map((id) => orderedIds.indexOf(id));`,
    'a loose equality': `export const owners = (pets, people) => pets.map((pet) => people.find((person) => person.id == pet.owner));`,
  },
});

it.each([
  ['orderedIds.indexOf(id)', 'Map'],
  ['orderedIds.indexOf(id) !== -1', 'Set'],
])('%s is told to use a %s', (search, index) => {
  const code = `export const ranks = (ids, orderedIds) => ids.map((id) => ${search});`;
  expect(new Linter().verify(code, plugin.configs.all)).toMatchObject([
    { message: expect.stringContaining(`Build a \`${index}\``) },
  ]);
});
