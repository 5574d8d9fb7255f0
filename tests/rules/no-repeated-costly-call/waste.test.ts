import { Linter } from 'eslint';
import { expect, it } from 'vitest';
import plugin from '../../../src/index.js';
import { testRule } from '../../support/rule-suite.js';

testRule('no-repeated-costly-call', {
  quiet: {
    'the pass goes through the result anyway': `
      export function pair(buyers, offers) {
        for (const buyer of buyers) {
          for (const offer of offers.filter((each) => each.isOpen)) buyer.see(offer.id);
        }
      }`,
    'the branch of one item': `
      export function show(rows, chosenId, total) {
        return rows.map((row) => (row.id === chosenId ? new Intl.NumberFormat('en').format(total) : ''));
      }`,
    'a catch inside the pass': `
      export function run(jobs, state) {
        for (const job of jobs) {
          try {
            job.start();
          } catch {
            console.error(JSON.stringify(state));
          }
        }
      }`,
    'a formatter that is memoized on its locale': {
      options: { helpers: true },
      code: `export const formatterFor = memoizeOne((locale) => new Intl.NumberFormat(locale).format(0));`,
    },
  },
  doubted: {
    'a helper fills its list of locales from its argument': `
      function sorted(language, names) {
        const locales = new Set();
        locales.add(language);
        const collator = new Intl.Collator(Array.from(locales));
        return names.sort(collator.compare);
      }
      export const all = (pages) => pages.map((page) => sorted(page.language, page.names));`,
    'a loop over a constant list': `
      const STATES = ['open', 'closed'];
      export const used = (tickets) => STATES.filter((state) => tickets.map((ticket) => ticket.state).includes(state));`,
    'a pass over an imported constant': `
      import { PLANS } from './plans.js';
      export const valid = (accounts) => accounts.filter((account) => PLANS.map((plan) => plan.id).includes(account.plan));`,
    'a rest parameter': `export const only = (events, ...kinds) => events.filter((event) => new Set(kinds).has(event.kind));`,
    'a bag of options': `export const log = (events, logOptions) => events.map((event) => event.type + JSON.stringify(logOptions));`,
    'an object whose type fixes its keys': {
      lang: 'ts',
      code: `
        interface Origin { x: number; y: number }
        export const label = (names: string[], origin: Origin) => names.map((name) => name + JSON.stringify(origin));`,
    },
    'the keys of an object that is no dictionary': `export const known = (names, printer) => names.filter((name) => Object.keys(printer).includes(name));`,
    'the list of one record': `export const left = (wanted, order) => wanted.filter((sku) => !order.lines.map((line) => line.sku).includes(sku));`,
    'the name of a code is looked up': `export const names = (rows, codeMap) => rows.map((row) => Object.entries(codeMap).find(([, code]) => code === row.code)[0]);`,
    'a pass that waits': `
      export async function notify(users, digest, send) {
        for (const user of users) await send(user, JSON.stringify(digest));
      }`,
    'a regex that replaces': `export const strip = (paths, prefix) => paths.map((path) => path.replace(new RegExp(prefix), ''));`,
    'a helper that mostly returns early': `
      function ownerOf(team, members) {
        if (team.owner) return team.owner;
        return members.filter((member) => member.isAdmin).length;
      }
      export const owners = (tasks, team, members) => tasks.map((task) => task.title + ownerOf(team, members));`,
    'two passes over one list': `export const range = (days) => Math.max(...days.map((day) => day.heat)) - Math.min(...days.map((day) => day.heat));`,
  },
  fixed: {
    'a formatter, however short the loop': `export const labels = [1, 2].map((price) => new Intl.NumberFormat('en').format(price));`,
    'a component that is rendered per item': {
      lang: 'jsx',
      code: `
        const Price = ({ sum }) => <b>{new Intl.NumberFormat('en').format(sum)}</b>;
        export const Prices = ({ sums }) => sums.map((sum) => <Price sum={sum} />);`,
    },
    'the functions of an option type': `
      import * as Option from 'fp-ts/Option';
      export const show = Option.map((price) => new Intl.NumberFormat('en').format(price));`,
  },
  suggested: {
    "a column's formatter": {
      lang: 'jsx',
      code: `
        export function Sales({ rows, locale }) {
          const columns = [{ key: 'sum', render: (sum) => new Intl.NumberFormat(locale).format(sum) }];
          return <Table rows={rows} columns={columns} />;
        }`,
    },
    'a folder is listed for every match': `
      import { readdirSync } from 'node:fs';
      export function missing(text, folder, pattern) {
        for (let match; (match = pattern.exec(text)); ) log(readdirSync(folder).includes(match[1]));
      }`,
    'one formatter for each locale': {
      options: { helpers: true },
      lang: 'ts',
      has: 'numberFormats.get(locale)!',
      after: '1,000 1.000',
      code: `
        function show(sum: number, locale: string) {
          return new Intl.NumberFormat(locale).format(sum);
        }
        log(show(1000, 'en'), show(1000, 'de'));`,
    },
    'a file that ships with the code': {
      options: { helpers: true },
      code: `
        import fs from 'node:fs';
        import path from 'node:path';
        export function terms() {
          return fs.readFileSync(path.join(__dirname, 'terms.txt'), 'utf8').trim();
        }`,
    },
  },
  reported: {
    'a loop passes the same locale to a helper': `
      const show = (sum, locale) => new Intl.NumberFormat(locale).format(sum);
      export const all = (sums, locale) => sums.map((sum) => show(sum, locale));`,
  },
});

const WITHOUT_SMALL_REPEATS = {
  rules: { 'function-handling/no-repeated-costly-call': ['warn', { level: 'all', smallRepeats: false }] },
};

function messagesOf(code: string, filename = 'example.js') {
  return new Linter().verify(code, [plugin.configs.all, WITHOUT_SMALL_REPEATS], filename).map(({ message }) => message);
}

const ORPHANS = `export const orphans = (replies, threads) =>
  replies.filter((reply) => !threads.map((thread) => thread.id).includes(reply.thread));`;

it('says which two collections multiply', () => {
  expect(messagesOf(ORPHANS)).toEqual([
    expect.stringContaining(
      'all of `threads` again for every item of `replies` (line 2), so the loop takes quadratic time',
    ),
  ]);
});

it.each([
  [
    'a dictionary',
    'const users = {}; export const add = (user) => { users[user.id] = user; }, f = (ids) => ids.filter((id) => Object.keys(users).includes(id));',
  ],
  ['a query', 'export const f = (books, query) => books.filter((book) => book.title.match(new RegExp(query)));'],
  ['a list that is given', 'export const f = (ids, hidden) => ids.filter((id) => new Set(hidden).has(id));'],
  ['a doubling recursion', 'export const f = (node) => (node ? f(node.next) * f(node.next) : 2);'],
])('reports %s', (_title, code) => {
  expect(messagesOf(code)).toHaveLength(1);
});

it.each(['threads.test.js', 'tests/threads.js', 'scripts/release.js', 'db/migrations/threads.js'])(
  'leaves %s alone, where speed does not matter',
  (filename) => {
    expect(messagesOf(ORPHANS, filename)).toEqual([]);
  },
);

it('gives no line number inside the block of a processor', () => {
  const processor = {
    preprocess: (text: string) => [{ text: text.split('```')[1], filename: '0.js' }],
    postprocess: (lists: Linter.LintMessage[][]) => lists.flat(),
  };
  const config = [{ files: ['*.md'], processor }, plugin.configs.all];
  const [{ message }] = new Linter().verify(`# Title\n\n\`\`\`${ORPHANS}\`\`\``, config, 'guide.md');
  expect(message).toContain('for every item of `replies`, so');
});
