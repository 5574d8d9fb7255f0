// Signs that code which reads a state after setting it knows that it gets the old value.

import type { File } from '../../analysis/context/file.js';
import { readsOf, variableOf } from '../../analysis/scope/variables.js';
import { within } from '../../analysis/syntax/ancestors.js';
import {
  ANY_KEY,
  callTo,
  callWith,
  chainFrom,
  isCall,
  isFunction,
  keyOf,
  lastName,
  propertyOf,
  unwrap,
  type Call,
  type Node,
} from '../../analysis/syntax/ast.js';
import { partsOf } from '../../analysis/syntax/children.js';
import { resultsOf } from '../../analysis/syntax/returns.js';
import { isSameCode } from '../../analysis/syntax/tokens.js';
import { finalUseOf, useOf } from '../../analysis/syntax/uses.js';
import { valueOf } from '../../analysis/values/known-values.js';
import type { State } from '../../analysis/values/react-state.js';
import { RELEASERS } from '../../catalogues/dom.js';

/** The old value is compared, or kept as it is for later. */
export function isComparedOrKept(read: Node): boolean {
  const { parent } = chainFrom(read);
  if (parent?.type === 'BinaryExpression') return /[=<>]/.test(parent.operator);
  const use = finalUseOf(read);
  return use.kind === 'bound' && use.target.type !== 'ObjectPattern' && use.target.type !== 'ArrayPattern';
}

/** The old value is a handle that is now cleared, closed or revoked. */
export function isReleased(read: Node): boolean {
  const chain = chainFrom(read);
  const call = callTo(chain) ?? callWith(chain);
  return call !== undefined && RELEASERS.has(lastName(call.callee) ?? '');
}

/** What the setter stores: its argument, or what an updater function returns. */
function newValueOf(file: File, { arguments: [next] }: Call): Node | undefined {
  const value = next && valueOf(file, next);
  const [result, another] = isFunction(value) ? resultsOf(file, value) : [value];
  return another ? undefined : result && unwrap(result);
}

/** The keys that an update such as `{ ...old, title }` changes, if it keeps all others. */
function changedKeysOf(file: File, set: Call): string[] | undefined {
  const value = newValueOf(file, set);
  const [first, ...others] = value?.type === 'ObjectExpression' ? value.properties : [];
  const keys = others.map((entry) => (entry.type === 'Property' ? keyOf(entry) : ANY_KEY));
  return first?.type === 'SpreadElement' && keys.length > 0 ? keys : undefined;
}

/** Whether a read takes only what the update keeps: other keys, or a copy in which it overrides the changed ones. */
function avoidsChanges(file: File, read: Node, set: Call): boolean {
  const changed = changedKeysOf(file, set);
  const use = useOf(read);
  if (!changed) return false;
  if (use.kind === 'member') return !changed.includes(keyOf(use.member));
  const other = use.kind === 'spread' ? use.spread.parent : use.kind === 'bound' ? use.target : undefined;
  if (other?.type === 'ObjectExpression') return changed.every((key) => propertyOf(other, key));
  return (
    other?.type === 'ObjectPattern' &&
    other.properties.every((entry) => entry.type === 'Property' && !changed.includes(keyOf(entry)))
  );
}

export function isGivenNewValue(file: File, call: Call, { arguments: [next] }: Call): boolean {
  return call.arguments.some(
    (argument) => next && partsOf(file, argument).some((part) => isSameCode(file, part, next)),
  );
}

/** Whether the code shows that it knows the value to be the old one. */
export function wantsOldValue(file: File, read: Node, set: Call, { value, setter }: State): boolean {
  const [next] = set.arguments;
  const use = finalUseOf(read);
  const taker = use.kind === 'argument' ? use.call : undefined;
  const isRollback = taker !== undefined && variableOf(file, taker.callee) === setter;
  if (isRollback || isComparedOrKept(read) || avoidsChanges(file, read, set)) return true;
  if (taker && isGivenNewValue(file, taker, set)) return true;

  // Where the update builds on the old value, code that also works on it mostly repeats that, as in `onToggle(!open)`.
  const isDerived =
    next !== undefined && (isFunction(next) || within(readsOf(file, value), valueOf(file, next).range, 1).length > 0);
  const chain = chainFrom(read);
  const isWorkedOn = callTo(chain) !== undefined || ['operand', 'spread', 'tested'].includes(finalUseOf(chain).kind);
  const outer = callAround(read);
  const isSecondUpdate = outer !== undefined && variableOf(file, outer.callee) === setter;
  return isDerived && isWorkedOn && !isSecondUpdate;
}

/** The call that the statement around a node consists of. */
function callAround({ parent }: Node): Call | undefined {
  if (!parent || isFunction(parent)) return undefined;
  return isCall(parent) && parent.parent.type === 'ExpressionStatement' ? parent : callAround(parent);
}
