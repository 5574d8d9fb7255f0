import type { File } from '../../analysis/context/file.js';
import { callsListed, callsOneOf, libraryName } from '../../analysis/scope/library-names.js';
import { hasWord, wordsOf } from '../../analysis/scope/name-words.js';
import { lastName, methodCallOf, type Call } from '../../analysis/syntax/ast.js';
import { isUnused } from '../../analysis/syntax/uses.js';
import { isIteration, isOfAsynchronousLibrary } from '../../analysis/values/loops.js';
import { ITERATION_METHODS, SYNCHRONOUS_METHODS } from '../../catalogues/ecmascript-methods.js';
import { EVALUATING_METHODS, ITERATION_HELPERS, SYNCHRONOUS_FUNCTIONS } from '../../catalogues/index.js';
import { LODASH_KEEPERS } from '../../catalogues/lodash.js';
import { ASSERTIONS } from '../../catalogues/test-runners.js';
import { DEFERRING_WORDS, IMMEDIATE_WORDS, ITERATION_WORDS } from '../../catalogues/words.js';

function isDoneAtOnceInLodash(file: File, call: Call): boolean {
  const library = libraryName(file, call.callee) ?? '';
  return /^lodash\.\w+$/.test(library) && !LODASH_KEEPERS.has(library) && !library.endsWith('Async');
}

/** Whether a call is done with its arguments when it returns. */
export function isSynchronous(file: File, call: Call, listed: readonly string[]): boolean {
  const name = lastName(call.callee) ?? '';
  const isBareHelper =
    call.callee.type === 'Identifier' && (ITERATION_METHODS.has(name) || ITERATION_HELPERS.has(name));
  const words = hasWord(name, ITERATION_WORDS) ? wordsOf(name) : [];
  const isCompound = words.length > 1 && (words.includes('each') || ITERATION_WORDS.has(words.at(-1) ?? ''));
  // A bare `walk` may as well go through a directory, and call back later.
  const isTraversal = name !== 'walk' || methodCallOf(call) ? hasWord(name, IMMEDIATE_WORDS) : false;
  const isNamedAsIteration =
    (isBareHelper || isCompound || isTraversal) &&
    !hasWord(name, DEFERRING_WORDS) &&
    !isOfAsynchronousLibrary(file, call);
  return (
    isNamedAsIteration ||
    ASSERTIONS.has(name) ||
    isDoneAtOnceInLodash(file, call) ||
    isIteration(file, call) ||
    (methodCallOf(call) !== undefined && (SYNCHRONOUS_METHODS.has(name) || EVALUATING_METHODS.has(name))) ||
    callsOneOf(file, call, SYNCHRONOUS_FUNCTIONS) ||
    callsListed(file, call, listed)
  );
}

/** `withTimeout(9, work);` runs its callback under some setting, and is done with it. A wrapper's result would be used. */
export function isScopedRun(call: Call): boolean {
  return /^with(?!Retr|Delay)\p{Lu}/u.test(lastName(call.callee) ?? '') && isUnused(call);
}
