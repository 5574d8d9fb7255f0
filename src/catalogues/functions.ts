import type { Kind } from './kinds.js';
import { lastPartsOf, names, table } from './table.js';

/** How far into an argument a function looks: at its text or number, at its own entries, or at all that it holds. */
export type Reach = 'value' | 'entries' | 'everything';

export interface LibraryFunction {
  readonly reach: Reach;
  readonly returns?: Kind;
  /** The result is the first argument, or a new container of the objects that it holds. */
  readonly shares?: 'itself' | 'entries' | 'elements' | 'pairs';
  /** The result goes on reading from the first argument. */
  readonly keeps?: true;
  /** `output` shows outside the program, `volatile` differs from call to call. Neither changes an argument. */
  readonly effect?: 'output' | 'volatile';
}

/** Functions and constructors that leave their arguments as they are, by the name that `libraryName` gives them. */
export const LIBRARY_FUNCTIONS = table<LibraryFunction>([
  [
    'String String.fromCharCode String.fromCodePoint RegExp.escape encodeURI encodeURIComponent decodeURI decodeURIComponent',
    { reach: 'value', returns: 'string' },
  ],
  [
    'escapeRegExp escape unescape camelCase kebabCase snakeCase capitalize trim deburr toLower toUpper',
    { reach: 'value', returns: 'string' },
    'lodash.',
  ],
  ['escape-string-regexp escape-regexp regexp.escape', { reach: 'value', returns: 'string' }],
  ['join normalize dirname basename extname', { reach: 'value', returns: 'string' }, 'path.'],
  [
    'Number parseInt parseFloat Number.parseInt Number.parseFloat Date.parse Date.UTC',
    { reach: 'value', returns: 'number' },
  ],
  [
    `abs acos acosh asin asinh atan atan2 atanh cbrt ceil clz32 cos cosh exp expm1 floor fround hypot imul log log10 log1p
    log2 max min pow round sign sin sinh sqrt tan tanh trunc`,
    { reach: 'value', returns: 'number' },
    'Math.',
  ],
  [
    'Boolean isNaN isFinite Number.isNaN Number.isFinite Number.isInteger Number.isSafeInteger Array.isArray',
    { reach: 'value', returns: 'boolean' },
  ],
  ['BigInt', { reach: 'value', returns: 'primitive' }],
  ['RegExp', { reach: 'value', returns: 'regexp' }],
  ['Array', { reach: 'value', returns: 'array' }],
  ['Date', { reach: 'value' }],
  ['Object.create', { reach: 'everything', returns: 'object', keeps: true }],
  ['Error TypeError RangeError SyntaxError', { reach: 'value', returns: 'instance' }],
  ['JSON.parse', { reach: 'value' }],
  ['JSON.stringify', { reach: 'everything', returns: 'string' }],
  ['structuredClone lodash.cloneDeep', { reach: 'everything' }],
  ['lodash.isEqual', { reach: 'everything', returns: 'boolean' }],
  [
    'Object.hasOwn Object.isFrozen Object.prototype.hasOwnProperty.call lodash.isEmpty',
    { reach: 'entries', returns: 'boolean' },
  ],
  ['Object.keys Object.getOwnPropertyNames lodash.keys', { reach: 'entries', returns: 'array' }],
  ['Object.values Array.from lodash.values', { reach: 'entries', returns: 'array', shares: 'elements' }],
  ['Object.entries', { reach: 'entries', returns: 'array', shares: 'pairs' }],
  ['Object.freeze Object.seal', { reach: 'value', shares: 'itself' }],
  ['lodash.clone', { reach: 'entries', shares: 'entries' }],
  ['Set WeakSet', { reach: 'entries', returns: 'set', shares: 'elements' }],
  ['Map WeakMap', { reach: 'everything', returns: 'map', shares: 'elements' }],
  [
    `Collator DateTimeFormat DisplayNames DurationFormat ListFormat NumberFormat PluralRules RelativeTimeFormat Segmenter`,
    { reach: 'entries', returns: 'instance' },
    'Intl.',
  ],
  ['Math.random Date.now performance.now', { reach: 'value', returns: 'number', effect: 'volatile' }],
  ['Symbol crypto.randomUUID', { reach: 'value', returns: 'primitive', effect: 'volatile' }],
  ['fs.readFileSync fs.existsSync', { reach: 'value', effect: 'volatile' }],
  [
    'log info warn error debug trace dir table',
    { reach: 'everything', returns: 'undefined', effect: 'output' },
    'console.',
  ],
  ['alert clearTimeout clearInterval process.exit', { reach: 'value', returns: 'undefined', effect: 'output' }],
  [
    'writeFileSync appendFileSync unlinkSync rmSync renameSync copyFileSync',
    { reach: 'value', returns: 'undefined', effect: 'output' },
    'fs.',
  ],
  [
    'localStorage.setItem localStorage.removeItem sessionStorage.setItem sessionStorage.removeItem',
    { reach: 'value', returns: 'undefined', effect: 'output' },
  ],
  ['fetch', { reach: 'everything', returns: 'promise', effect: 'output' }],
]);

/** Those of them whose second argument may be a callback. */
export const CALLBACK_SECOND = names('JSON.parse JSON.stringify Array.from');

/** Those that iterate over their first argument. */
export const DRAINERS = names('Set WeakSet Map WeakMap Array.from');

/** Helpers that are pure wherever they come from, because every project's version does the same. */
export const PURE_HELPER_NAMES = names('escapeRegExp escapeRegex escapeRegexp escapeStringRegexp regExpEscape');

/** Functions that write their other arguments into the first. `deep` ones also write into the objects that it holds. */
export const MERGES = table<{ readonly deep: boolean; readonly firstWins?: true }>([
  [
    'Object.assign object-assign lodash.assign lodash.assignIn lodash.extend jquery.extend extend util._extend',
    { deep: false },
  ],
  ['lodash.defaults', { deep: false, firstWins: true }],
  ['lodash.merge lodash.mergeWith', { deep: true }],
  ['lodash.defaultsDeep', { deep: true, firstWins: true }],
]);

/** Functions that change a property of their first argument. */
export const PROPERTY_WRITERS = names(
  'Object.defineProperty Object.defineProperties Reflect.set Reflect.deleteProperty Reflect.defineProperty',
);

/** Functions and methods that make a shallow copy, or merge into their first argument. */
export const COPIERS = new Set([...MERGES.keys(), 'lodash.clone', 'Array.from']);
export const COPYING_METHODS = names('slice concat');
export const COPYING_NAMES = lastPartsOf(COPIERS, COPYING_METHODS);
