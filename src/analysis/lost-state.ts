import { KEEPING_HOOKS, type WrapperKind } from '../catalogues/wrappers.js';
import { functionOf, unitOf } from './ancestors.js';
import { callTo, isCall, isFunction, lastName, type Call, type FunctionNode, type Node } from './ast.js';
import { isTestCallback, runsOnce } from './call-frequency.js';
import { isRender } from './components.js';
import { isComputedOnFirstUse } from './conditions.js';
import type { File } from './file.js';
import { iterationWith, loopAround } from './loops.js';
import { voidnessOf } from './signatures.js';
import { finalUseOf, invocationOf } from './uses.js';
import { isConstant, outlives, readsOf, variableOf } from './variables.js';

/** Why a wrapper's state is lost: it is made on every `render`, is called once by every `call`, or serves `nothing`. */
export interface Waste {
  readonly per: 'call' | 'nothing' | 'render';
  readonly fn: FunctionNode | undefined;
}

export function wasteOf(file: File, call: Call, kind: WrapperKind): Waste | undefined {
  const fn = functionOf(file, call);
  const use = finalUseOf(call);
  const [wrapped] = call.arguments;
  // In `throttle(move(), 9)`, the fault is the missing function, and `no-void-result` says so.
  if (isCall(wrapped) && voidnessOf(file, wrapped)) return undefined;
  if (
    isComputedOnFirstUse(file, call) ||
    (fn && isTestCallback(fn)) ||
    (!loopAround(file, call) && (!fn || runsOnce(file, fn)))
  )
    return undefined;
  const variable = use.kind === 'bound' ? variableOf(file, use.target) : undefined;
  const reads =
    variable && isConstant(file, variable) && !outlives(file, variable, call) ? readsOf(file, variable) : undefined;
  const isCalledHere = (read: Node): boolean =>
    invocationOf(read) !== undefined &&
    unitOf(file, read) === unitOf(file, call) &&
    loopAround(file, read) === loopAround(file, call);
  const [only, another] = reads ?? [];
  if (use.kind === 'discarded') return { per: 'nothing', fn };
  if (invocationOf(call) || (only && !another && isCalledHere(only)))
    return { per: fn && isRender(file, fn) ? 'render' : 'call', fn };
  if (!isFunction(fn) || !isRender(file, fn)) return undefined;

  const isKept = (value: Node): boolean => {
    const own = finalUseOf(value);
    return own.kind === 'argument' && KEEPING_HOOKS.has(lastName(own.call.callee) ?? '');
  };
  // A memo that serves many calls of one render has done its job by the end of it.
  const servesOneRender = kind === 'memoize' && reads?.every((read) => callTo(read) ?? iterationWith(file, read));
  return isKept(call) || reads?.some(isKept) || servesOneRender ? undefined : { per: 'render', fn };
}
