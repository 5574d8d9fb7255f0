import type { TSESTree } from '@typescript-eslint/utils';
import { isPlainPath, rootOf, type FunctionNode, type Member, type Node } from '../analysis/ast.js';
import { receiversIn } from '../analysis/contents.js';
import type { File } from '../analysis/file.js';
import { argumentsReadsOf } from '../analysis/variables.js';
import { insertAfter, insertBefore, replaceBetween, textOf, type Edit } from './edit.js';
import { freshName } from './names.js';
import { lambdaEnds, supports } from './style.js';

/** Turns `parse` into `(item) => parse(item)`, with the total as well in a reduction. */
export function passOnlyElement(file: File, callback: Node, count: number): Edit[] | undefined {
  const names = ['total', 'item']
    .slice(-count)
    .map((name) => freshName(file, name, callback))
    .join(', ');
  const [open, close] =
    callback.type.startsWith('TS') && callback.type !== 'TSNonNullExpression' ? ['(', ')'] : ['', ''];
  if (!supports(file, 2015) && rootOf(callback).type === 'ThisExpression') return undefined;
  const [start, end] = lambdaEnds(file, names);
  return [insertBefore(callback, start + open), insertAfter(callback, `${close}(${names})${end}`)];
}

/** Turns `object.method` into `object.method.bind(object)`. */
export function bindMethod(file: File, method: Member): Edit[] | undefined {
  const { object } = method;
  const owner =
    object.type === 'Super'
      ? 'this'
      : isPlainPath(object) && file.sourceCode.getCommentsInside(object).length === 0
        ? textOf(file, object)
        : undefined;
  return owner === undefined ? undefined : [insertAfter(method, `.bind(${owner})`)];
}

function canBeArrow(file: File, fn: TSESTree.FunctionExpression): boolean {
  const hasOwnContext =
    argumentsReadsOf(file, fn).length > 0 || receiversIn(file, fn).some(({ type }) => type !== 'ThisExpression');
  return supports(file, 2015) && !fn.generator && !fn.id && !fn.typeParameters && !hasOwnContext;
}

/** Gives a `function` the `this` of the code around it: as an arrow where that changes nothing else, or by binding. */
export function keepOuterThis(file: File, fn: FunctionNode): Edit[] | undefined {
  const keyword = file.sourceCode.getFirstToken(fn, ({ value }) => value === 'function');
  const open = keyword && file.sourceCode.getTokenAfter(keyword, ({ value }) => value === '(');
  const beforeBody = file.sourceCode.getTokenBefore(fn.body);
  if (fn.type !== 'FunctionExpression' || !keyword || !open || !beforeBody) return undefined;
  if (!canBeArrow(file, fn)) return [insertAfter(fn, '.bind(this)')];
  return [replaceBetween(file, fn, keyword.range[0], open.range[0], ''), insertAfter(beforeBody, ' =>')];
}
