import { withReact } from '../../properties/mock-react.js';
import { testRule } from '../../support/rule-suite.js';

testRule('no-repeated-costly-call', {
  quiet: {
    'start values that are lazy, short or read from storage': `
      export function useDraft(text, rows) {
        return [
          useState(() => JSON.parse(text)),
          useState(rows.map(toId)),
          useState(JSON.parse(localStorage.getItem('draft'))),
          useState(crypto.randomUUID()),
        ];
      }`,
    'a start value under React Compiler': `
      export function useDraft(text) {
        'use memo';
        return useState(JSON.parse(text));
      }`,
    'a read that depends on the pass': `
      export async function names(db, ids) {
        for (const id of ids) log(await db.user.findUnique({ where: { id } }));
      }`,
    'a read in a loop that writes': `
      export async function add(db, users) {
        for (const user of users) {
          log(await db.user.findMany());
          await db.user.create(user);
        }
      }`,
    'a poll and a retry': `
      export async function wait(url, delays) {
        while (true) {
          if ((await fetch(url)).ok) break;
        }
        for (const delay of delays) {
          if ((await fetch(url)).ok) return delay;
        }
      }`,
    'a request with options, and one whose input changes': `
      export async function send(db, url, rows, query) {
        for (const row of rows) log(row, await fetch(url, { method: 'POST' }));
        for (const row of rows) {
          query.id = row;
          log(await db.user.findOne(query));
        }
      }`,
    'a file of the working folder that the program also writes': {
      options: { helpers: true },
      code: `
        import { readFileSync, writeFileSync } from 'node:fs';
        export const read = () => readFileSync(\`\${process.cwd()}/state.json\`, 'utf8');
        export const write = (text) => writeFileSync(\`\${process.cwd()}/state.json\`, text);`,
    },
  },
  fixed: {
    'a start value of useState': {
      before: 'copied copied',
      after: 'copied',
      code: withReact(`
        function Editor({ rows }) {
          const [draft] = React.useState(JSON.stringify(rows));
          return draft;
        }
        const props = { rows: { toJSON: () => log('copied') } };
        React.render(Editor, props);
        React.render(Editor, props);`),
    },
    'a start value in TypeScript': {
      lang: 'ts',
      has: '() => structuredClone(rows) as string[]',
      code: `
        declare const React: { useState<T>(start: T | (() => T)): [T] };
        export function useDraft(rows: readonly string[]) {
          const [draft] = React.useState(structuredClone(rows) as string[]);
          return draft.length;
        }`,
    },
  },
  suggested: {
    'a file of the working folder': {
      options: { helpers: true },
      code: `
        import { readFileSync } from 'node:fs';
        import path from 'node:path';
        export function render(name) {
          return readFileSync(path.join(process.cwd(), 'mail.html'), 'utf8').replace('NAME', name);
        }`,
    },
    'an operand that spans lines': `
      export function labels(rows) {
        return rows.map((row) =>
          Number(
            pick(row, {
              unit: 'cent',
            }),
          ).toLocaleString('en', { style: 'percent' }),
        );
      }`,
    'a method that a class of the file also has': `
      export class Money {
        toLocaleString() {
          return 'money';
        }
      }
      export const labels = (rows) => rows.map((row) => Number(row).toLocaleString('en', { style: 'percent' }));`,
  },
  reported: {
    'a start value of useRef': `
      export function useFormat(locale) {
        return useRef(new Intl.NumberFormat(locale));
      }`,
    'a start value that calls a hook': `
      export function useDraft() {
        return useState(JSON.parse(useText()));
      }`,
    'the same query for every item': `
      export async function label(db, orders) {
        for (const order of orders) {
          const rates = await db.rate.findMany({ where: { isActive: true } });
          log(order, rates);
        }
      }`,
    'the same request for every item': `
      export async function label(url, orders) {
        for (const order of orders) {
          const response = await fetch(url);
          log(order, await response.json());
        }
      }`,
  },
  doubted: {
    'a slow call, twice on one path': `
      import { readFileSync } from 'node:fs';
      export function summary(file) {
        const size = readFileSync(file, 'utf8').length;
        const head = readFileSync(file, 'utf8').slice(0, 9);
        return [size, head];
      }`,
    'a file that is read for every item, through a function': `
      import { readFileSync } from 'node:fs';
      function render(name) {
        return readFileSync(\`\${__dirname}/mail.html\`, 'utf8').replace('NAME', name);
      }
      export const mails = (names) => names.map((name) => render(name));`,
    'work on a steady argument, through a function': `
      function describe(name, table) {
        return name + JSON.stringify(table);
      }
      export function show(names, table) {
        for (const name of names) log(describe(name, table));
      }`,
  },
});
