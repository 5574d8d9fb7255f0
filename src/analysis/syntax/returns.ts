import type { TSESTree } from '@typescript-eslint/utils';
import { cached } from '../context/answer-cache.js';
import type { File } from '../context/file.js';
import { isLoopStatement, type FunctionNode, type Node } from './ast.js';

function statementsIn(node: Node): readonly (Node | null | undefined)[] {
  switch (node.type) {
    case 'BlockStatement':
      return node.body;
    case 'IfStatement':
      return [node.consequent, node.alternate];
    case 'TryStatement':
      return [node.block, node.handler?.body, node.finalizer];
    case 'SwitchStatement':
      return node.cases.flatMap(({ consequent }) => consequent);
    default:
      return isLoopStatement(node) || node.type === 'LabeledStatement' || node.type === 'WithStatement'
        ? [node.body]
        : [];
  }
}

/** A function's own `return` statements, in source order. Only statements are visited, which is quick. */
export const returnsOf = cached((_file: File, fn: FunctionNode): TSESTree.ReturnStatement[] => {
  const returns: TSESTree.ReturnStatement[] = [];
  const pending: Node[] = [fn.body];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === 'ReturnStatement') returns.push(node);
    else
      for (const statement of statementsIn(node))
        if (statement && statement.type !== 'ExpressionStatement') pending.push(statement);
  }
  return returns.reverse();
});

/** The expressions whose values a function returns. */
export function resultsOf(file: File, fn: FunctionNode): Node[] {
  return fn.body.type === 'BlockStatement' ? returnsOf(file, fn).flatMap(({ argument }) => argument ?? []) : [fn.body];
}

export function hasResult(file: File, fn: FunctionNode): boolean {
  if (fn.body.type !== 'BlockStatement') return true;
  const last = fn.body.body.at(-1);
  return (
    (last?.type === 'ReturnStatement' && last.argument !== null) || returnsOf(file, fn).some(({ argument }) => argument)
  );
}
