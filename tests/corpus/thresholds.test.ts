import { expect, it } from 'vitest';
import type { Row } from './record.js';
import { shortfallOf } from './thresholds.js';

it.each<[Row['level'], 'error' | 'warning', number, number, number, number, boolean]>([
  ['recommended', 'error', 4, 0, 4, 0, true],
  ['recommended', 'error', 5, 0, 5, 0, false],
  ['recommended', 'error', 100, 50, 10, 0, true],
  ['recommended', 'error', 100, 49, 10, 0, false],
  ['recommended', 'error', 100, 89, 11, 0, false],
  ['recommended', 'error', 100, 0, 0, 100, false],
  ['recommended', 'warning', 100, 50, 20, 0, true],
  ['recommended', 'warning', 100, 49, 0, 0, false],
  ['recommended', 'warning', 100, 0, 5, 90, true],
  ['recommended', 'warning', 100, 0, 5, 89, false],
  ['recommended', 'warning', 100, 0, 6, 90, false],
  ['strict', 'error', 99, 33, 20, 0, true],
  ['strict', 'error', 100, 33, 0, 0, false],
  ['strict', 'warning', 100, 33, 0, 100, false],
  ['all', 'error', 100, 0, 25, 0, true],
  ['all', 'warning', 100, 74, 26, 0, false],
  ['none', 'error', 100, 0, 100, 0, true],
])(
  '%s, %s: of %i judged, %i worth acting on, %i wrong and %i fit to merge. Kept: %s',
  (level, severity, judged, worth, wrong, fitToMerge, isKept) => {
    // Every report is autofixed, but only the fixes that are fit to merge have a verdict.
    const counts = { judged, worth, wrong, autofixed: judged, fixesJudged: fitToMerge, fitToMerge };
    const row = { rule: 'r', label: 'k', level, isError: severity === 'error', ...counts };
    expect(shortfallOf(row) === undefined).toBe(isKept);
  },
);
