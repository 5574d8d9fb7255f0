import type { File } from '../../analysis/context/file.js';
import { callTo, isPlainPath, lastName, unwrap, type Assignment, type Node } from '../../analysis/syntax/ast.js';
import { loopAround } from '../../analysis/values/loops.js';
import { callWithReceiver } from '../../fixes/calls.js';
import { commentsBetween, replace, textOf, type Edit, type Repair } from '../../fixes/edit.js';
import { freshName, prefixed } from '../../fixes/names.js';
import { constantKeyword, placeBefore, withStatements, wouldBeGlobal } from '../../fixes/statements.js';
import { supports } from '../../fixes/style.js';
import type { SelfCall } from './self-calls.js';

function callPrevious(file: File, reference: Node, name: string): Edit[] {
  const renamed = replace(reference, commentsBetween(file, reference, ...reference.range) + name);
  if (reference.type !== 'MemberExpression') return [renamed];
  return [
    renamed,
    ...callWithReceiver(
      file,
      reference,
      file.sourceCode
        .getTokens(reference.object)
        .map(({ value }) => value)
        .join(''),
    ),
  ];
}

/** Saves the function that an assignment replaces, and calls that one from the new function. */
export function savePrevious(
  file: File,
  assignment: Assignment,
  { references }: SelfCall,
  isKnown: boolean,
): Repair | undefined {
  const place = placeBefore(file, assignment);
  const target = unwrap(assignment.left);
  const isStatement = place?.anchor === assignment.parent || place?.anchor === assignment;
  const isSimple = (node: Node): boolean =>
    isPlainPath(node) || (node.type === 'MemberExpression' && isPlainPath(node.object) && isPlainPath(node.property));
  // Without block scope, all passes of a loop would share the saved function.
  if (
    !place ||
    !isStatement ||
    !isSimple(target) ||
    (!supports(file, 2015) && loopAround(file, assignment)) ||
    file.sourceCode.getCommentsInside(target).length > 0
  )
    return undefined;
  const name = freshName(file, prefixed(['previous', 'original', 'inner'], lastName(target)), place.scope);
  if (!name) return undefined;
  const edits = withStatements(
    file,
    place,
    [`${constantKeyword(file)} ${name} = ${textOf(file, target)}`],
    references.flatMap((reference) => callPrevious(file, reference, name)),
  );
  // `.call` loses the type parameters and overloads of a method.
  const mayLoseTypes =
    file.isTypeScript &&
    target.type === 'MemberExpression' &&
    (!isKnown || references.some((reference) => callTo(reference)?.typeArguments));
  return {
    edits,
    isSafe:
      !wouldBeGlobal(file, place) &&
      !mayLoseTypes &&
      references.every((reference) => references[0] === reference || !isConditionalRecursion(reference, references)),
  };
}

/** A further call with other arguments may be recursion on purpose. */
function isConditionalRecursion(reference: Node, [first]: readonly Node[]): boolean {
  let statement: Node | undefined = reference;
  while (
    statement &&
    !statement.type.endsWith('Statement') &&
    statement.type !== 'ArrowFunctionExpression' &&
    statement.type !== 'ConditionalExpression'
  )
    statement = statement.parent;
  return (
    first !== undefined &&
    statement !== undefined &&
    (statement.type === 'ConditionalExpression' ||
      statement.parent?.type === 'IfStatement' ||
      statement.parent?.parent?.type === 'IfStatement')
  );
}
