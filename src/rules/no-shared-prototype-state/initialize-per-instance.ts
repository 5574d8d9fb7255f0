import { inputsOf } from '../../analysis/behaviour/inputs.js';
import { addTo, perFile } from '../../analysis/context/answer-cache.js';
import type { File } from '../../analysis/context/file.js';
import { variableNamed } from '../../analysis/scope/variables.js';
import { callTo, isClass, keyOf, lastName, unwrap, type Node } from '../../analysis/syntax/ast.js';
import { partsOf } from '../../analysis/syntax/children.js';
import { completionOf } from '../../analysis/syntax/completion.js';
import { returnsOf } from '../../analysis/syntax/returns.js';
import { callersOf } from '../../analysis/values/callers.js';
import { descendantsOf } from '../../analysis/values/class-model.js';
import { definitionOf } from '../../analysis/values/object-shapes.js';
import { textOf, type Edit, type Repair } from '../../fixes/edit.js';
import { appendStatement, withStatements } from '../../fixes/statements.js';
import { accessText } from '../../fixes/style.js';
import type { PrototypeState } from './prototype-state.js';

/** The literal on one line and without its comments, which stay where they are. */
function compactText(file: File, node: Node): string {
  const tokens = file.sourceCode.getTokens(node);
  return tokens
    .map((token, index) => (token.range[0] > (tokens[index - 1] ?? token).range[1] ? ' ' : '') + textOf(file, token))
    .join('');
}

/** The places where the file uses `something.prototype.key`, also through a variable, by key. */
const prototypeAccessesOf = perFile((file: File): Map<string, Node[]> => {
  const byKey = new Map<string, Node[]>();
  for (const part of partsOf(file, file.sourceCode.ast))
    if (
      part.type === 'MemberExpression' &&
      lastName((part.object.type === 'Identifier' && definitionOf(file, part.object)) || part.object) === 'prototype'
    )
      addTo(byKey, keyOf(part), part);
  return byKey;
});

/** Directives, `super(…)` and a guard like `if (!(this instanceof F)) return new F()` must stay first. */
function isPreamble(file: File, statement: Node): boolean {
  if (statement.type === 'IfStatement')
    return (
      /instanceof|new\.target/.test(textOf(file, statement.test)) && !completionOf(file, statement.consequent).normal
    );
  if (statement.type !== 'ExpressionStatement') return false;
  return (
    statement.expression.type === 'Literal' ||
    (statement.expression.type === 'CallExpression' && statement.expression.callee.type === 'Super')
  );
}

function insertInto(file: File, body: Node & { body: Node[] }, statement: string): Edit[] {
  const anchor = body.body[body.body.findLastIndex((each) => isPreamble(file, each)) + 1];
  return anchor
    ? withStatements(file, { anchor, form: 'list', scope: body }, [statement], [])
    : [appendStatement(file, body, statement)];
}

/**
 * Gives each instance its own object in the constructor. The prototype keeps its own, for objects that are made
 * without running the constructor.
 */
export function initializePerInstance(file: File, { model, key, member, shape }: PrototypeState): Repair | undefined {
  const initializer = model.members.get('initialize')?.value;
  const construct = model.construct ?? (initializer?.type === 'FunctionExpression' ? initializer : undefined);
  const inputs = inputsOf(file, [shape.node], 'everything');
  const isLiteral = member.value !== undefined && unwrap(member.value) === shape.node;
  if (
    construct?.body.type !== 'BlockStatement' ||
    !isLiteral ||
    !inputs ||
    inputs.list.length > 0 ||
    key === '__proto__'
  )
    return undefined;
  const { body } = construct;
  const needsSuper = isClass(model.node) && model.node.superClass !== null;
  const hasPlainSuper = body.body.some(
    (statement) => statement.type === 'ExpressionStatement' && textOf(file, statement).startsWith('super'),
  );
  if (
    (needsSuper && !hasPlainSuper) ||
    inputs.names.some((name) => name.type === 'Identifier' && variableNamed(file, name.name, body))
  )
    return undefined;

  // An own property would hide a subclass's value, and later changes to the prototype's.
  const isRefined =
    descendantsOf(file, model).some(({ members }) => members.has(key)) ||
    prototypeAccessesOf(file)
      .get(key)
      ?.some((each) => each !== member.definition) === true;
  const isFilledInPlace = [...model.members.keys()].some((method) =>
    prototypeAccessesOf(file).get(method)?.some(callTo),
  );
  const isCalledWithoutNew =
    !body.body.some((statement) => statement.type === 'IfStatement' && isPreamble(file, statement)) &&
    callersOf(file, construct).calls.some(({ type }) => type === 'CallExpression');
  const mayBeCalledPlainly =
    isCalledWithoutNew ||
    returnsOf(file, construct).some(
      (statement) =>
        !body.body.some(
          (each) =>
            isPreamble(file, each) && each.range[0] <= statement.range[0] && statement.range[1] <= each.range[1],
        ) && statement.argument,
    );
  const edits = insertInto(file, body, `this${accessText(file, key)} = ${compactText(file, shape.node)}`);
  return { edits, isSafe: construct === model.construct && !isRefined && !isFilledInPlace && !mayBeCalledPlainly };
}
