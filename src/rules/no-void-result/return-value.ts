import { voidnessOf } from '../../analysis/behaviour/signatures.js';
import type { File } from '../../analysis/context/file.js';
import { libraryName } from '../../analysis/scope/library-names.js';
import { isCall, type FunctionNode, type Node } from '../../analysis/syntax/ast.js';
import { insertBefore, type Repair } from '../../fixes/edit.js';

function hasValue(file: File, node: Node): boolean {
  if (node.type === 'AwaitExpression') return hasValue(file, node.argument);
  return (
    !isCall(node) || (!libraryName(file, node.callee)?.startsWith('console.') && voidnessOf(file, node) === undefined)
  );
}

/** Returns the expression that a function ends with. */
export function returnLastExpression(file: File, fn: FunctionNode): Repair | undefined {
  const last = fn.body.type === 'BlockStatement' ? fn.body.body.at(-1) : undefined;
  if (last?.type !== 'ExpressionStatement' || fn.returnType || !hasValue(file, last.expression)) return undefined;
  return { edits: [insertBefore(last, 'return ')], isSafe: false };
}
