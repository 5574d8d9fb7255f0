import type { File } from '../analysis/context/file.js';
import { rootOf, type Node } from '../analysis/syntax/ast.js';
import { insertAfter, insertBefore, type Edit } from './edit.js';
import { freshName } from './names.js';
import { styleOf, supports } from './style.js';

/** The text before and after the result of a function with no name: an arrow where the file can have one. */
function lambdaEnds(file: File, parameters = ''): [string, string] {
  return supports(file, 2015)
    ? [`(${parameters}) => `, '']
    : [`function (${parameters}) { return `, `${styleOf(file).semicolon} }`];
}

/** Makes an expression the result of a function with no name. */
export function wrapInLambda(file: File, node: Node, parameters = '', [before, after] = ['', '']): Edit[] {
  const [open, close] = lambdaEnds(file, parameters);
  return [insertBefore(node, open + before), insertAfter(node, after + close)];
}

export function lambda(file: File, parameters: string, body: string): string {
  return lambdaEnds(file, parameters).join(body);
}

/** Turns `parse` into `(item) => parse(item)`, with the total as well in a reduction. */
export function passOnlyElement(file: File, callback: Node, count: number): Edit[] | undefined {
  const choices = [
    ['total', 'sum', 'result'],
    ['item', 'element', 'value', 'each'],
  ];
  const names = choices.slice(-count).map((each) => freshName(file, each, callback));
  if (names.includes(undefined) || (!supports(file, 2015) && rootOf(callback).type === 'ThisExpression'))
    return undefined;
  const [open, close] =
    callback.type.startsWith('TS') && callback.type !== 'TSNonNullExpression' ? ['(', ')'] : ['', ''];
  return wrapInLambda(file, callback, names.join(', '), [open, `${close}(${names.join(', ')})`]);
}
