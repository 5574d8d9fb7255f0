// What would keep TypeScript from accepting the code after a repair.

import type { File } from '../analysis/context/file.js';
import { conditionsOf } from '../analysis/flow/conditions.js';
import type { Variable } from '../analysis/scope/variables.js';
import { contains, isFunction, lastName, type Call, type Node } from '../analysis/syntax/ast.js';
import { partsOf } from '../analysis/syntax/children.js';
import { resultsOf } from '../analysis/syntax/returns.js';
import { finalUseOf, isEquality, isNullTest } from '../analysis/syntax/uses.js';
import { alternativesOf, declarationOfType } from '../analysis/values/annotations.js';
import { textOf } from './edit.js';

/** Whether `node` names a type that is declared inside `container`, and so is unknown ahead of it. */
export function usesTypeOf(file: File, node: Node, container: Node): boolean {
  const isLocal = (part: Node): boolean => {
    const name = part.type === 'TSTypeReference' && part.typeName.type === 'Identifier' ? part.typeName : undefined;
    const declared = name && declarationOfType(file, name)?.identifiers[0];
    return declared !== undefined && contains(container, declared) && !contains(node, declared);
  };
  // The walk does not look inside a name, where a parameter keeps its annotation.
  const withAnnotation = (part: Node): Node[] =>
    part.type === 'Identifier' && part.typeAnnotation ? partsOf(file, part.typeAnnotation) : [part];
  return file.isTypeScript && partsOf(file, node).flatMap(withAnnotation).some(isLocal);
}

/** In `const pairs: [number, number][] = xs.map((x) => [x, x])`, only the place makes the literal a tuple. */
export function takesTypeFromPlace(file: File, call: Call): boolean {
  const [callback] = call.arguments;
  if (
    !file.isTypeScript ||
    call.typeArguments ||
    !isFunction(callback) ||
    callback.returnType ||
    lastName(call.callee) === 'filter'
  )
    return false;
  const use = finalUseOf(call);
  const isTyped =
    use.kind === 'bound'
      ? use.by.type !== 'VariableDeclarator' || Boolean(use.by.id.typeAnnotation)
      : ['argument', 'contained', 'field', 'returned', 'spread'].includes(use.kind);
  const isLiteralResult = ({ type }: Node): boolean =>
    type === 'ArrayExpression' || type === 'ObjectExpression' || type === 'Literal' || type === 'ConditionalExpression';
  return isTyped && resultsOf(file, callback).some(isLiteralResult);
}

/** Inside a new function, TypeScript forgets what a test around `node` has shown of a property. */
export function readsNarrowedProperty(file: File, node: Node): boolean {
  const propertiesIn = (part: Node): string[] =>
    partsOf(file, part).flatMap((each) => (each.type === 'MemberExpression' ? [textOf(file, each)] : []));
  const tested = new Set(file.isTypeScript ? conditionsOf(file, node).flatMap(({ test }) => propertiesIn(test)) : []);
  return tested.size > 0 && propertiesIn(node).some((text) => tested.has(text));
}

/** A binding that is assigned once keeps the narrowed type inside functions, where a test for another one stops compiling. */
export function testsUnionMember(variable: Variable, read: Node): boolean {
  const [name] = variable.identifiers;
  const { parent } = read;
  const isTested =
    parent?.type === 'UnaryExpression'
      ? parent.operator === 'typeof'
      : parent !== undefined && isEquality(parent) && !isNullTest(parent);
  return isTested && name?.typeAnnotation?.typeAnnotation.type === 'TSUnionType';
}

/** A spread makes an array of a tuple, also of one that only `satisfies` has made so. */
export function holdsTuple(file: File, type: Node): boolean {
  const isTuple = (part: Node): boolean => part.type === 'TSTupleType';
  return (
    alternativesOf(file, type)?.some((origin) => typeof origin !== 'string' && partsOf(file, origin).some(isTuple)) ??
    false
  );
}
