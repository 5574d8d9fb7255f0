import { isReadableAt } from '../../analysis/behaviour/throwing.js';
import type { File } from '../../analysis/context/file.js';
import { variableOf } from '../../analysis/scope/variables.js';
import { isField, sideOf, thisOwnerOf, unitOf } from '../../analysis/syntax/ancestors.js';
import { contains, isBefore, isClass, isFunction, lastName, type Node } from '../../analysis/syntax/ast.js';
import { partsOf } from '../../analysis/syntax/children.js';
import { tokensOf } from '../../analysis/syntax/tokens.js';
import { modelOfUnit } from '../../analysis/values/class-index.js';
import { memberOf } from '../../analysis/values/class-model.js';
import { accessesOf } from '../../analysis/values/self-uses.js';
import {
  commentsBetween,
  insertAfter,
  insertBefore,
  replace,
  textOf,
  type Edit,
  type Repair,
} from '../../fixes/edit.js';
import { camelCase, freshName } from '../../fixes/names.js';
import { constantKeyword, placeBefore, withLeadingComments, withStatements } from '../../fixes/statements.js';
import { indentationAt, styleOf, supports } from '../../fixes/style.js';
import { wrappedBy, type Subscription } from './subscriptions.js';

function useStored(file: File, listener: Node, name: string): Edit {
  return replace(listener, commentsBetween(file, listener, ...listener.range) + name);
}

/** Whether a fix may put a name where the removal's listener stands, without losing code that only stood there. */
function isRedundant(file: File, added: Node, removed: Node): boolean {
  const kept = new Set(tokensOf(file, added));
  return tokensOf(file, removed).every((token) => !/\w/.test(token) || kept.has(token));
}

/** Whether a listener uses nothing that is declared inside `container`. */
function isPortable(file: File, listener: Node, container: Node): boolean {
  return partsOf(file, listener).every((part) => {
    const declared = variableOf(file, part)?.identifiers[0];
    return !declared || contains(listener, declared) || !contains(container, declared);
  });
}

/** A listener's parameters get their types from the call that adds it. */
function needsTypesOfPlace(file: File, listener: Node): boolean {
  return (
    file.isTypeScript &&
    partsOf(file, listener)
      .filter(isFunction)
      .some(({ params }) => params.some((each) => !('typeAnnotation' in each && each.typeAnnotation)))
  );
}

function onInstance(
  file: File,
  { call, listener: added }: Subscription,
  removed: Node,
  base: string,
): Edit[] | undefined {
  const method = thisOwnerOf(file, added);
  const model = modelOfUnit(file, method);
  const stored = `this.${base}`;
  if (
    !model ||
    model !== modelOfUnit(file, thisOwnerOf(file, removed)) ||
    memberOf(model, base) ||
    accessesOf(file, model, base).length > 0
  )
    return undefined;
  const uses = [replace(added, stored), useStored(file, removed, stored)];
  if (file.isTypeScript) {
    const { eol, semicolon } = styleOf(file);
    // A field may use those above it.
    const last = model.form === 'class' && isClass(model.node) ? model.node.body.body.findLast(isField) : undefined;
    const owner = method.parent?.type === 'MethodDefinition' && model.form === 'class' ? method.parent : undefined;
    if (!owner || !isPortable(file, added, method)) return undefined;
    const field = `private readonly ${base} = ${textOf(file, added)}${semicolon}`;
    const newLine = eol + indentationAt(file, owner);
    return [
      last ? insertAfter(last, newLine + field) : insertBefore(withLeadingComments(file, owner), field + eol + newLine),
      ...uses,
    ];
  }
  const place = placeBefore(file, call);
  return place && withStatements(file, place, [`${stored} = ${textOf(file, added)}`], uses);
}

function inVariable(file: File, addition: Subscription, removed: Node, base: string): Edit[] | undefined {
  const added = addition.listener;
  const here = placeBefore(file, addition.call);
  const [first, second] = isBefore(added, removed) ? [added, removed] : [removed, added];
  const isInReach = here !== undefined && first === added && contains(here.scope, removed);
  const place = isInReach ? here : placeBefore(file, sideOf(first, second));
  const name =
    place && contains(place.scope, second)
      ? freshName(file, [base, camelCase('stored', base)], place.scope)
      : undefined;
  if (!here || !place || !name) return undefined;
  const uses = [replace(added, name), useStored(file, removed, name)];
  const isReadable = (part: Node): boolean =>
    part.type !== 'Identifier' || unitOf(file, part) !== unitOf(file, added) || isReadableAt(file, part, place.anchor);
  const usesThis =
    partsOf(file, added).some(({ type }) => type === 'ThisExpression') &&
    thisOwnerOf(file, added) !== thisOwnerOf(file, place.anchor);
  if (
    isInReach ||
    (!usesThis && isPortable(file, added, sideOf(added, removed)) && partsOf(file, added).every(isReadable))
  )
    return withStatements(file, place, [`${constantKeyword(file)} ${name} = ${textOf(file, added)}`], uses);
  // A variable that is assigned later needs a type that only its author can give.
  if (file.isTypeScript || place.form !== 'list' || here.anchor === place.anchor) return undefined;
  const assignment = withStatements(file, here, [`${name} = ${textOf(file, added)}`], uses);
  return withStatements(file, place, [`${supports(file, 2015) ? 'let' : 'var'} ${name}`], assignment);
}

/** Keeps the function that is added, and removes that one. */
export function storeListener(
  file: File,
  addition: Subscription,
  { listener: removed }: Subscription,
): Repair | undefined {
  const added = addition.listener;
  if (contains(added, removed) || !isRedundant(file, added, removed) || needsTypesOfPlace(file, added))
    return undefined;
  const [inner] = wrappedBy(file, added);
  const base = camelCase(inner && lastName(inner), 'listener');
  const isAcrossMethods =
    thisOwnerOf(file, added) !== thisOwnerOf(file, removed) &&
    modelOfUnit(file, thisOwnerOf(file, added)) !== undefined;
  const edits = isAcrossMethods ? onInstance(file, addition, removed, base) : inVariable(file, addition, removed, base);
  return edits && { edits, isSafe: false };
}
