// The record that keeps a kind at its level.
import type { Row } from './record.js';

/** Fewer verdicts than this say too little to move a kind. */
const FEWEST_JUDGED = 5;

/** What a row's level asks for, if its record falls short of that. */
export function shortfallOf({ level, isError, judged, worth, wrong, fitToMerge }: Row): string | undefined {
  if (judged < FEWEST_JUDGED || level === 'none') return undefined;
  const needs = (isMet: boolean, demand: string) => (isMet ? undefined : demand);
  if (level === 'all') return needs(4 * wrong <= judged, 'at most 1 in 4 wrong');
  if (level === 'strict') return needs(3 * worth >= judged, '1 in 3 worth acting on');
  const isHalfWorth = 2 * worth >= judged;
  if (isError) return needs(isHalfWorth && 10 * wrong <= judged, 'at most 1 in 10 wrong, and half worth acting on');
  // An autofix that has no verdict is not known to be fit to merge.
  return needs(
    isHalfWorth || (10 * fitToMerge >= 9 * judged && 20 * wrong <= judged),
    'half worth acting on; or 9 in 10 autofixed and fit to merge, and at most 1 in 20 wrong',
  );
}
