import type { File } from '../../analysis/context/file.js';
import { rootOf, type Node } from '../../analysis/syntax/ast.js';
import type { Edit } from '../../fixes/edit.js';
import { wrapInLambda } from '../../fixes/lambdas.js';
import { freshName } from '../../fixes/names.js';
import { supports } from '../../fixes/style.js';

/** Turns `parse` into `(item) => parse(item)`, with the total as well in a reduction. */
export function passOnlyElement(file: File, callback: Node, count: number): Edit[] | undefined {
  const names = ['total', 'item']
    .slice(-count)
    .map((name) => freshName(file, name, callback))
    .join(', ');
  const [open, close] =
    callback.type.startsWith('TS') && callback.type !== 'TSNonNullExpression' ? ['(', ')'] : ['', ''];
  if (!supports(file, 2015) && rootOf(callback).type === 'ThisExpression') return undefined;
  return wrapInLambda(file, callback, names, [open, `${close}(${names})`]);
}
