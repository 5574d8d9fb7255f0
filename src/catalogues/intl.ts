import type { Catalogue } from './facts.js';
import { names, table } from './table.js';

export const INTL: Catalogue = {
  statelessGlobals: 'Intl',
  functions: [
    [
      `Collator DateTimeFormat DisplayNames DurationFormat ListFormat NumberFormat PluralRules RelativeTimeFormat
      Segmenter`,
      { reach: 'entries', returns: 'instance' },
      'Intl.',
    ],
  ],
  costlyFunctions: [
    ['Intl.Collator', { noun: 'collator', type: 'Intl.Collator' }],
    ['Intl.DateTimeFormat', { noun: 'dateFormat', type: 'Intl.DateTimeFormat' }],
    ['Intl.DisplayNames', { noun: 'displayNames', type: 'Intl.DisplayNames' }],
    ['Intl.ListFormat', { noun: 'listFormat', type: 'Intl.ListFormat' }],
    ['Intl.NumberFormat', { noun: 'numberFormat', type: 'Intl.NumberFormat' }],
    ['Intl.PluralRules', { noun: 'pluralRules', type: 'Intl.PluralRules' }],
    ['Intl.RelativeTimeFormat', { noun: 'relativeTimeFormat', type: 'Intl.RelativeTimeFormat' }],
    ['Intl.Segmenter', { noun: 'segmenter', type: 'Intl.Segmenter' }],
  ],
};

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
