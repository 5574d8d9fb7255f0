import type { File } from '../analysis/context/file.js';
import type { Node } from '../analysis/syntax/ast.js';
import { insertAfter, insertBefore, type Edit } from './edit.js';
import { styleOf, supports } from './style.js';

/** The text before and after the result of a function with no name: an arrow where the file can have one. */
export function lambdaEnds(file: File, parameters = ''): [string, string] {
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
