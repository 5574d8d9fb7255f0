import type { TSESTree } from '@typescript-eslint/utils';
import { CONVERSION_METHODS, ITERATOR_METHODS } from '../catalogues/methods.js';
import { activityOf, hasSideEffects } from './activity.js';
import { keyOf, lastName, methodCallOf, type Call, type FunctionNode } from './ast.js';
import { callsAmong, callsNamed, ownCallsOf } from './call-index.js';
import type { File } from './file.js';
import { perFile } from './memo.js';
import { outlineOf } from './outline.js';
import { regexStateOf } from './regexes.js';
import { finalUseOf } from './uses.js';
import { calleeOf } from './values.js';
import { isConstant } from './variables.js';

// The analysis takes it that reading a value runs no code and changes nothing. These are the signs that in one file it does.

/** Whether the language calls a function by itself: as a getter, or to convert or iterate over its object. */
function isImplicitlyCalled({ parent, params }: FunctionNode): boolean {
  if (parent.type === 'AssignmentExpression') return CONVERSION_METHODS.has(lastName(parent.left) ?? '');
  if (parent.type !== 'Property' && parent.type !== 'MethodDefinition') return false;
  const key = parent.computed ? lastName(parent.key) : keyOf(parent);
  const isDescriptor = key === 'get' && parent.type === 'Property' && params.length === 0;
  return parent.kind === 'get' || isDescriptor || CONVERSION_METHODS.has(key ?? '');
}

/** Whether the file has a proxy, or a getter or conversion that changes something or need not give the same twice. */
export const hasActiveReads = perFile((file: File): boolean => {
  const isActive = (fn: FunctionNode): boolean => {
    const activity = activityOf(file, fn);
    return (
      hasSideEffects(activity) ||
      activity.traits.has('volatile') ||
      [...activity.reads].some((variable) => !isConstant(file, variable))
    );
  };
  return (
    callsNamed(file, 'Proxy').length > 0 ||
    outlineOf(file).functions.some((fn) => isImplicitlyCalled(fn) && isActive(fn))
  );
});

/** Whether the file keeps a value that is changed by being used: an iterator, a sticky regex, or the last match. */
export const hasSelfChangingValues = perFile((file: File): boolean => {
  const makesIterator = (call: Call): boolean =>
    ITERATOR_METHODS.has(methodCallOf(call)?.name ?? '')
      ? call.arguments.length === 0 || lastName(call.callee) === 'matchAll'
      : calleeOf(file, call)?.generator === true;
  const isKept = (call: Call): boolean => ['bound', 'contained', 'field', 'returned'].includes(finalUseOf(call).kind);
  const isSticky = ({ type, value }: TSESTree.Token): boolean =>
    type === 'RegularExpression' && /\/[a-z]*y[a-z]*$/.test(value);
  return (
    [...callsAmong(file, ITERATOR_METHODS), ...ownCallsOf(file)].some((call) => isKept(call) && makesIterator(call)) ||
    callsNamed(file, 'RegExp').some((call) => regexStateOf(file, call) === 'sticky') ||
    file.sourceCode.ast.tokens.some(isSticky) ||
    /\bRegExp(?:\.\$|\.last|\[)/.test(file.sourceCode.text)
  );
});
