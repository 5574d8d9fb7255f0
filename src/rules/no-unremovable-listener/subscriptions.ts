import { wrapperKindOf } from '../../analysis/behaviour/stateful-wrappers.js';
import { addTo, perFile } from '../../analysis/context/answer-cache.js';
import type { File } from '../../analysis/context/file.js';
import { MAX_RIVALS } from '../../analysis/context/limits.js';
import { isSameReference, readsOf, variableOf } from '../../analysis/scope/variables.js';
import { functionOf, thisOwnerOf, unitOf, within } from '../../analysis/syntax/ancestors.js';
import {
  isBefore,
  isCall,
  isFunction,
  isPlainPath,
  lastName,
  methodCallOf,
  unwrap,
  type Call,
  type Node,
} from '../../analysis/syntax/ast.js';
import { contentsOf } from '../../analysis/syntax/unit-steps.js';
import { callsAmong } from '../../analysis/values/call-index.js';
import { modelOfUnit } from '../../analysis/values/class-index.js';
import { functionBehind, valueOf } from '../../analysis/values/known-values.js';
import { ADD_LISTENER } from '../../catalogues/index.js';
import { TEARDOWN_METHODS } from '../../catalogues/words.js';

/** A call that adds or removes a listener. */
export interface Subscription {
  readonly call: Call;
  readonly target: Node | undefined;
  readonly listener: Node;
  /** The target and the event, as text that is equal for two ends of one subscription. */
  readonly topic: string;
}

export function subscriptionAt(file: File, call: Call): Subscription | undefined {
  const [first, second] = call.arguments;
  // A media query's `addListener` takes no event name.
  const listener = second ?? (lastName(call.callee)?.endsWith('Listener') ? first : undefined);
  if (!first || !listener) return undefined;
  const target = methodCallOf(call)?.receiver;
  const event = second && valueOf(file, first);
  const eventText = event?.type === 'Literal' ? String(event.value) : event ? file.sourceCode.getText(event) : '';
  return {
    call,
    target,
    listener: unwrap(listener),
    topic: `${target ? file.sourceCode.getText(unwrap(target)).replace(/[?!]/g, '') : 'window'} ${eventText}`,
  };
}

const additionsByTopic = perFile((file: File): Map<string, Subscription[]> => {
  const byTopic = new Map<string, Subscription[]>();
  for (const call of callsAmong(file, ADD_LISTENER)) {
    const subscription = subscriptionAt(file, call);
    if (subscription) addTo(byTopic, subscription.topic, subscription);
  }
  return byTopic;
});

/** The calls that add a listener for the same target and event. */
export function additionsFor(file: File, removal: Subscription): Subscription[] {
  return additionsByTopic(file).get(removal.topic)?.slice(0, MAX_RIVALS) ?? [];
}

/** Whether an expression makes a new function each time. */
export function isFreshFunction(file: File, node: Node): boolean {
  return (
    isFunction(node) ||
    (isCall(node) &&
      ((methodCallOf(node)?.name === 'bind' && isPlainPath(node.callee)) || wrapperKindOf(file, node) !== undefined))
  );
}

/** Whether a removal's listener is a function that nothing else has seen: made on the spot, or held by a name used only here. */
export function isNeverAdded(file: File, { listener }: Subscription): boolean {
  const variable = variableOf(file, listener);
  const value = valueOf(file, listener);
  if (!variable) return isFreshFunction(file, listener);
  return (
    value.type !== 'FunctionDeclaration' &&
    isFreshFunction(file, value) &&
    readsOf(file, variable).length === 1 &&
    functionOf(file, value) !== undefined &&
    unitOf(file, value) === unitOf(file, listener)
  );
}

/** The function that a fresh one merely stands in front of. */
export function wrappedBy(file: File, fresh: Node): Node[] {
  if (isCall(fresh))
    return [
      methodCallOf(fresh)?.name === 'bind' ? (methodCallOf(fresh)?.receiver ?? fresh) : (fresh.arguments[0] ?? fresh),
    ];
  return contentsOf(file, fresh).steps.flatMap((step) =>
    step.type === 'CallExpression'
      ? [/^(?:call|apply)$/.test(lastName(step.callee) ?? '') ? (methodCallOf(step)?.receiver ?? step) : step.callee]
      : [],
  );
}

/** Whether two expressions name the same function. `this` must be of one class, as far as that is known. */
export function isSameFunction(file: File, a: Node, b: Node): boolean {
  const [first, second] = [a, b].map((node) => modelOfUnit(file, thisOwnerOf(file, node)));
  return (
    isSameReference(file, a, b) && (variableOf(file, a) !== undefined || first?.form === 'object' || first === second)
  );
}

/** Whether the listener goes away without being removed. */
export function removesItself(file: File, { call }: Subscription): boolean {
  const options = call.arguments[2];
  return (
    /once/i.test(lastName(call.callee) ?? '') ||
    (options !== undefined && /\b(?:once|signal)\b/.test(file.sourceCode.getText(valueOf(file, options))))
  );
}

/** Whether a listener that other code has added is taken off, in order to put it back inside a wrapper. */
export function replacesForeign(file: File, removal: Subscription, addition: Subscription): boolean {
  const isInOrder = unitOf(file, removal.call) === unitOf(file, addition.call) && isBefore(removal.call, addition.call);
  return isInOrder && !functionBehind(file, removal.listener);
}

/** Whether the function goes on to destroy the target, which ends all its listeners. */
export function isTornDownAfter(file: File, { call, target }: Subscription): boolean {
  const unit = unitOf(file, call);
  return within(callsAmong(file, TEARDOWN_METHODS), [call.range[1], unit.range[1]], MAX_RIVALS).some((later) => {
    const receiver = methodCallOf(later)?.receiver;
    return (
      target !== undefined &&
      receiver !== undefined &&
      unitOf(file, later) === unit &&
      isSameReference(file, receiver, target)
    );
  });
}
