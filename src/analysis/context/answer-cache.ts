// Keeps the answers about one file, and guards questions that lead to themselves.

import { MAX_CYCLE, MAX_OPEN_QUESTIONS } from './limits.js';

/** The number of no question. `Infinity` would cost each entry a number on the heap. */
const NOTHING = 2 ** 30 - 1;

interface Entry<Value> {
  value: Value;
  /** While the value rests on an assumption: the number of the oldest open question that it depends on. */
  restsOn: number;
  /** For the first question of a cycle: whether one of the cycle's other questions is being worked out now. */
  isCycleOpen?: () => boolean;
}

/** An answer inside a cycle that is still open. */
interface Provisional {
  readonly forget: (giveUp: boolean) => void;
  readonly isOpen: () => boolean;
}

export interface Memory {
  readonly tables: (Map<unknown, unknown> | undefined)[];
  readonly answers: unknown[];
  depth: number;
  asked: number;
  restsOn: number;
  readonly provisional: Provisional[];
}

interface Remembering {
  readonly memory: Memory;
}

export function newMemory(): Memory {
  return {
    tables: new Array<undefined>(slots),
    answers: new Array<unknown>(slots),
    depth: 0,
    asked: 0,
    restsOn: NOTHING,
    provisional: [],
  };
}

let slots = 0;

function tableOf<Key, Value>({ tables }: Memory, slot: number): Map<Key, Value> {
  // Only the function that owns a slot uses it, always with the same types.
  return (tables[slot] ??= new Map()) as Map<Key, Value>;
}

/** Answers a question once per file and key. */
export function cached<File extends Remembering, Key, Value>(
  compute: (file: File, key: Key) => Value,
): (file: File, key: Key) => Value {
  const slot = slots++;
  return (file, key) => {
    const table = tableOf<Key, Value>(file.memory, slot);
    const known = table.get(key);
    // An entry that is there is a `Value`, even if that is `undefined`.
    if (known !== undefined || table.has(key)) return known as Value;
    const value = compute(file, key);
    table.set(key, value);
    return value;
  };
}

/** Answers a question once per file. */
export function perFile<File extends Remembering, Value>(compute: (file: File) => Value): (file: File) => Value {
  const slot = slots++;
  // Only this function uses its slot, always with the same type.
  return (file) => (file.memory.answers[slot] ??= compute(file)) as Value;
}

export interface Fallbacks<Key, Value> {
  /** What to assume of a question that comes up again while it is open. */
  readonly inCycle: (key: Key) => Value;
  readonly tooDeep: (key: Key) => Value;
}

/**
 * Like `cached`, for a question that leads to itself. Answers inside a cycle lack what the cycle's first question
 * adds, so they are kept only until that one is answered. Each of them is then worked out as the first in its turn, with no
 * use of the others' answers, so that none depends on the order in which they are asked.
 */
export function recursive<File extends Remembering, Key, Value>(
  compute: (file: File, key: Key) => Value,
  { inCycle, tooDeep }: Fallbacks<Key, Value>,
): (file: File, key: Key) => Value {
  const slot = slots++;
  return (file, key) => {
    const { memory } = file;
    const table = tableOf<Key, Entry<Value>>(memory, slot);
    const known = table.get(key);
    if (known && !known.isCycleOpen?.()) {
      if (known.restsOn < memory.restsOn) memory.restsOn = known.restsOn;
      return known.value;
    }
    if (memory.depth >= MAX_OPEN_QUESTIONS) return tooDeep(key);

    const number = memory.asked++;
    const { restsOn: outer, provisional } = memory;
    const firstProvisional = provisional.length;
    const entry: Entry<Value> = { value: inCycle(key), restsOn: number };
    table.set(key, entry);
    memory.restsOn = NOTHING;
    memory.depth++;
    entry.value = compute(file, key);
    memory.depth--;

    entry.restsOn = memory.restsOn < number ? memory.restsOn : NOTHING;
    memory.restsOn = Math.min(outer, entry.restsOn);
    if (entry.restsOn !== NOTHING) {
      provisional.push({
        forget(giveUp) {
          if (known) table.set(key, known);
          else if (giveUp) table.set(key, { value: tooDeep(key), restsOn: NOTHING });
          else table.delete(key);
        },
        isOpen: () => (table.get(key)?.restsOn ?? NOTHING) !== NOTHING,
      });
    } else if (provisional.length > firstProvisional) {
      const cycle = provisional.splice(firstProvisional);
      const giveUp = cycle.length > MAX_CYCLE;
      for (const { forget } of cycle) forget(giveUp);
      if (giveUp) entry.value = tooDeep(key);
      else entry.isCycleOpen = () => cycle.some(({ isOpen }) => isOpen());
    }
    return entry.value;
  };
}

/** For a recursive question whose answer may be `undefined`, meaning unknown. */
export const OR_UNKNOWN = { inCycle: (): undefined => undefined, tooDeep: (): undefined => undefined };

/** Appends to the list under `key`. */
export function addTo<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}
