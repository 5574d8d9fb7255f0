import { lastPartsOf, names, table } from './table.js';

export type WrapperKind = 'debounce' | 'memoize' | 'once' | 'throttle';

/** Functions that wrap another one and keep state between its calls. */
export const STATEFUL_WRAPPERS = table<WrapperKind>([
  [
    'lodash.debounce debounce p-debounce just-debounce-it throttle-debounce.debounce debounce-fn perfect-debounce.debounce',
    'debounce',
  ],
  ['lodash.throttle throttleit just-throttle throttle-debounce.throttle', 'throttle'],
  ['lodash.memoize memoize memoize-one memoizee mem p-memoize fast-memoize micro-memoize moize', 'memoize'],
  ['lodash.once once onetime', 'once'],
]);

/** A project's own helper of one of these names does the same. */
export const WRAPPER_NAMES = table<WrapperKind>([
  ['debounce', 'debounce'],
  ['throttle', 'throttle'],
  ['memoize memoise', 'memoize'],
  ['once', 'once'],
]);

/** Hooks that keep their first argument from one render to the next. */
export const KEEPING_HOOKS = names('useRef useState useCallback useMemo useConstant');

/** Hooks that give a value which never changes, by its position in their result; -1 is the result itself. */
export const STABLE_HOOK_RESULTS = table<number>([
  ['useState useReducer', 1],
  ['useRef', -1],
]);

/** Objects whose functions don't use `this`, and whose patched functions have no result worth passing on. */
export const RESULTLESS_OWNERS = names('console');

/** Calls that bind an object's methods to it. */
export const AUTO_BINDERS = /^(?:auto_?bind\w*|bind_?(?:all|methods)\w*|makeAutoObservable|makeObservable)$/i;

/** The last names by which a call of any stateful wrapper can be found. */
export const WRAPPER_CALL_NAMES = lastPartsOf(STATEFUL_WRAPPERS, WRAPPER_NAMES);
