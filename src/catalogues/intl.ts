import type { Catalogue } from './facts.js';
import { names, table } from './table.js';

const CLASSES = table<string>([
  ['Collator', 'collator'],
  ['DateTimeFormat', 'dateFormat'],
  ['DisplayNames', 'displayNames'],
  ['DurationFormat', 'durationFormat'],
  ['ListFormat', 'listFormat'],
  ['NumberFormat', 'numberFormat'],
  ['PluralRules', 'pluralRules'],
  ['RelativeTimeFormat', 'relativeTimeFormat'],
  ['Segmenter', 'segmenter'],
]);

export const INTL: Catalogue = {
  statelessGlobals: 'Intl',
  functions: [[[...CLASSES.keys()].join(' '), { reach: 'entries', returns: 'instance' }, 'Intl.']],
  costlyFunctions: [...CLASSES].map(([name, noun]) => [name, { noun, isLarge: true }, 'Intl.']),
};

/** Methods that build an `Intl` object inside when they get options, with the position of the locale argument. */
export const LOCALE_METHODS = table<number>([
  ['localeCompare', 1],
  ['toLocaleString toLocaleDateString toLocaleTimeString', 0],
]);

export const DATE_FIELDS = names('weekday year month day dateStyle');

export const TIME_FIELDS = names('dayPeriod hour minute second fractionalSecondDigits timeStyle');

/** The classes that every engine has. The others may come from a polyfill, which is loaded later than a module's top level. */
export const UNIVERSAL_INTL_CLASSES = names('Intl.Collator Intl.DateTimeFormat Intl.NumberFormat');
