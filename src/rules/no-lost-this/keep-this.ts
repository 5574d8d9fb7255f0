import type { TSESTree } from '@typescript-eslint/utils';
import type { File } from '../../analysis/context/file.js';
import { argumentsReadsOf } from '../../analysis/scope/variables.js';
import { isPlainPath, type FunctionNode, type Member } from '../../analysis/syntax/ast.js';
import { receiversIn } from '../../analysis/syntax/unit-steps.js';
import { insertAfter, replaceBetween, textOf, type Edit } from '../../fixes/edit.js';
import { supports } from '../../fixes/style.js';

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
