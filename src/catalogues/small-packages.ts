// Packages of which only a fact or two matter.

import type { Catalogue } from './facts.js';
import { names } from './table.js';

export const SMALL_PACKAGES: Catalogue = {
  functions: [['escape-string-regexp escape-regexp regexp.escape', { reach: 'value', returns: 'string' }]],
  merges: [['object-assign extend', { deep: false }]],
  statefulWrappers: [
    [
      'debounce p-debounce just-debounce-it throttle-debounce.debounce debounce-fn perfect-debounce.debounce',
      'debounce',
    ],
    ['throttleit just-throttle throttle-debounce.throttle', 'throttle'],
    ['memoize memoize-one memoizee mem p-memoize fast-memoize micro-memoize moize', 'memoize'],
    ['once onetime', 'once'],
  ],
};

/** Libraries whose `each` and `map` hand over a continuation, and so are not done when they return. */
export const ASYNCHRONOUS_LIBRARIES = names('async neo-async bluebird');
