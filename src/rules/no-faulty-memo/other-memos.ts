// Memos that are no table of their own: a library's `memoize`, and a promise that is kept.

import { returnsValue } from '../../analysis/behaviour/signatures.js';
import type { File } from '../../analysis/context/file.js';
import { isComputedOnFirstUse } from '../../analysis/flow/conditions.js';
import { callsOneOf, libraryName } from '../../analysis/scope/library-names.js';
import { nameOf } from '../../analysis/scope/name-words.js';
import { outlives, variableOf, writesOf } from '../../analysis/scope/variables.js';
import { functionOf, unitOf } from '../../analysis/syntax/ancestors.js';
import {
  bindingOf,
  callTo,
  chainFrom,
  contains,
  isCall,
  lastName,
  methodCallOf,
  parametersOf,
  rootOf,
  unwrap,
  type Assignment,
  type Call,
  type Node,
} from '../../analysis/syntax/ast.js';
import { partsOf } from '../../analysis/syntax/children.js';
import { propertyWritesOf } from '../../analysis/syntax/property-writes.js';
import { isInTest } from '../../analysis/values/call-frequency.js';
import { readsOfParameter } from '../../analysis/values/callers.js';
import { isOfKind } from '../../analysis/values/kinds.js';
import { calleeOf, functionBehind } from '../../analysis/values/known-values.js';
import { READING_METHODS } from '../../catalogues/ecmascript-methods.js';
import { FIRST_ARGUMENT_MEMOIZERS } from '../../catalogues/index.js';

/** A parameter that a library's `memoize` leaves out of its key, because it is not the first. */
export function unkeyedParameterOf(file: File, call: Call): Node | undefined {
  const [wrapped, resolver] = call.arguments;
  const fn =
    wrapped && !resolver && callsOneOf(file, call, FIRST_ARGUMENT_MEMOIZERS)
      ? functionBehind(file, wrapped)
      : undefined;
  // What is called, or has its own methods called, lends the computation its means.
  const isData = (read: Node): boolean => {
    const call = callTo(chainFrom(read));
    return !call || READING_METHODS.has(methodCallOf(call)?.name ?? '');
  };
  const isInput = (name: Node): boolean =>
    name.type === 'Identifier' && readsOfParameter(file, name)?.some(isData) === true;
  return fn && parametersOf(fn).slice(1).map(bindingOf).find(isInput);
}

function mayBePromise(node: Node): boolean {
  return unwrap(node).type === 'CallExpression';
}

/**
 * Whether a promise loads something, and a second try might succeed. One without a value marks that something is done,
 * like a shutdown, and a module that failed to load stays failed.
 */
function loadsValue(file: File, promise: Node): boolean {
  const callee = isCall(promise) ? calleeOf(file, promise) : undefined;
  const parts = [promise, ...(callee ? [callee] : [])].flatMap((code) => partsOf(file, code));
  const isFinal = (part: Node): boolean =>
    part.type === 'ImportExpression' ||
    (isCall(part) && /^Promise\.(?:allSettled|resolve)$/.test(libraryName(file, part.callee) ?? ''));
  return !parts.some(isFinal) && (!callee || returnsValue(file, callee)) && !isInTest(file, promise);
}

function isPromise(file: File, node: Node): boolean {
  const value = unwrap(node);
  return methodCallOf(value)?.name === 'then' || isOfKind(file, value, 'promise');
}

function handlesFailure(file: File, promise: Node): boolean {
  const callee = isCall(promise) ? calleeOf(file, promise) : undefined;
  const handles = (part: Node): boolean =>
    part.type === 'CatchClause' ||
    (isCall(part) &&
      (lastName(part.callee) === 'catch' || (lastName(part.callee) === 'then' && part.arguments.length > 1)));
  return [promise, ...(callee ? [callee] : [])].some((code) => partsOf(file, code).some(handles));
}

/** Whether a promise is stored on first use, and nothing ever takes it out again, even if it fails. */
export function keepsRejection(file: File, assignment: Assignment): boolean {
  const { left, right } = assignment;
  const value = right.type === 'LogicalExpression' ? right.right : right;
  if (!mayBePromise(value) || !functionOf(file, assignment)) return false;
  if (!isComputedOnFirstUse(file, value) || !isPromise(file, value)) return false;
  const variable = variableOf(file, left);
  const holder = variableOf(file, rootOf(left));
  if (holder && !outlives(file, holder, assignment)) return false;
  const writes = variable ? writesOf(file, variable) : propertyWritesOf(file, lastName(left) ?? '');
  const isReset = (write: Node): boolean =>
    !contains(left, write) && functionOf(file, write) !== undefined && nameOf(unitOf(file, write)) !== 'constructor';
  return !writes.some(isReset) && !handlesFailure(file, value) && loadsValue(file, unwrap(value));
}
