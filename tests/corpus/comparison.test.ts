import { expect, it } from 'vitest';
import { differences } from './comparison.js';
import { keyOf, type Entry } from './ledger.js';

const ENTRY: Entry = { source: 'shop/till', file: 'a.js', line: 3, rule: 'r', kind: 'k', verdict: 'bug', reason: '' };
const KEY = keyOf(ENTRY);

it('demands a verdict only for reports of recommended', () => {
  expect(differences(new Map([[KEY, { kind: 'k', level: 'recommended' }]]), [], [])).toEqual([
    `not in the ledger: ${KEY} (k)`,
  ]);
  expect(differences(new Map([[KEY, { kind: 'k', level: 'recommended' }]]), [ENTRY], [])).toEqual([]);
  expect(differences(new Map([[KEY, { kind: 'k', level: 'strict' }]]), [], [])).toEqual([]);
});

it('notices an entry whose report is gone, or belongs to another row of the record', () => {
  expect(differences(new Map(), [ENTRY], [])).toEqual([`no longer reported: ${KEY}`]);
  expect(differences(new Map([[KEY, { kind: 'j', level: 'all' }]]), [ENTRY], [])).toEqual([`now j, not k: ${KEY}`]);
  expect(differences(new Map([[KEY, { kind: 'k', autofixed: true, level: 'all' }]]), [ENTRY], [])).toEqual([
    `now k, autofixed, not k: ${KEY}`,
  ]);
});

it('notices a known miss that is reported', () => {
  expect(differences(new Map(), [], [ENTRY])).toEqual([]);
  expect(differences(new Map([[KEY, { kind: 'k', level: 'all' }]]), [], [ENTRY])).toEqual([`no longer missed: ${KEY}`]);
});
