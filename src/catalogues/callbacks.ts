import { lastPartsOf, names, table } from './table.js';

/** Methods that call a function once per element and are done when they return, with the position of the index. */
export const ITERATION_METHODS = table<{ readonly indexAt?: number }>([
  ['forEach map flatMap filter find findIndex findLast findLastIndex some every', { indexAt: 1 }],
  ['reduce reduceRight', { indexAt: 2 }],
  ['sort toSorted', {}],
]);

/** The same in lodash, underscore, jQuery and their imitators, whether called on the library or on a wrapped value. */
export const ITERATION_HELPERS =
  names(`each eachRight forEachRight forOwn forIn times mapValues mapKeys mapObject groupBy keyBy
  indexBy countBy sortBy orderBy partition reject pickBy omitBy sumBy minBy maxBy meanBy uniqBy findKey takeWhile dropWhile
  flatMapDeep grep`);

/** Helpers whose names mean iteration only on the library itself. */
export const LIBRARY_ITERATIONS = new Set([
  ...names('Array.from Array.fromAsync Object.groupBy Map.groupBy react.Children.map react.Children.forEach'),
  ...[
    ...names(
      'remove transform any all detect select collect inject min max zipWith differenceBy intersectionBy unionBy uniqWith',
    ),
  ].map((name) => `lodash.${name}`),
]);

/** The last names of all the above. */
export const ITERATION_NAMES = lastPartsOf(ITERATION_METHODS, ITERATION_HELPERS, LIBRARY_ITERATIONS);

/** Libraries whose `each` and `map` hand over a continuation, and so are not done when they return. */
export const ASYNCHRONOUS_LIBRARIES = names('async neo-async bluebird');

/** Others that are done with their callback when they return. */
export const SYNCHRONOUS_METHODS = names('replace replaceAll');
export const SYNCHRONOUS_FUNCTIONS =
  names(`Promise Promise.try JSON.parse JSON.stringify Reflect.apply assert.throws assert.doesNotThrow
  assert.strict.throws lodash.mergeWith lodash.assignWith lodash.cloneDeepWith lodash.isEqualWith lodash.tap lodash.attempt`);

/** The result that makes an iteration method stop. */
export const STOPPING_RESULT = table<boolean>([
  ['some find findIndex findLast findLastIndex', true],
  ['every each', false],
]);

/** Functions that call their first argument later. */
export const SCHEDULERS =
  names(`setTimeout setInterval setImmediate queueMicrotask requestAnimationFrame requestIdleCallback
  process.nextTick timers.setTimeout timers.setInterval timers.setImmediate`);

export const PROMISE_METHODS = names('then catch finally');
export const PROMISE_COMBINATORS = names('Promise.all Promise.allSettled Promise.race Promise.any');

/** Methods that take an event name and then a listener. */
export const ADD_LISTENER = names('addEventListener addListener on once prependListener prependOnceListener');
export const REMOVE_LISTENER = names('removeEventListener removeListener off');

/** Hooks that take a function to run after rendering. */
export const EFFECT_HOOKS = names('react.useEffect react.useLayoutEffect');

/** Built-ins that take an iteration's index as something else, with the name of the parameter that gets it. */
export const INDEX_MISTAKERS = table<string>([
  ['parseInt Number.parseInt', 'radix'],
  [
    'Math.max Math.min Math.hypot String.fromCharCode String.fromCodePoint console.log console.info console.warn console.error',
    '...values',
  ],
  ['path.join path.resolve', '...paths'],
  ['path.basename', 'suffix'],
  ['lodash.round lodash.ceil lodash.floor', 'precision'],
]);

/** What the `this` of a Node.js timer's callback has. */
export const TIMER_METHODS = names('ref unref refresh close hasRef');

/** Assertions, which run their function at once. */
export const ASSERTIONS = names('throws doesNotThrow expect');

/** Last words that make a helper's name an iteration, as in `arrayForEach` or `baseSome`. `each` does so anywhere. */
export const ITERATION_WORDS = names('each some every filter reduce');

/** Words for helpers that go through a tree, or run one function under guard, and are then done. */
export const IMMEDIATE_WORDS = names('walk walker traverse visit visitor transformer try attempt');

/** Helpers that return their function with a fixed `this`. */
export const BINDERS = names('bind proxy hitch');

/** Words which say that a helper that is named like an iteration calls back later, as in `beforeEach` and `eachSeries`. */
export const DEFERRING_WORDS = names('async before after take run on add schedule series limit parallel');

/** Methods that compute a value from a function at once: the setters of d3 and jQuery. */
export const EVALUATING_METHODS = names('attr style css classed property prop text html val');

/** The last names of all calls that have a well-known place for a callback. */
export const CALLBACK_TAKERS = lastPartsOf(
  ITERATION_METHODS,
  SCHEDULERS,
  PROMISE_METHODS,
  ADD_LISTENER,
  EFFECT_HOOKS,
  names('from setState'),
);

/** Properties of DOM objects that hold an event's handler. */
export const HANDLER_PROPERTY =
  /^on(?:(?:dbl)?click|(?:un)?load(?:end)?|error|message|open|close|change|input|submit|resize|scroll|focus|blur|abort|progress|timeout|ended|success|readystatechange|(?:key|mouse|pointer|touch|drag)[a-z]+)$/;

/** Built-ins that call a function at once, and without a `this`. */
export const BARE_CALLERS = lastPartsOf(SYNCHRONOUS_METHODS, names('Promise'));
