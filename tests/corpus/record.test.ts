import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { EXEMPTIONS } from './exemptions.js';
import { kindOf, KINDS, type Kind } from './kinds.js';
import { FIX_VERDICTS, keyOf, LEDGER, MISSED, VERDICTS, type Entry } from './ledger.js';
import { EVIDENCE, tableOf, withTable } from './record-table.js';
import { recordOf, type Row } from './record.js';
import { sourcesMatching } from './sources.js';
import { shortfallOf } from './thresholds.js';

const nameOf = ({ rule, label }: Pick<Row, 'rule' | 'label'>) => `${rule} ${label}`;

describe('the ledger', () => {
  const rows = recordOf(KINDS, LEDGER);
  const exempt = new Set(EXEMPTIONS.map(nameOf));

  it('names only kinds that the rules have', () => {
    expect(LEDGER.filter((entry) => !kindOf(entry)).map((entry) => `${keyOf(entry)} ${entry.kind}`)).toEqual([]);
  });

  it('gives each place in the corpus one verdict, with its reason', () => {
    const sources = new Set(sourcesMatching([]));
    const places = [...LEDGER, ...MISSED];
    const faulty = places.filter(
      ({ source, verdict, reason }) => !sources.has(source) || !VERDICTS.includes(verdict) || !reason,
    );
    expect(faulty).toEqual([]);
    expect(new Set(places.map(keyOf)).size).toBe(places.length);
  });

  it('has verdicts only on autofixes that are made', () => {
    expect(LEDGER.filter(({ fix, autofixed }) => fix && !(autofixed && FIX_VERDICTS.includes(fix)))).toEqual([]);
  });

  it('keeps every kind at its level', () => {
    const tooHigh = rows
      .filter((row) => shortfallOf(row) && !exempt.has(nameOf(row)))
      .map(
        (row) =>
          `${nameOf(row)}: of ${row.judged}, ${row.worth} worth acting on, ${row.wrong} wrong, ` +
          `${row.fitToMerge} fit to merge. In ${row.level} it needs ${shortfallOf(row)}.`,
      );
    expect(tooHigh).toEqual([]);
  });

  it('is overruled only for kinds of recommended', () => {
    const recommended = rows.filter(({ level }) => level === 'recommended').map(nameOf);
    expect(recommended).toEqual(expect.arrayContaining([...exempt]));
  });

  it('matches the table in the docs, which `npm run record -- --write` updates', async () => {
    const page = readFileSync(EVIDENCE, 'utf8');
    expect(page).toBe(withTable(page, await tableOf(rows)));
  });
});

describe('the record', () => {
  const kinds: Kind[] = [
    { rule: 'r', kind: 'whole', level: 'strict', isError: true },
    { rule: 'r', kind: 'split', level: 'all', levelIfAutofixed: 'recommended', isError: false },
    { rule: 's', kind: 'whole', level: 'none', isError: true },
  ];
  const entry = (kind: string, verdict: Entry['verdict'], rest: Partial<Entry> = {}): Entry => ({
    source: 'shop/till',
    file: 'a.js',
    line: 1,
    rule: 'r',
    kind,
    verdict,
    reason: '',
    ...rest,
  });
  const ledger = [
    entry('whole', 'bug', { autofixed: true, fix: 'merge' }),
    entry('whole', 'waste'),
    entry('whole', 'wrong'),
    entry('whole', 'vendored', { autofixed: true, fix: 'merge' }),
    entry('split', 'trivial', { autofixed: true, fix: 'merge' }),
    entry('split', 'trivial', { autofixed: true, fix: 'ugly' }),
    entry('split', 'waste', { autofixed: true }),
    entry('split', 'wrong'),
  ];

  it('splits a kind by its autofix, and leaves out vendored code', async () => {
    const table = await tableOf(recordOf(kinds, ledger));
    expect(table.replace(/ +/g, ' ').trim().split('\n').slice(2)).toEqual([
      '| `r` | `whole` | `strict` | 3 | 2 | 1 | 1 of 1 |',
      '| `r` | `split`, autofixed | `recommended` | 3 | 1 | 0 | 1 of 2, 1 not judged |',
      '| `r` | `split`, others | `all` | 1 | 0 | 1 | |',
      '| `s` | `whole` | option only | 0 | 0 | 0 | |',
    ]);
  });

  it('replaces only what is between the markers', () => {
    const page = (table: string) => `Before\n<!-- begin record -->\n\n${table}\n<!-- end record -->\nAfter\n`;
    expect(withTable(page('old\n'), 'new\n')).toBe(page('new\n'));
    expect(() => withTable('No markers', 'new\n')).toThrow(/begin record/);
  });
});
