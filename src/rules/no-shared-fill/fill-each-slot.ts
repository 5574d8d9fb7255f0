import type { TSESTree } from '@typescript-eslint/utils';
import { isTiedToItsFunction } from '../../analysis/behaviour/deferral.js';
import { inputsOf } from '../../analysis/behaviour/inputs.js';
import type { File } from '../../analysis/context/file.js';
import { variableNamed } from '../../analysis/scope/variables.js';
import { isCall, isPlainPath, methodCallOf, unwrap, type Node } from '../../analysis/syntax/ast.js';
import { insertAfter, insertBefore, replaceBetween, textOf, type Repair } from '../../fixes/edit.js';
import { supports } from '../../fixes/style.js';
import { lengthGivenTo, type SharedFill } from './shared-fills.js';

/** Whether a value can be made once per slot, or not at all, without anything else happening. */
function isRepeatable(file: File, value: Node): boolean {
  const inner = unwrap(value);
  const method = methodCallOf(inner);
  if (method?.name === 'fill' && isCall(inner))
    return [method.receiver, ...inner.arguments].every((part) => isRepeatable(file, part));
  return inputsOf(file, [inner], 'value')?.isAssumed === false;
}

/** The annotation that keeps the array's element type: its type argument, or the `any` that a bare `Array(n)` has. */
function returnTypeOf(file: File, call: Node, array: Node, value: Node): string {
  if (!file.isTypeScript || !isCall(array) || !lengthGivenTo(file, array)) return '';
  const [argument] = array.typeArguments?.params ?? [];
  if (argument)
    return `: ${/=>/.test(textOf(file, argument)) ? `(${textOf(file, argument)})` : textOf(file, argument)}`;
  const { parent } = call;
  const annotation =
    parent?.type === 'VariableDeclarator'
      ? parent.id.typeAnnotation
      : parent?.type === 'PropertyDefinition'
        ? parent.typeAnnotation
        : undefined;
  return annotation && value.type === 'ArrayExpression' && value.elements.length === 0 ? '' : ': any';
}

/** Turns `Array(n).fill([])` into `Array.from(Array(n), () => [])`, which keeps the error for a bad length. */
export function fillEachSlot(
  file: File,
  call: TSESTree.CallExpression,
  { receiver, value }: SharedFill,
): Repair | undefined {
  const array = unwrap(receiver);
  const isWhole = call.arguments.length === 1 && receiver.range[0] === call.range[0] && !call.optional;
  if (
    !isWhole ||
    isPlainPath(array) ||
    isPlainPath(value) ||
    !supports(file, 2015) ||
    variableNamed(file, 'Array', call) ||
    isTiedToItsFunction(file, value, 'arrow')
  )
    return undefined;
  const open = file.sourceCode.getTokenAfter(call.callee, ({ value: text }) => text === '(');
  const first = open && file.sourceCode.getTokenAfter(open);
  if (!open || !first) return undefined;
  const needsParentheses = first.value === '{';
  const edits = [
    insertBefore(call, 'Array.from('),
    replaceBetween(file, call, receiver.range[1], first.range[0], ', '),
    insertBefore(first, `()${returnTypeOf(file, call, array, value)} => ${needsParentheses ? '(' : ''}`),
    ...(needsParentheses ? [insertAfter(value, ')')] : []),
  ];
  const isOfLength = lengthGivenTo(file, array) !== undefined;
  const isNewArray =
    isOfLength || array.type === 'ArrayExpression' || (isCall(array) && textOf(file, array.callee) === 'Array.from');
  return { edits, isSafe: isNewArray && isRepeatable(file, value) && (!file.isTypeScript || isOfLength) };
}
