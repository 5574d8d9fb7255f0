// Edits to the way in which a function is called.

import type { File } from '../analysis/context/file.js';
import { callTo, type Node } from '../analysis/syntax/ast.js';
import { insertAfter, type Edit } from './edit.js';

/** Makes a call pass `receiver` as its `this`: `f(x)` becomes `f.call(receiver, x)`. */
export function callWithReceiver(file: File, callee: Node, receiver: string): Edit[] {
  const call = callTo(callee);
  const open = call && file.sourceCode.getTokenAfter(call.typeArguments ?? call.callee, ({ value }) => value === '(');
  return call && open
    ? [
        insertAfter(call.callee, call.type === 'CallExpression' && call.optional ? '?.call' : '.call'),
        insertAfter(open, receiver + (call.arguments.length > 0 ? ', ' : '')),
      ]
    : [];
}
