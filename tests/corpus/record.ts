// Each kind's record: what the verdicts on its reports add up to.
import type { Placement } from '../../src/levels.js';
import { levelOf, type Kind } from './kinds.js';
import { tally, type Entry, type Tally } from './ledger.js';

export interface Row extends Tally {
  rule: string;
  /** The kind, and which of its reports are meant if an autofix changes their level. */
  label: string;
  level: Placement['level'];
  isError: boolean;
}

export function recordOf(kinds: Kind[], ledger: Entry[]): Row[] {
  return kinds.flatMap((placed) => {
    const { rule, kind, isError } = placed;
    const own = ledger.filter((entry) => entry.rule === rule && entry.kind === kind);
    if (!placed.levelIfAutofixed) return { rule, label: kind, level: placed.level, isError, ...tally(own) };
    return [true, false].map((isAutofixed) => ({
      rule,
      label: `${kind}, ${isAutofixed ? 'autofixed' : 'others'}`,
      level: levelOf(placed, isAutofixed),
      isError,
      ...tally(own.filter(({ autofixed = false }) => autofixed === isAutofixed)),
    }));
  });
}
