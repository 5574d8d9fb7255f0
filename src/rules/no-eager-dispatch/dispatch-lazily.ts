import { isTiedToItsFunction } from '../../analysis/behaviour/deferral.js';
import { activityIn, hasSideEffects, isPure } from '../../analysis/behaviour/side-effects.js';
import type { File } from '../../analysis/context/file.js';
import { isCertainIn } from '../../analysis/flow/order.js';
import { variableOf } from '../../analysis/scope/variables.js';
import { sideOf, unitOf } from '../../analysis/syntax/ancestors.js';
import { callTo, isFunction, isPrimitiveLiteral, keyOf, type Node } from '../../analysis/syntax/ast.js';
import { partsOf } from '../../analysis/syntax/children.js';
import { isOfKind } from '../../analysis/values/kinds.js';
import { insertAfter, insertBefore, replace, replaceBetween, type Edit, type Repair } from '../../fixes/edit.js';
import { freshName } from '../../fixes/names.js';
import { constantKeyword, placeBefore, withStatements } from '../../fixes/statements.js';
import { styleOf, supports } from '../../fixes/style.js';
import { readsNarrowedProperty } from '../../fixes/type-safety.js';
import { activityOfPart, entriesOf, mapMadeFrom, type Dispatch } from './eager-tables.js';

/** A getter is a function that runs when its key is picked. Missing and inherited keys yield what they did before. */
function asGetters(file: File, { table, calls }: Dispatch): Edit[] | undefined {
  const unit = unitOf(file, table);
  const parts = calls.flatMap((value) => partsOf(file, value));
  const isOwnContext = (part: Node): boolean =>
    part.type === 'Super' || part.type === 'MetaProperty' || (part.type === 'Identifier' && part.name === 'arguments');
  if (parts.some(isOwnContext)) return undefined;
  const edits: Edit[] = [];
  for (const value of calls) {
    const entry = value.parent;
    const colon = file.sourceCode.getTokenBefore(value, (token) => token.value === ':');
    const first = colon && file.sourceCode.getTokenAfter(colon);
    const keyEnd = colon && file.sourceCode.getTokenBefore(colon);
    if (entry?.type !== 'Property' || !first || !keyEnd || keyOf(entry) === '__proto__') return undefined;
    edits.push(
      insertBefore(entry, 'get '),
      replaceBetween(file, entry, keyEnd.range[1], first.range[0], '() { '),
      insertBefore(first, 'return '),
      insertAfter(entry, `${styleOf(file).semicolon} }`),
    );
  }
  const selves = parts.filter((part) => part.type === 'ThisExpression' && !partIsInOwnFunction(file, part, unit));
  if (selves.length === 0) return edits;
  const place = placeBefore(file, table);
  const name = place && freshName(file, 'self', place.scope);
  if (!place || !name) return undefined;
  return withStatements(
    file,
    place,
    [`${constantKeyword(file)} ${name} = this`],
    [...edits, ...selves.map((self) => replace(self, name))],
  );
}

function partIsInOwnFunction(file: File, part: Node, outer: Node): boolean {
  for (let unit = unitOf(file, part); unit !== outer; unit = unitOf(file, unit))
    if (unit.type !== 'ArrowFunctionExpression') return true;
  return false;
}

function asFunctions(file: File, { table, pick }: Dispatch): Edit[] | undefined {
  const entries = entriesOf(table);
  const isArrowBody = (value: Node | null): value is Node =>
    value !== null && value.type !== 'SpreadElement' && file.sourceCode.getFirstToken(value)?.value !== '{';
  if (
    !supports(file, 2020) ||
    !entries.every(isArrowBody) ||
    entries.some((value) => file.sourceCode.getTokenAfter(value)?.value === ')')
  )
    return undefined;
  // In TypeScript, an index gives no `undefined`, but `?.()` on it is allowed and adds none.
  return pick.parent.type === 'MemberExpression' ||
    (pick.parent.type === 'CallExpression' && pick.parent.callee === pick)
    ? [insertBefore(pick, '('), ...entries.map((value) => insertBefore(value, '() => ')), insertAfter(pick, '?.())')]
    : [...entries.map((value) => insertBefore(value, '() => ')), insertAfter(pick, '?.()')];
}

/** Whether the chosen call gives the same when it runs at the pick, after the key and all that stands between. */
function canWaitForPick(file: File, { table, pick, calls }: Dispatch): boolean {
  const unit = unitOf(file, table);
  const between = activityIn(file, {
    unit,
    range: [table.range[1], pick.range[1]],
    includes: ({ range }) => range[0] >= table.range[1] && range[1] <= pick.range[1],
  });
  const written = calls.flatMap((value) => [...activityOfPart(file, value).writes]);
  const mutates = calls.some((value) => activityOfPart(file, value).mutations.size > 0);
  const isWritten = (part: Node): boolean => written.some((variable) => variable === variableOf(file, part));
  const keyParts = partsOf(file, pick.property);
  const keyDependsOnCalls =
    keyParts.some(isWritten) ||
    written.some((variable) => between.reads.has(variable)) ||
    (mutates && keyParts.some((part) => part.type === 'MemberExpression' && variableOf(file, part.object)));
  // The entries that are no calls still run when the table is built, and so now ahead of the chosen call.
  const isEntangled = (entry: Node | null): boolean => {
    if (!entry || calls.includes(entry) || isFunction(entry)) return false;
    const activity = activityOfPart(file, entry);
    const isAffected = (part: Node): boolean => (mutates && part.type === 'MemberExpression') || isWritten(part);
    return !isPure(activity) || partsOf(file, entry).some(isAffected);
  };
  const declarations = file.sourceCode.text.slice(table.range[1], pick.range[0]);
  return (
    !hasSideEffects(between) &&
    !between.traits.has('unknown') &&
    !keyDependsOnCalls &&
    !entriesOf(table).some(isEntangled) &&
    (pick.range[0] <= table.range[0] ||
      (isCertainIn(file, pick, sideOf(pick, table)) && !/\b(?:return|throw|if)\b[\s\S]*[;}]/.test(declarations)))
  );
}

/** Stores functions in the table, so that only the chosen one runs. */
export function dispatchLazily(file: File, dispatch: Dispatch): Repair | undefined {
  const { table, pick, calls } = dispatch;
  if (mapMadeFrom(table) || calls.some((value) => isTiedToItsFunction(file, value, 'arrow'))) return undefined;
  const edits = table.type === 'ObjectExpression' ? asGetters(file, dispatch) : asFunctions(file, dispatch);
  // An array's other keys, like `length`, are no functions. Its other entries become lazy too, so they must be inert.
  const isExact =
    table.type === 'ObjectExpression' ||
    (isOfKind(file, pick.property, 'number') &&
      !callTo(pick) &&
      entriesOf(table).every((value) => value && (calls.includes(value) || isPrimitiveLiteral(value))));
  // TypeScript forgets inside a function what it knew of a property or of a variable that is reassigned.
  const keepsTypes =
    !file.isTypeScript ||
    calls.every((value) =>
      partsOf(file, value).every(
        (part) =>
          part.type !== 'Identifier' ||
          (variableOf(file, part)?.references.filter((reference) => reference.isWrite()).length ?? 0) <= 1,
      ),
    );
  return (
    edits && {
      edits,
      isSafe: isExact && keepsTypes && !readsNarrowedProperty(file, table) && canWaitForPick(file, dispatch),
    }
  );
}
