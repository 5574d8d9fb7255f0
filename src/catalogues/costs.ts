import { lastPartsOf, names, table } from './table.js';

export interface CostlyBuiltIn {
  /** What a person would call the result. */
  readonly noun: string;
  /** The result's TypeScript type, where it is the same for all arguments. */
  readonly type?: string;
  /** The call is cheap unless it has this many arguments, or spreads one. */
  readonly needs?: 'argument' | 'spread';
  /** The result depends on a file, which may change while the program runs. */
  readonly readsFile?: true;
}

/** Every entry has a benchmark in `tests/bench/costs.ts` in which computing it once is at least twice as fast. */
export const COSTLY_FUNCTIONS = table<CostlyBuiltIn>([
  ['Intl.Collator', { noun: 'collator', type: 'Intl.Collator' }],
  ['Intl.DateTimeFormat', { noun: 'dateFormat', type: 'Intl.DateTimeFormat' }],
  ['Intl.DisplayNames', { noun: 'displayNames', type: 'Intl.DisplayNames' }],
  ['Intl.ListFormat', { noun: 'listFormat', type: 'Intl.ListFormat' }],
  ['Intl.NumberFormat', { noun: 'numberFormat', type: 'Intl.NumberFormat' }],
  ['Intl.PluralRules', { noun: 'pluralRules', type: 'Intl.PluralRules' }],
  ['Intl.RelativeTimeFormat', { noun: 'relativeTimeFormat', type: 'Intl.RelativeTimeFormat' }],
  ['Intl.Segmenter', { noun: 'segmenter', type: 'Intl.Segmenter' }],
  ['RegExp', { noun: 'regex', type: 'RegExp', needs: 'argument' }],
  ['JSON.parse', { noun: 'parsed', type: 'ReturnType<typeof JSON.parse>', needs: 'argument' }],
  ['JSON.stringify', { noun: 'json', type: 'string', needs: 'argument' }],
  ['structuredClone', { noun: 'clone', needs: 'argument' }],
  ['Set', { noun: 'set', needs: 'argument' }],
  ['Map', { noun: 'map', needs: 'argument' }],
  ['Object.keys', { noun: 'keys', type: 'string[]', needs: 'argument' }],
  ['Object.values', { noun: 'values', needs: 'argument' }],
  ['Object.entries', { noun: 'entries', needs: 'argument' }],
  ['Math.max', { noun: 'max', type: 'number', needs: 'spread' }],
  ['Math.min', { noun: 'min', type: 'number', needs: 'spread' }],
  ['fs.readFileSync', { noun: 'contents', needs: 'argument', readsFile: true }],
]);

/** Array methods that visit every element, with a word for the result. */
export const WHOLE_ARRAY_PASSES = table<string>([
  ['filter', 'filtered'],
  ['map flatMap', 'mapped'],
  ['reduce reduceRight', 'reduced'],
  ['toSorted', 'sorted'],
]);

/** Methods that build an `Intl` object inside when they get options, with the position of the locale argument. */
export const LOCALE_METHODS = table<number>([
  ['localeCompare', 1],
  ['toLocaleString toLocaleDateString toLocaleTimeString', 0],
]);

export const DATE_FIELDS = names('weekday year month day dateStyle');
export const TIME_FIELDS = names('dayPeriod hour minute second fractionalSecondDigits timeStyle');
export const NUMBER_OPTIONS =
  names(`style currency unit notation useGrouping signDisplay minimumFractionDigits maximumFractionDigits
  minimumIntegerDigits minimumSignificantDigits maximumSignificantDigits`);

/** The last names of all the above, which tell at a glance that most calls are none of them. */
export const COSTLY_NAMES = lastPartsOf(COSTLY_FUNCTIONS, WHOLE_ARRAY_PASSES, LOCALE_METHODS);

/** The last names of the calls that build an `Intl` object. */
export const INTL_BUILDER_NAMES = lastPartsOf(
  new Set([...COSTLY_FUNCTIONS.keys()].filter((name) => name.startsWith('Intl.'))),
  LOCALE_METHODS,
);
