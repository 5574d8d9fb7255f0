import { SYNCHRONOUS_METHODS } from '../catalogues/callbacks.js';
import { CALLBACK_SECOND, DRAINERS, LIBRARY_FUNCTIONS } from '../catalogues/functions.js';
import { ITERATOR_METHODS } from '../catalogues/methods.js';
import { within } from './ancestors.js';
import { callWith, isCall, lastName, methodCallOf, type Call, type FunctionNode, type Node } from './ast.js';
import type { File } from './file.js';
import { isNeverOfKind, isReiterable } from './kinds.js';
import { callsOneOf, libraryFact } from './libraries.js';
import { iterationWith } from './loops.js';
import { outlineOf } from './outline.js';
import { resultsOf } from './returns.js';
import { invocationOf } from './uses.js';
import { functionBehind, valueOf } from './values.js';
import { readsOf, variableHolding } from './variables.js';

/** Whether the second argument of a `replace`, of a JSON function or of `Array.from` may be a function that is not in view. */
export function mayRunUnseenCallback(file: File, call: Call): boolean {
  const [, second] = call.arguments;
  const takesCallback =
    SYNCHRONOUS_METHODS.has(methodCallOf(call)?.name ?? '') || callsOneOf(file, call, CALLBACK_SECOND);
  return (
    takesCallback && second !== undefined && !functionBehind(file, second) && !isNeverOfKind(file, second, 'function')
  );
}

/** Whether a built-in reads something to its end that may be an iterator, and so be used up. */
export function mayDrainIterator(file: File, call: Call): boolean {
  const [first] = call.arguments;
  return first !== undefined && callsOneOf(file, call, DRAINERS) && !isReiterable(file, first);
}

/** Whether a function returns an iterator, or makes a function that does more than run on the spot. */
export function mayHandOutState(file: File, fn: FunctionNode): boolean {
  const isRunHere = (value: Node): boolean => {
    const call = callWith(value);
    return (
      invocationOf(value) !== undefined ||
      iterationWith(file, value) !== undefined ||
      SYNCHRONOUS_METHODS.has((call && lastName(call.callee)) ?? '')
    );
  };
  const isHandedOut = (inner: FunctionNode): boolean => {
    const variable = variableHolding(file, inner);
    return inner !== fn && !(variable ? readsOf(file, variable) : [inner]).every(isRunHere);
  };
  const isIterator = (result: Node): boolean => {
    const value = valueOf(file, result);
    return (
      isCall(value) &&
      ITERATOR_METHODS.has(methodCallOf(value)?.name ?? '') &&
      !libraryFact(file, value, LIBRARY_FUNCTIONS)
    );
  };
  return resultsOf(file, fn).some(isIterator) || within(outlineOf(file).functions, fn.range).some(isHandedOut);
}
