import type { File } from '../../analysis/context/file.js';
import { sideOf, thisOwnerOf, unitOf } from '../../analysis/syntax/ancestors.js';
import { contains, isBefore, isClass, lastName, type Node } from '../../analysis/syntax/ast.js';
import { modelOfUnit } from '../../analysis/values/class-index.js';
import { hasKey } from '../../analysis/values/self-uses.js';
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
import { constantKeyword, placeBefore, withStatements } from '../../fixes/statements.js';
import { indentationAt, styleOf, supports } from '../../fixes/style.js';
import { wrappedBy, type Subscription } from './subscriptions.js';

function useStored(file: File, listener: Node, name: string): Edit {
  return replace(listener, commentsBetween(file, listener, ...listener.range) + name);
}

/** Whether a fix may put a name where the removal's listener stands, without losing code that only stood there. */
function isRedundant(file: File, added: Node, removed: Node): boolean {
  const words = new Set(textOf(file, added).match(/\w+/g));
  return (
    textOf(file, removed)
      .match(/\w+/g)
      ?.every((word) => words.has(word)) ?? true
  );
}

function onInstance(file: File, added: Node, removed: Node, base: string): Edit[] | undefined {
  const model = modelOfUnit(file, thisOwnerOf(file, added));
  if (
    !model ||
    model !== modelOfUnit(file, thisOwnerOf(file, removed)) ||
    hasKey(file, model, base) ||
    file.sourceCode.text.includes(`.${base}`)
  )
    return undefined;
  const stored = `this.${base}`;
  const [open, close] = supports(file, 2021) ? [`(${stored} ??= `, ')'] : [`${stored} || (${stored} = `, ')'];
  const edits = [
    insertBefore(added, open),
    insertAfter(added, close),
    useStored(file, removed, file.isTypeScript ? `${stored}!` : stored),
  ];
  const first = isClass(model.node) ? model.node.body.body[0] : undefined;
  if (!file.isTypeScript) return edits;
  const { eol, semicolon } = styleOf(file);
  const field = `private ${model.form === 'static' ? 'static ' : ''}${base}?: (...values: any[]) => unknown${semicolon}`;
  const brace = first && file.sourceCode.getFirstToken(first.parent);
  return brace ? [insertAfter(brace, eol + indentationAt(file, first) + field), ...edits] : undefined;
}

function inVariable(file: File, addition: Subscription, removed: Node, base: string): Edit[] | undefined {
  const added = addition.listener;
  const here = placeBefore(file, addition.call);
  if (here && contains(here.scope, removed) && isBefore(added, removed)) {
    const name = freshName(file, base, here.scope);
    return withStatements(
      file,
      here,
      [`${constantKeyword(file)} ${name} = ${textOf(file, added)}`],
      [replace(added, name), useStored(file, removed, name)],
    );
  }
  const [first, second] = isBefore(added, removed) ? [added, removed] : [removed, added];
  const shared = placeBefore(file, sideOf(first, second));
  if (
    !shared ||
    !contains(shared.scope, second) ||
    (unitOf(file, shared.anchor) === unitOf(file, added) && shared.form !== 'list')
  )
    return undefined;
  const name = freshName(file, base, shared.scope);
  const declaration = `${supports(file, 2015) ? 'let' : 'var'} ${name}${file.isTypeScript ? ': (...values: any[]) => unknown' : ''}`;
  return withStatements(
    file,
    shared,
    [declaration],
    [insertBefore(added, `(${name} = `), insertAfter(added, ')'), useStored(file, removed, name)],
  );
}

/** Keeps the function that is added, and removes that one. */
export function storeListener(
  file: File,
  addition: Subscription,
  { listener: removed }: Subscription,
): Repair | undefined {
  const added = addition.listener;
  if (contains(added, removed) || !isRedundant(file, added, removed)) return undefined;
  const [inner] = wrappedBy(file, added);
  const base = camelCase(inner && lastName(inner), 'listener');
  const isAcrossMethods =
    thisOwnerOf(file, added) !== thisOwnerOf(file, removed) &&
    modelOfUnit(file, thisOwnerOf(file, added)) !== undefined;
  const edits = isAcrossMethods ? onInstance(file, added, removed, base) : inVariable(file, addition, removed, base);
  return edits && { edits, isSafe: false };
}
