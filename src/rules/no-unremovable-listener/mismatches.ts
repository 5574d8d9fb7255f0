// A removal that names the right function, but not the event or the phase that it was added for.

import type { File } from '../../analysis/context/file.js';
import { MAX_USES } from '../../analysis/context/limits.js';
import { readsOf, variableOf } from '../../analysis/scope/variables.js';
import { callWith, lastName, propertyOf, type Node } from '../../analysis/syntax/ast.js';
import { callsAmong } from '../../analysis/values/call-index.js';
import { modelOfThis } from '../../analysis/values/class-index.js';
import { constantOf } from '../../analysis/values/constants.js';
import { valueOf } from '../../analysis/values/known-values.js';
import { accessesOf, thisBehind } from '../../analysis/values/self-uses.js';
import { REMOVE_LISTENER } from '../../catalogues/index.js';
import { additionsTo, isSameFunction, removesItself, subscriptionAt, type Subscription } from './subscriptions.js';

interface Mismatch {
  readonly kind: 'otherEvent' | 'otherPhase';
  readonly addition: Subscription;
}

/** Whether a DOM listener is for the capture phase, if that is written out. */
function capturesOf(file: File, { call }: Subscription): boolean | undefined {
  const [, , given] = call.arguments;
  if (!lastName(call.callee)?.endsWith('EventListener')) return undefined;
  const options = given && valueOf(file, given);
  const isClosed = options?.type === 'ObjectExpression' && options.properties.every(({ type }) => type === 'Property');
  const flag = isClosed ? propertyOf(options, 'capture')?.value : options;
  const value = flag ? constantOf(file, flag)?.value : false;
  return typeof value === 'boolean' ? value : undefined;
}

/** Whether the file hands the listener to anything but the calls that add and remove it, which might add it too. */
function isUsedOtherwise(file: File, { listener }: Subscription, additions: readonly Subscription[]): boolean {
  const variable = variableOf(file, listener);
  const model =
    listener.type === 'MemberExpression' && thisBehind(file, listener.object) ? modelOfThis(file, listener) : undefined;
  const uses = variable ? readsOf(file, variable) : model && accessesOf(file, model, lastName(listener) ?? '');
  const isHandedOn = (use: Node): boolean => {
    const call = callWith(use);
    return (
      call !== undefined &&
      !REMOVE_LISTENER.has(lastName(call.callee) ?? '') &&
      !additions.some((each) => each.call === call)
    );
  };
  return !uses || uses.some(isHandedOn);
}

export function mismatchOf(file: File, removal: Subscription): Mismatch | undefined {
  const additions = additionsTo(file, removal).filter(({ listener }) =>
    isSameFunction(file, listener, removal.listener),
  );
  const [first] = additions;
  if (
    !first ||
    [removal, ...additions].some(({ event }) => event === undefined) ||
    isUsedOtherwise(file, removal, additions)
  )
    return undefined;
  const removals = callsAmong(file, REMOVE_LISTENER)
    .slice(0, MAX_USES)
    .flatMap((call) => subscriptionAt(file, call) ?? []);
  const undoes = (addition: Subscription, each: Subscription): boolean => {
    const phases = [capturesOf(file, addition), capturesOf(file, each)];
    const isSameEvent =
      each.event === undefined ||
      each.event.split(/[\s.]/).some((name) => addition.event?.split(/[\s.]/).includes(name));
    return (
      isSameEvent &&
      (phases.includes(undefined) || phases[0] === phases[1]) &&
      isSameFunction(file, each.listener, addition.listener)
    );
  };
  if (additions.some((addition) => undoes(addition, removal))) return undefined;
  // A removal too many does no harm. It matters only if an addition is left without one.
  const left = additions.filter(
    (addition) => !removesItself(file, addition) && !removals.some((each) => undoes(addition, each)),
  );
  const ofEvent = left.find(({ event }) => event === removal.event);
  return ofEvent ? { kind: 'otherPhase', addition: ofEvent } : left[0] && { kind: 'otherEvent', addition: left[0] };
}
