import { isSameCalleeLater, isSameLater, isTiedToItsFunction } from '../../analysis/behaviour/deferral.js';
import type { File } from '../../analysis/context/file.js';
import { variableNamed } from '../../analysis/scope/variables.js';
import {
  callTo,
  isPlainPath,
  lastName,
  methodCallOf,
  unwrap,
  type Call,
  type Node,
} from '../../analysis/syntax/ast.js';
import { isUnused, useOf } from '../../analysis/syntax/uses.js';
import type { Slot } from '../../analysis/values/callback-slots.js';
import { PROMISE_METHODS } from '../../catalogues/ecmascript-methods.js';
import { insertAfter, insertBefore, replace, textOf, type Edit, type Repair } from '../../fixes/edit.js';
import { lambdaEnds, wrapInLambda } from '../../fixes/lambdas.js';
import { camelCase, freshName } from '../../fixes/names.js';
import { supports } from '../../fixes/style.js';

/** Whether nothing reads the value that a promise chain has at this link. */
function isChainValueUnused(link: Node): boolean {
  const use = useOf(link);
  const next =
    use.kind === 'member' && PROMISE_METHODS.has(lastName(use.member) ?? '') ? callTo(use.member) : undefined;
  if (!next) return isUnused(link);
  const [handler] = next.arguments;
  const ignoresValue = handler?.type === 'ArrowFunctionExpression' && handler.params.length === 0;
  return methodCallOf(next)?.name === 'then' ? ignoresValue : isChainValueUnused(next);
}

/** Hands the arguments' present values to a function that makes the callback: `((text) => () => show(text))(text)`. */
function withPresentValues(file: File, call: Call, changing: readonly Node[]): Edit[] {
  const values = changing.map((argument) => (argument.type === 'SpreadElement' ? argument.argument : argument));
  const names = values.map((value) => {
    const isOwnName =
      value.type === 'Identifier' &&
      variableNamed(file, value.name, call)?.defs.length &&
      values.filter((other) => textOf(file, other) === value.name).length === 1;
    return isOwnName
      ? value.name
      : freshName(file, camelCase('current', isPlainPath(value) ? lastName(value) : 'value'), call);
  });
  const texts = values.map((value, index) =>
    changing[index] === value ? textOf(file, value) : `[...${textOf(file, value)}]`,
  );
  const [outerOpen, outerClose] = lambdaEnds(file, names.join(', '));
  const [open, close] = lambdaEnds(file);
  return [
    insertBefore(call, `(${outerOpen}${open}`),
    ...values.map((value, index) => replace(value, names[index] ?? '')),
    insertAfter(call, `${close}${outerClose})(${texts.join(', ')})`),
  ];
}

/** Turns `tick()` into `() => tick()`. */
export function deferCall(file: File, call: Call, slot: Slot): Repair | undefined {
  const into = supports(file, 2015) ? 'arrow' : 'function';
  const changing = call.arguments.filter((argument) => !isSameLater(file, argument));
  const staying = [call.callee, ...call.arguments.filter((argument) => !changing.includes(argument))];
  if (
    staying.some((part) => isTiedToItsFunction(file, part, into)) ||
    (call.parent.type.startsWith('TS') && unwrap(call.parent) === call)
  )
    return undefined;
  if (changing.length > 0) return { edits: withPresentValues(file, call, changing), isSafe: false };

  const isInChain = slot.kind === 'then' || slot.kind === 'finally';
  const isPlainSlot = slot.kind !== 'catch' && slot.kind !== 'iteration' && slot.kind !== 'effect';
  return {
    edits: wrapInLambda(file, call),
    isSafe: isPlainSlot && (!isInChain || isChainValueUnused(slot.call)) && isSameCalleeLater(file, call.callee),
  };
}
