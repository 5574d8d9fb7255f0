import { names, table } from './table.js';

const FILE_TESTS = names('isFile isDirectory isSymbolicLink isBlockDevice isCharacterDevice isFIFO isSocket');

/** Methods that are easily taken for properties, by the kind of value that has them. */
export const METHODS_OF_KIND = table<ReadonlySet<string>>([
  ['stats', FILE_TESTS],
  ['string', names('trim trimStart trimEnd toLowerCase toUpperCase')],
  ['number', names('toFixed toPrecision')],
  ['array', names('pop shift join reverse sort')],
  [
    'date',
    names(
      'getTime getFullYear getMonth getDate getDay getHours getMinutes getSeconds toISOString toDateString toLocaleDateString',
    ),
  ],
]);

export const KNOWN_METHOD_NAMES = new Set([...METHODS_OF_KIND.values()].flatMap((methods) => [...methods]));

/** Functions that return a file's `Stats`, resolve to them, or pass them to a callback. */
export const STATS_FUNCTIONS = names(
  'fs.statSync fs.lstatSync fs.fstatSync fs.stat fs.lstat fs.fstat fs.promises.stat fs.promises.lstat',
);

/** With `withFileTypes`, these give entries that have the same tests. */
export const DIRECTORY_READERS = names('fs.readdirSync fs.promises.readdir');

/** What a Vue instance has. Vue binds the methods of an object that it is given. */
export const VUE_MEMBERS = names(
  '$nextTick $emit $refs $set $watch $parent $props $slots $attrs $store $router $createElement',
);

/** Options that mark an object literal as a Vue component. Its `this` is the instance, on which `data` is no function. */
export const VUE_OPTIONS = names('methods computed watch props mixins');

/** What classes commonly inherit from a library: from React, Vue, Backbone or an emitter. */
export const INHERITED_MEMBERS = new Set([...VUE_MEMBERS, ...names('setState forceUpdate props state emit trigger')]);

/** Properties that only a DOM element is likely to have. */
export const ELEMENT_PROPERTIES =
  names(`scrollTop scrollHeight clientHeight clientWidth offsetWidth offsetHeight classList
  dataset getAttribute parentNode tagName nodeName innerHTML textContent`);

/** Functions that are easily taken for values. */
export const VALUE_LIKE_FUNCTIONS = names('Date.now Math.random performance.now process.cwd');

/** The keys of a data property's descriptor, and the `key` that Babel adds to it. */
export const DESCRIPTOR_KEYS = names('key value writable enumerable configurable');
