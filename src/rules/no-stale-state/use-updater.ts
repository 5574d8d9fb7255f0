import { isTiedToItsFunction } from '../../analysis/behaviour/deferral.js';
import type { File } from '../../analysis/context/file.js';
import { isConstant, readsOf, variableOf } from '../../analysis/scope/variables.js';
import { within } from '../../analysis/syntax/ancestors.js';
import { isCall, isFunction, rootOf, type Call, type Node } from '../../analysis/syntax/ast.js';
import { partsOf } from '../../analysis/syntax/children.js';
import type { State } from '../../analysis/values/react-state.js';
import { replaceExpression, type Repair } from '../../fixes/edit.js';
import { wrapInLambda } from '../../fixes/lambdas.js';
import { freshName, prefixed } from '../../fixes/names.js';

/** Builds an update from the latest value. React may run an updater later, and twice, so it must do nothing else. */
export function useUpdater(file: File, set: Call, { value }: State): Repair | undefined {
  const [next] = set.arguments;
  const reads = next ? within(readsOf(file, value), next.range) : [];
  if (!next || reads.length === 0 || isFunction(next) || isTiedToItsFunction(file, next, 'arrow')) return undefined;
  const name = freshName(file, ['previous', 'current', ...prefixed(['previous'], value.name)], next);
  if (!name) return undefined;
  const isSameThen = (part: Node): boolean => {
    const variable = variableOf(file, part);
    const isOfState = variableOf(file, rootOf(part)) === value;
    return part.type === 'MemberExpression' ? isOfState : !isCall(part) && (!variable || isConstant(file, variable));
  };
  const parentheses: [string, string] = next.type === 'ObjectExpression' ? ['(', ')'] : ['', ''];
  return {
    edits: [
      ...wrapInLambda(file, next, name, parentheses),
      ...reads.map((read) => replaceExpression(file, read, name)),
    ],
    isSafe: partsOf(file, next).every(isSameThen),
    label: 'useUpdater',
    defers: [next],
  };
}
