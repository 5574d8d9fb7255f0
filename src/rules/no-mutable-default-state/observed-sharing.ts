import type { File } from '../../analysis/context/file.js';
import { callsOneOf } from '../../analysis/scope/library-names.js';
import { isSameReference, isUsedByTemplate, outlives, variableOf } from '../../analysis/scope/variables.js';
import { functionOf, unitOf } from '../../analysis/syntax/ancestors.js';
import {
  callWith,
  contains,
  isBefore,
  isFunction,
  mayStartWith,
  pathOf,
  rootOf,
  type Call,
} from '../../analysis/syntax/ast.js';
import { writerOf } from '../../analysis/syntax/property-writes.js';
import { finalUseOf } from '../../analysis/syntax/uses.js';
import { callersOf } from '../../analysis/values/callers.js';
import { isInComponent } from '../../analysis/values/components.js';
import type { Effect } from '../../analysis/values/effect-paths.js';
import { isPrimitive } from '../../analysis/values/kinds.js';
import { loopAround } from '../../analysis/values/loops.js';
import { shapeOf } from '../../analysis/values/object-shapes.js';
import { PROPERTY_WRITERS } from '../../catalogues/ecmascript.js';
import { otherUsesOf, overlaps } from './read-backs.js';
import type { SharedDefault } from './shared-defaults.js';

/** Whether the program could notice that the default is a new object on every call, other than by the fault being gone. */
export function isSharingObserved(file: File, { node, unit, role, mutations, effects }: SharedDefault): boolean {
  const uses = otherUsesOf(file, node);
  const isCopied = ({ path }: Effect): boolean => mutations.some((mutation) => mayStartWith(mutation.path, path));
  if (
    uses.comparisons.some((access) => mutations.some((mutation) => overlaps(file, access, node, mutation))) ||
    effects.some((effect) => effect.kind === 'unknown' || (effect.kind === 'compared' && isCopied(effect)))
  )
    return true;
  const variable = variableOf(file, rootOf(node));
  if (isInComponent(file, node) || (variable && isUsedByTemplate(file, variable))) return true;

  // Within one call, a second use, a loop or recursion would stop seeing the first one's writes.
  const touches = (access: (typeof uses.reads)[number]): boolean =>
    access.node !== node && mutations.some((mutation) => overlaps(file, access, node, mutation));
  const isRecursive = isFunction(unit) && callersOf(file, unit).calls.some((call) => contains(unit, call));
  if (
    uses.byUnit.get(unit)?.some(touches) ||
    uses.reads.some(touches) ||
    (role.kind === 'fallback' && loopAround(file, node)) ||
    isRecursive
  )
    return true;
  // An instance that keeps the default sees later changes to it, which a copy would not.
  if (
    effects.some(({ kind, path }) => kind === 'stored' && path.length === 0) &&
    role.kind === 'fallback' &&
    uses.writes.some((write) => functionOf(file, write.node) !== undefined)
  )
    return true;

  if (role.kind !== 'fallback' || !role.missing) return false;
  // In `(this.list || EMPTY).push(x)` the default is where the data lives, and a copy would lose it.
  const root = rootOf(role.missing);
  const holder = variableOf(file, root);
  const use = finalUseOf(node);
  return (
    (root.type === 'ThisExpression' || (holder !== undefined && outlives(file, holder, node))) &&
    !(use.kind === 'bound' && isSameReference(file, use.target, role.missing))
  );
}

/** Whether other code makes the default into something that its literal does not show, so that a copy could throw or differ. */
export function isReshaped(file: File, { node, unit, mutations }: SharedDefault): boolean {
  const root = rootOf(node);
  const definition = variableOf(file, root)?.defs[0];
  const isHoisted = definition?.type === 'Variable' && definition.parent.kind === 'var' && isFunction(unit);
  const isEarly = (call: Call): boolean =>
    isHoisted && isBefore(call, definition.node) && unitOf(file, call) === unitOf(file, definition.node);
  if (isHoisted && callersOf(file, unit).calls.some(isEarly)) return true;

  const depth = pathOf(node).keys.length;
  return otherUsesOf(file, node).writes.some(({ node: target, keys }) => {
    const writer = writerOf(target);
    const call = callWith(target);
    if (!writer) return call !== undefined && callsOneOf(file, call, PROPERTY_WRITERS);
    const value = writer.type === 'AssignmentExpression' ? writer.right : undefined;
    const isOfArray =
      target.type === 'MemberExpression' && shapeOf(file, target.object)?.kind === 'array' && !target.computed;
    const isCopiedPart = mutations.some(({ path }) => mayStartWith(path, keys.slice(depth)));
    const isRemoved = isCopiedPart && (!value || isPrimitive(file, value));
    return isOfArray || isRemoved || (value !== undefined && isSameReference(file, rootOf(value), root));
  });
}
