// The verdicts on the corpus's reports. docs/evidence.md says what each means.
import { readJson } from './packages.js';

export interface Place {
  /** A package with its version, or a repository. */
  source: string;
  file: string;
  line: number;
  rule: string;
}

export interface Entry extends Place {
  /** `vendored` and `debatable` count for nothing. */
  verdict: 'bug' | 'waste' | 'trivial' | 'wrong' | 'vendored' | 'debatable';
  reason: string;
  /** It is worth acting on, but `recommended` is known not to report it. */
  missed?: true;
}

export const keyOf = ({ source, file, line, rule }: Place) => `${source} ${file}:${line} ${rule}`;

export const LEDGER = new Map(readJson<Entry[]>('ledger.json').map((entry) => [keyOf(entry), entry]));

export function tally(entries: Entry[]) {
  const count = (verdict: Entry['verdict']) => entries.filter((entry) => entry.verdict === verdict).length;
  const [bug, waste, trivial, wrong] = [count('bug'), count('waste'), count('trivial'), count('wrong')];
  return { reports: bug + waste + trivial + wrong, bug, waste, trivial, wrong };
}
