// Promises that nothing receives, where the code around shows that it counts on them.

import { addTo, perFile } from '../../analysis/context/answer-cache.js';
import type { File } from '../../analysis/context/file.js';
import { MAX_RIVALS } from '../../analysis/context/limits.js';
import { followsOnOnePath } from '../../analysis/flow/order.js';
import { libraryFact } from '../../analysis/scope/library-names.js';
import { isSameReference } from '../../analysis/scope/variables.js';
import { functionOf } from '../../analysis/syntax/ancestors.js';
import {
  isFunction,
  keyOf,
  lastName,
  methodCallOf,
  unwrap,
  type Call,
  type FunctionNode,
  type Node,
} from '../../analysis/syntax/ast.js';
import { outlineOf } from '../../analysis/syntax/outline.js';
import { hasResult, resultsOf } from '../../analysis/syntax/returns.js';
import { contentsOf } from '../../analysis/syntax/unit-steps.js';
import { isUnused, useOf } from '../../analysis/syntax/uses.js';
import { slotOf } from '../../analysis/values/callback-slots.js';
import { kindsOf } from '../../analysis/values/kinds.js';
import { apparentCalleeOf } from '../../analysis/values/promises.js';
import { PROMISE_METHODS } from '../../catalogues/ecmascript-methods.js';
import { LIBRARY_FUNCTIONS, QUERY_METHODS } from '../../catalogues/index.js';

export type Drop = 'breaksChain' | 'escapesCatch' | 'ignoredCheck' | 'notAwaited';

const awaitedCallsOf = perFile((file: File): Map<string, Call[]> => {
  const byName = new Map<string, Call[]>();
  for (const call of outlineOf(file).calls)
    if (useOf(call).kind === 'awaited') addTo(byName, lastName(call.callee) ?? '', call);
  return byName;
});

/** Another call of the same unseen function that is awaited, which suggests that it gives a promise. */
export function awaitedTwinOf(file: File, call: Call): Call | undefined {
  // A query is of the same kind, whichever model it is for.
  const isQuery = QUERY_METHODS.has(methodCallOf(call)?.name ?? '');
  const twin = awaitedCallsOf(file)
    .get(lastName(call.callee) ?? '')
    ?.slice(0, MAX_RIVALS)
    .find(
      ({ callee, arguments: given }) =>
        isQuery || (isSameReference(file, callee, call.callee) && given.length === call.arguments.length),
    );
  // With a callback, a function mostly gives no promise. A built-in that does is in the catalogues.
  const isUnseen =
    twin &&
    !call.arguments.some(isFunction) &&
    !apparentCalleeOf(file, call) &&
    !libraryFact(file, call, LIBRARY_FUNCTIONS);
  return isUnseen && kindsOf(file, call) === undefined ? twin : undefined;
}

function isCaught(node: Node): boolean {
  for (let inner = node; inner.parent && !isFunction(inner); inner = inner.parent)
    if (inner.parent.type === 'TryStatement' && inner.parent.block === inner && inner.parent.handler) return true;
  return false;
}

/** Whether a function is there to throw: it has no result, and all that it waits for is a value to look at. */
function isCheck(file: File, fn: FunctionNode): boolean {
  const { steps } = contentsOf(file, fn);
  return (
    !hasResult(file, fn) &&
    steps.some((step) => step.type === 'ThrowStatement' && !isCaught(step)) &&
    steps.every((step) => step.type !== 'AssignmentExpression' && !(step.type === 'CallExpression' && isUnused(step)))
  );
}

/** Whether a function's own `try` covers all that it waits for. */
function handlesItsErrors(file: File, fn: FunctionNode): boolean {
  const { pauses, steps } = contentsOf(file, fn);
  return pauses.every(isCaught) && !steps.some((step) => step.type === 'ThrowStatement' && !isCaught(step));
}

/** Whether a callback of `then` has a further link, which would wait for what it returns. */
function isInsideChain(file: File, fn: FunctionNode): boolean {
  const slot = slotOf(file, fn);
  const next = slot?.kind === 'then' ? useOf(slot.call) : undefined;
  return next?.kind === 'member' && PROMISE_METHODS.has(keyOf(next.member));
}

/** What goes wrong if a call that stands as a statement gives a promise. */
export function dropOf(file: File, call: Call): Drop | undefined {
  const fn = functionOf(file, call);
  if (!fn || call.parent.type !== 'ExpressionStatement' || PROMISE_METHODS.has(lastName(call.callee) ?? ''))
    return undefined;
  const callee = apparentCalleeOf(file, call);
  if (callee?.async && isCheck(file, callee)) return 'ignoredCheck';
  if (callee === fn || isFunction(unwrap(call.callee)) || call.type === 'NewExpression') return undefined;
  // A function that deals with its own failures is made to be started and left.
  if (callee && handlesItsErrors(file, callee)) return undefined;
  if (isInsideChain(file, fn)) return 'breaksChain';
  if (!fn.async) return undefined;
  if (isCaught(call)) return 'escapesCatch';
  const goesOn = [...contentsOf(file, fn).pauses, ...resultsOf(file, fn)].some((later) =>
    followsOnOnePath(file, call, later),
  );
  return goesOn ? 'notAwaited' : undefined;
}
