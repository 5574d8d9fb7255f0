import type { Catalogue } from './facts.js';
import { names, table } from './table.js';

export const REACT: Catalogue = {
  packageAliases: [['preact/hooks preact/compat', 'react']],
  conventionalNames: [['React', 'react']],
  iterationFunctions: 'react.Children.map react.Children.forEach',
  holders: [
    ['react.useState', '*'],
    ['react.useRef', 'current'],
  ],
  lifetimes: {
    effectHooks: 'useEffect useLayoutEffect',
    mountMethods: 'componentDidMount componentWillMount',
    unmountMethods: 'componentWillUnmount',
  },
  inheritedMembers: 'setState forceUpdate props state',
};

/** Hooks that take a function to run after rendering. */
export const EFFECT_HOOKS = names('react.useEffect react.useLayoutEffect');

/** Hooks that keep their first argument from one render to the next. */
export const KEEPING_HOOKS = names('useRef useState useCallback useMemo useConstant');

/** Hooks that give a value which never changes, by its position in their result; -1 is the result itself. */
export const STABLE_HOOK_RESULTS = table<number>([
  ['useState useReducer', 1],
  ['useRef', -1],
]);

/** Keys that mark an object literal as a React spec or mixin, whose methods `createClass` binds. */
export const SELF_BINDING_KEYS = names(
  'getInitialState getDefaultProps componentWillMount componentDidMount componentWillUnmount mixins',
);

/** Calls that run their function once, or again only when its inputs change. */
export const CACHING_CALLS = names('useMemo useState computed memoize memoizeOne once lazy createMemo cache');

/** Hooks that give a value and the function that sets it for the next render. */
export const STATE_HOOKS = names('useState');

/** Keys under which a ref of React or Vue holds its value. */
export const REF_KEYS = names('current value');

/** The directive under which React Compiler keeps what a render makes. */
export const COMPILER_DIRECTIVE = 'use memo';

/** Hooks that look at their argument only in the first render. */
export const START_VALUE_HOOKS = names('useState useRef');

/** Where the frameworks keep the component at the root of the page. */
export const ROOT_COMPONENT_PATH =
  /(?:^|[\\/])(?:(?:_?app|root|main)(?:\.component)?|(?:routes[\\/]\+|app[\\/])layout)\.\w+$/i;

export const ROOT_RENDERERS = names('createRoot hydrateRoot createApp bootstrapApplication');
