// Reads of a React state that follow its setter, and so see the value of the render that is over.

import type { File } from '../../analysis/context/file.js';
import { MAX_RIVALS } from '../../analysis/context/limits.js';
import { followsOnOnePath } from '../../analysis/flow/order.js';
import { originalNameOf } from '../../analysis/scope/library-names.js';
import { freeReferencesOf, isDeclaredIn, readsOf, variableOf } from '../../analysis/scope/variables.js';
import { unitOf, within } from '../../analysis/syntax/ancestors.js';
import {
  callTo,
  contains,
  isBefore,
  isCall,
  isFunction,
  isPlainPath,
  isPrimitiveLiteral,
  rootOf,
  type Call,
  type FunctionNode,
  type Node,
} from '../../analysis/syntax/ast.js';
import { partsOf } from '../../analysis/syntax/children.js';
import { slotOf } from '../../analysis/values/callback-slots.js';
import { valueOf } from '../../analysis/values/known-values.js';
import { statesOf, type State } from '../../analysis/values/react-state.js';
import { isEmptyContainer } from '../../analysis/values/sizes.js';
import {
  buildsOnOldValue,
  isGivenNewValue,
  isPartRead,
  isPassedAlone,
  isReleased,
  wantsOldValue,
} from './old-values.js';

export interface StaleRead {
  /** The state's name, or that of a function of the render which reads it. */
  readonly node: Node;
  readonly state: State;
  readonly set: Call;
}

/** Whether code that is written after `set` runs after it, in the same render's closure: at once, or from a callback. */
export function runsAfter(file: File, set: Call, node: Node): boolean {
  const unit = unitOf(file, set);
  let outer = node;
  for (let own = unitOf(file, outer); own !== unit; own = unitOf(file, outer)) {
    const kind = slotOf(file, own)?.kind;
    if (kind !== 'timer' && kind !== 'then' && kind !== 'finally' && kind !== 'iteration') return false;
    outer = own;
  }
  return followsOnOnePath(file, set, outer);
}

/** `setText('')` ahead of `send(text)` clears a field, and counts on the old value. */
function isReset(file: File, { arguments: [next] }: Call, { render }: State): boolean {
  if (!next) return true;
  const value = valueOf(file, next);
  if (value.type === 'ConditionalExpression' && [value.consequent, value.alternate].some(isPrimitiveLiteral))
    return true;
  const source = isPlainPath(next) ? variableOf(file, rootOf(next)) : undefined;
  return (
    isPrimitiveLiteral(value) ||
    isEmptyContainer(file, value) ||
    (source !== undefined && !isDeclaredIn(source, render))
  );
}

/** The function of the render that a name holds, also through `useCallback`. */
function renderFunctionBehind(file: File, name: Node, render: FunctionNode): FunctionNode | undefined {
  const value = valueOf(file, name);
  const inner = isCall(value) && originalNameOf(file, value.callee) === 'useCallback' ? value.arguments[0] : value;
  return isFunction(inner) && inner !== render && contains(render, inner) ? inner : undefined;
}

/** Whether a function uses the state as it is, and not just for want of an argument or to compare it. */
function usesState(file: File, fn: FunctionNode, state: State, set: Call): boolean {
  const isUse = (read: Node): boolean => {
    const { parent } = read;
    const isFallback =
      parent?.type === 'AssignmentPattern' ||
      (parent?.type === 'LogicalExpression' && parent.right === read) ||
      parent?.type === 'ConditionalExpression';
    return !isFallback && !wantsOldValue(file, read, set, state);
  };
  return !contains(fn, set) && within(readsOf(file, state.value), fn.range).some(isUse);
}

/** Whether an effect calls the function again once the state has changed. */
function isRedoneByEffect(file: File, name: Node, { value }: State): boolean {
  const variable = variableOf(file, name);
  return (variable ? readsOf(file, variable) : []).some((read) => {
    const effect = slotOf(file, unitOf(file, read));
    const dependencies = effect?.kind === 'effect' ? effect.call.arguments[1] : undefined;
    const isTrigger = (part: Node): boolean => [variable, value].includes(variableOf(file, part));
    return effect?.kind === 'effect' && (!dependencies || partsOf(file, dependencies).some(isTrigger));
  });
}

function staleReadAfter(file: File, set: Call, state: State): Node | undefined {
  const unit = unitOf(file, set);
  if (unit === state.render || isReset(file, set, state)) return undefined;
  const isDerived = buildsOnOldValue(file, set, state);
  const isStale = (read: Node): boolean =>
    (isDerived ? isPassedAlone(read) && !isFunction(set.arguments[0]) : !isPartRead(read)) &&
    !wantsOldValue(file, read, set, state);
  const later = within(readsOf(file, state.value), [set.range[1], unit.range[1]], MAX_RIVALS).filter((read) =>
    runsAfter(file, set, read),
  );
  if (later.some(isReleased)) return undefined;
  const direct = later.find(isStale);
  if (direct || isDerived) return direct;

  return freeReferencesOf(file, unit)
    .map(({ identifier }): Node => identifier)
    .find((name) => {
      const call = callTo(name);
      const isRun = isBefore(set, name) && (call ?? slotOf(file, name)?.kind === 'timer');
      const fn = isRun ? renderFunctionBehind(file, name, state.render) : undefined;
      if (!fn || !runsAfter(file, set, name) || (call && isGivenNewValue(file, call, set))) return false;
      return usesState(file, fn, state, set) && !isRedoneByEffect(file, name, state);
    });
}

export function staleReadsOf(file: File): StaleRead[] {
  return statesOf(file).flatMap((state) => {
    const byNode = new Map<Node, StaleRead>();
    for (const set of readsOf(file, state.setter)
      .slice(0, MAX_RIVALS)
      .flatMap((read) => callTo(read) ?? [])) {
      const node = staleReadAfter(file, set, state);
      if (node) byNode.set(node, { node, state, set });
    }
    return [...byNode.values()];
  });
}
