// The levels, and which kinds of report each of them holds.

/** Narrowest first. Each level holds the kinds of those before it. */
export const LEVELS = ['recommended', 'strict', 'all'] as const;

export type Level = (typeof LEVELS)[number];

/** Where one kind of report belongs. Its record on real code decides that, and a test holds it to the record. */
export interface Placement {
  /** A kind that is wrong too often for any preset has none, and is reported only under its option. */
  readonly level: Level | 'none';
  /** Waste that is seldom worth a person's time costs none where `--fix` repairs it. Those forms have this level. */
  readonly levelIfAutofixed?: Level;
  /** The rule's option that turns this kind on or off, whatever the level. */
  readonly option?: string;
}

export function holds(level: Level, other: Placement['level']): boolean {
  return other !== 'none' && LEVELS.indexOf(other) <= LEVELS.indexOf(level);
}

/** The narrowest level at which any of these kinds is reported. */
export function firstLevelOf(kinds: readonly Placement[]): Level {
  return LEVELS.find((each) => kinds.some(({ level, levelIfAutofixed = level }) => levelIfAutofixed === each)) ?? 'all';
}
