import { expect, it } from 'vitest';
import {
  ITERATION_METHODS,
  ITERATOR_METHODS,
  MUTATING_METHODS,
  READING_METHODS,
} from '../../src/catalogues/ecmascript-methods.js';
import { STOPPING_RESULT } from '../../src/catalogues/index.js';
import { attempts, kindOf } from './real-things.js';

const RECEIVERS = {
  array: () => [3, 1, 2],
  map: () => new Map([[1, 2]]),
  set: () => new Set([1]),
  date: () => new Date(1e12 + 123_456_789),
  string: () => 'a1',
  number: () => 1.5,
  regexp: () => /a/,
  numberFormat: () => new Intl.NumberFormat('en'),
  collator: () => new Intl.Collator('en'),
};
const ARGUMENTS = [[], [1], [0, 1], [5, 6], [(each: unknown) => each], [/a/g], [new Set([7])]];

/** Each call of a method that does not throw, with its receiver before and after. */
function callsOf(method: string, kinds = Object.keys(RECEIVERS)) {
  return kinds.flatMap((kind) =>
    attempts(ARGUMENTS, (values) => {
      const receiver = RECEIVERS[kind]();
      return { result: receiver[method](...values), receiver, before: RECEIVERS[kind]() };
    }),
  );
}

const existsHere = ([method]: [string, unknown]) => Object.values(RECEIVERS).some((make) => method in Object(make()));

it.each([...READING_METHODS].filter(existsHere))('%s only reads, and gives what is listed', (method, { returns }) => {
  const calls = callsOf(method);
  expect(calls.length).toBeGreaterThan(0);
  for (const { result, receiver, before } of calls) {
    expect(receiver).toEqual(before);
    // An index past the end gives nothing.
    if (returns && result !== undefined)
      expect(kindOf(result)).toBe(returns === 'receiver' ? kindOf(receiver) : returns);
  }
});

it.each([...MUTATING_METHODS])('%s changes its receiver, and gives what is listed', (method, { of, returns }) => {
  for (const kind of of) {
    const changes = callsOf(method, [kind]).filter(
      ({ receiver, before }) =>
        String([...(receiver[Symbol.iterator]?.() ?? [+receiver])]) !==
        String([...(before[Symbol.iterator]?.() ?? [+before])]),
    );
    expect(changes.length, kind).toBeGreaterThan(0);
    for (const { result, receiver } of changes) {
      expect(result === receiver).toBe(returns === 'receiver');
      if (returns === 'number') expect(kindOf(result)).toBe('number');
    }
  }
});

it.each([...ITERATION_METHODS])('%s calls back at once, with the index where it is listed', (method, { indexAt }) => {
  const calls: unknown[][] = [];
  ['a', 'b'][method]((...values: unknown[]) => void calls.push(values));
  expect(calls[0].findIndex((value) => typeof value === 'number')).toBe(indexAt ?? -1);
});

it.each([...STOPPING_RESULT].filter(([method]) => method in []))('%s stops at %s', (method, result) => {
  let calls = 0;
  [1, 2, 3][method](() => (calls++, result));
  expect(calls).toBe(1);
});

it.each([...ITERATOR_METHODS])('what %s gives can be read once', (method) => {
  const [{ result }] = callsOf(method).filter((call) => call.result.next);
  Array.from(result);
  expect([...result]).toEqual([]);
});
