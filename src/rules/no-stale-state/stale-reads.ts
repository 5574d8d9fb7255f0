// Reads of a React state that follow its setter, and so see the value of the render that is over.

import type { File } from '../../analysis/context/file.js';
import { MAX_RIVALS } from '../../analysis/context/limits.js';
import { canFollow } from '../../analysis/flow/order.js';
import { originalNameOf } from '../../analysis/scope/library-names.js';
import { hasWord } from '../../analysis/scope/name-words.js';
import { freeReferencesOf, readsOf, variableOf, type Variable } from '../../analysis/scope/variables.js';
import { functionOf, sideOf, unitOf, within } from '../../analysis/syntax/ancestors.js';
import {
  callTo,
  chainFrom,
  contains,
  isBefore,
  isCall,
  isFunction,
  isPrimitiveLiteral,
  lastName,
  type Call,
  type FunctionNode,
  type Node,
} from '../../analysis/syntax/ast.js';
import { partsOf } from '../../analysis/syntax/children.js';
import { finalUseOf, useOf } from '../../analysis/syntax/uses.js';
import { callsAmong } from '../../analysis/values/call-index.js';
import { slotOf } from '../../analysis/values/callback-slots.js';
import { rendersAgain } from '../../analysis/values/components.js';
import { valueOf } from '../../analysis/values/known-values.js';
import { isEmptyContainer } from '../../analysis/values/sizes.js';
import { STATE_HOOKS } from '../../catalogues/react.js';
import { SNAPSHOT_WORDS, START_WORDS } from '../../catalogues/words.js';

interface State {
  readonly value: Variable;
  readonly setter: Variable;
  readonly render: FunctionNode;
}

export interface StaleRead {
  /** The state's name, or that of a function of the render which reads it. */
  readonly node: Node;
  readonly state: State;
  readonly set: Call;
}

function stateAt(file: File, call: Call): State | undefined {
  const use = useOf(call);
  const render = functionOf(file, call);
  const [value, setter] =
    use.kind === 'bound' && use.target.type === 'ArrayPattern'
      ? use.target.elements.map((name) => name && variableOf(file, name))
      : [];
  return value && setter && render && rendersAgain(file) ? { value, setter, render } : undefined;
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
  const isInHandler = sideOf(outer, set).type === 'CatchClause';
  return !isInHandler && canFollow(file, set, outer) && sideOf(set, outer).type !== 'SwitchCase';
}

export function isComparedOrKeptAsOld(read: Node): boolean {
  const { parent } = chainFrom(read);
  if (parent?.type === 'BinaryExpression') return /[=<>]/.test(parent.operator);
  const use = finalUseOf(read);
  if (use.kind === 'bound') return hasWord(lastName(use.target), SNAPSHOT_WORDS);
  return use.kind === 'contained' && hasWord(use.key, SNAPSHOT_WORDS);
}

/** Whether the code shows that it knows the value to be the old one. */
export function wantsOldValue(file: File, read: Node, set: Call, { value, setter }: State): boolean {
  const [next] = set.arguments;
  const written = next ? file.sourceCode.getText(valueOf(file, next)) : '';
  for (let outer: Node | undefined = read; outer && !outer.type.endsWith('Statement'); outer = outer.parent)
    if (file.sourceCode.getText(outer) === written) return true;
  const use = finalUseOf(read);
  const isRollback = use.kind === 'argument' && variableOf(file, use.call.callee) === setter;
  const isDerived =
    next !== undefined && (isFunction(next) || within(readsOf(file, value), valueOf(file, next).range, 1).length > 0);

  const isTested = finalUseOf(callTo(chainFrom(read)) ?? chainFrom(read)).kind === 'tested';
  return isRollback || isComparedOrKeptAsOld(read) || (isDerived && isTested);
}

/** `setText('')` ahead of `send(text)` clears a field, and counts on the old value. */
function isReset(file: File, { arguments: [next] }: Call): boolean {
  const value = next && valueOf(file, next);
  return !value || isPrimitiveLiteral(value) || isEmptyContainer(file, value) || hasWord(lastName(next), START_WORDS);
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

function staleReadAfter(file: File, set: Call, state: State): Node | undefined {
  const unit = unitOf(file, set);
  if (unit === state.render || isReset(file, set)) return undefined;
  const rest = [set.range[1], unit.range[1]] as const;
  const direct = within(readsOf(file, state.value), rest, MAX_RIVALS).find(
    (read) => runsAfter(file, set, read) && !wantsOldValue(file, read, set, state),
  );
  if (direct) return direct;
  const [next] = set.arguments;
  const isGivenNewValue = (call: Call | undefined): boolean =>
    call?.arguments.some(
      (argument) =>
        next && partsOf(file, argument).some((part) => file.sourceCode.getText(part) === file.sourceCode.getText(next)),
    ) ?? false;
  return freeReferencesOf(file, unit)
    .map(({ identifier }): Node => identifier)
    .find((name) => {
      const isRun = isBefore(set, name) && (callTo(name) ?? slotOf(file, name)?.kind === 'timer');
      const fn = isRun ? renderFunctionBehind(file, name, state.render) : undefined;
      return (
        fn !== undefined &&
        runsAfter(file, set, name) &&
        !isGivenNewValue(callTo(name)) &&
        usesState(file, fn, state, set)
      );
    });
}

export function staleReadsOf(file: File): StaleRead[] {
  return callsAmong(file, STATE_HOOKS).flatMap((call) => {
    const state = stateAt(file, call);
    if (!state) return [];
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
