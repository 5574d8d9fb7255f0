// The verdicts on the corpus's reports. All are model-labelled, and docs/evidence.md says what each means.
import { readJson } from './packages.js';

export const VERDICTS = ['bug', 'waste', 'trivial', 'wrong', 'vendored'] as const;
export const FIX_VERDICTS = ['merge', 'ugly', 'no cure', 'harmful'] as const;

export interface Place {
  /** A package with its version, or a repository. */
  source: string;
  file: string;
  line: number;
  rule: string;
}

interface Judged extends Place {
  verdict: (typeof VERDICTS)[number];
  reason: string;
}

export interface Entry extends Judged {
  /** The report's message id. */
  kind: string;
  autofixed?: true;
  /** The verdict on the autofix, where it has one. */
  fix?: (typeof FIX_VERDICTS)[number];
  /** The application's round in `applications.json`, for the rounds that also sampled the wider presets. */
  round?: string;
}

export const keyOf = ({ source, file, line, rule }: Place) => `${source} ${file}:${line} ${rule}`;

/** The judged reports that the rules make. */
export const LEDGER = readJson<Entry[]>('ledger.json');

/** Faults that were judged worth acting on, and that no preset reports. */
export const MISSED = readJson<Judged[]>('missed.json');

export type Tally = ReturnType<typeof tally>;

/** Reports on vendored code count for nothing. */
export function tally(entries: Entry[]) {
  const own = entries.filter(({ verdict }) => verdict !== 'vendored');
  const fixed = own.filter(({ autofixed }) => autofixed);
  return {
    judged: own.length,
    worth: own.filter(({ verdict }) => verdict === 'bug' || verdict === 'waste').length,
    wrong: own.filter(({ verdict }) => verdict === 'wrong').length,
    autofixed: fixed.length,
    fixesJudged: fixed.filter(({ fix }) => fix !== undefined).length,
    fitToMerge: fixed.filter(({ fix }) => fix === 'merge').length,
  };
}
