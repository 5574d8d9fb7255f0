import type { File } from '../../analysis/context/file.js';
import { canAwaitAt } from '../../analysis/flow/pauses.js';
import type { Node } from '../../analysis/syntax/ast.js';
import { guardedStart, insertAfter, insertBefore, type Repair } from '../../fixes/edit.js';
import type { FunctionValue } from './function-values.js';

/** Calls a function, and waits for its result where that is wanted: a promise is as truthy as the function was. */
export function addMissingCall(
  file: File,
  node: Node,
  { needsNoArguments, isAsync }: FunctionValue,
  isResultUsed: boolean,
): Repair | undefined {
  if (!needsNoArguments) return undefined;
  const call = insertAfter(node, '()');
  if (!isAsync || !isResultUsed) return { edits: [call], isSafe: false };
  if (!canAwaitAt(file, node)) return undefined;
  const isOperand = node.parent?.type === 'UnaryExpression' || node.parent?.type === 'BinaryExpression';
  const edits = isOperand
    ? [insertBefore(node, guardedStart(file, node, '(await ')), insertAfter(node, '())')]
    : [insertBefore(node, 'await '), call];
  return { edits, isSafe: false, label: 'callAndAwait' };
}
