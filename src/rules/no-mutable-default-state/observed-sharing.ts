// Whether a program could count on its default being one and the same object.

import type { File } from '../../analysis/context/file.js';
import { MAX_RIVALS, MAX_STEPS, MAX_USES } from '../../analysis/context/limits.js';
import { isComputedOnFirstUse } from '../../analysis/flow/conditions.js';
import { hasWord, nameOf, wordsOf } from '../../analysis/scope/name-words.js';
import { isPublic, isSameReference, outlives, readsOf, variableOf } from '../../analysis/scope/variables.js';
import { unitOf, within } from '../../analysis/syntax/ancestors.js';
import {
  chainFrom,
  contains,
  isBefore,
  isCall,
  isFunction,
  isPlainPath,
  lastName,
  mayStartWith,
  methodCallOf,
  rootOf,
  unwrap,
  type Call,
  type Node,
} from '../../analysis/syntax/ast.js';
import { partsOf } from '../../analysis/syntax/children.js';
import { writerOf } from '../../analysis/syntax/property-writes.js';
import { contentsOf } from '../../analysis/syntax/unit-steps.js';
import { finalUseOf, isUnused, useOf } from '../../analysis/syntax/uses.js';
import { runsOnce } from '../../analysis/values/call-frequency.js';
import { callersOf } from '../../analysis/values/callers.js';
import { modelOfUnit } from '../../analysis/values/class-index.js';
import { isInComponent } from '../../analysis/values/components.js';
import type { Effect } from '../../analysis/values/effect-paths.js';
import { isExported } from '../../analysis/values/exported-classes.js';
import { calleeOf, modelOf } from '../../analysis/values/known-values.js';
import { loopAround } from '../../analysis/values/loops.js';
import { definitionOf } from '../../analysis/values/object-shapes.js';
import { thisBehind } from '../../analysis/values/self-uses.js';
import { MUTATING_METHODS, TAKING_METHODS } from '../../catalogues/ecmascript-methods.js';
import {
  INITIALIZERS,
  LASTING_VERBS,
  SEQUENCE_WORDS,
  SETTER_VERBS,
  SETTINGS_WORDS,
  TEMPLATE_WORDS,
} from '../../catalogues/words.js';
import { outlivesCall } from './lifetimes.js';
import { otherUsesOf, overlaps, staticOwnerOf, type Access } from './read-backs.js';
import type { SharedDefault } from './shared-defaults.js';

/** `DEFAULTS`, `defaultOptions` and `EMPTY_LIST` are starting points. `defaultBus` and `defaultCounter` are the one instance. */
function isNamedAsStart(node: Node): boolean {
  const words = wordsOf(lastName(node) ?? '');
  const last = words.at(-1) ?? '';
  if (words[0] === 'empty' || last === 'defaults') return true;
  return (
    hasWord(last, SETTINGS_WORDS) &&
    (hasWord(lastName(node), TEMPLATE_WORDS) || lastName(rootOf(node))?.toLowerCase() === 'defaults')
  );
}

function isInstancePath(file: File, node: Node): boolean {
  return rootOf(node).type === 'ThisExpression' && !staticOwnerOf(file, node);
}

function isKnownToOtherFiles(file: File, node: Node): boolean {
  const root = rootOf(node);
  const model = modelOf(file, root);
  if (model && model.form !== 'object') return isExported(file, model);
  const variable = variableOf(file, root);
  if (!variable) return true;
  // Of a classic script's declarations, only a `var` is there for other scripts by intent.
  const isLexical = variable.defs.every(
    (definition) => definition.type === 'Variable' && definition.parent.kind !== 'var',
  );
  return isPublic(file, variable) && !(variable.scope.type === 'global' && isLexical);
}

/** Whether a function looks at what an earlier call has left, before it writes there, as for a timer or a "warn once". */
function isReadFirst(file: File, { node }: Effect): boolean {
  const target = methodCallOf(node)?.receiver ?? node;
  const unit = unitOf(file, node);
  const before = [unit.range[0], (writerOf(node) ?? node).range[1]] as const;
  const variable = variableOf(file, target);
  const uses = variable ? readsOf(file, variable) : contentsOf(file, unit).members;
  const isLook = (use: Node): boolean => {
    const chain = chainFrom(use);
    const isWrite = writerOf(unwrap(chain)) !== undefined || MUTATING_METHODS.has(lastName(chain) ?? '');
    return (
      !contains(target, use) &&
      !isWrite &&
      (!variable || useOf(use).kind === 'member') &&
      isSameReference(file, use, target)
    );
  };
  return within(uses, before, MAX_STEPS).some(isLook);
}

/** Whether a write follows a look, hands out a number, uses up a budget or sets something up on first use, which later calls then build on. */
function keepsState(file: File, mutation: Effect): boolean {
  const { node, key, method } = mutation;
  if (key === 'length' || isReadFirst(file, mutation)) return true;
  const writer = node.type === 'MemberExpression' ? writerOf(node) : undefined;
  const isSetUpOnce =
    writer?.type === 'AssignmentExpression' &&
    isComputedOnFirstUse(file, writer.right) &&
    partsOf(file, writer.right).some(isCall);
  const isCountdown = writer !== undefined && 'operator' in writer && /^[-*/]/.test(writer.operator);
  return (
    isSetUpOnce || isCountdown || (method !== undefined && TAKING_METHODS.has(method)) || hasWord(key, SEQUENCE_WORDS)
  );
}

/** Whether a function that gives back its merge is also called for the merge alone, or for the result alone. */
function servesAsAccessor(file: File, { node, unit, role, effects }: SharedDefault): boolean {
  if (
    role.kind !== 'target' ||
    !isFunction(unit) ||
    !effects.some(({ kind, path }) => kind === 'returned' && path.length === 0)
  )
    return false;
  const isOnlyMerging = contentsOf(file, unit).steps.every((step) => contains(step, node));
  return isOnlyMerging && callersOf(file, unit).calls.some((call) => isUnused(call) || call.arguments.length === 0);
}

/** Whether the outcome becomes the program's or an instance's current settings, to which each call may be meant to add. */
function keepsCurrentSettings(file: File, { node, unit, effects }: SharedDefault): boolean {
  const isConstructor = modelOfUnit(file, unit)?.construct === unit;
  const isKept = ({ kind, path, node: place }: Effect): boolean => {
    if (kind !== 'stored' || path.length > 0 || !isPlainPath(place)) return false;
    const holder = variableOf(file, rootOf(place));
    return holder && !thisBehind(file, rootOf(place)) ? outlives(file, holder, node) : !isConstructor;
  };
  const [verb = ''] = wordsOf(nameOf(unit) ?? '');
  // What a factory declares is the state of one thing that it makes.
  const home = variableOf(file, rootOf(node))?.scope.variableScope.block;
  if (isFunction(home) && !runsOnce(file, home)) return true;
  return (
    effects.some(isKept) ||
    (!isConstructor && (SETTER_VERBS.has(verb) || LASTING_VERBS.has(verb) || INITIALIZERS.test(verb)))
  );
}

/** In `(this.list || EMPTY).push(x)` the default is where the data lives, and a copy would lose it. */
function holdsTheData(file: File, { node, role }: SharedDefault): boolean {
  if (role.kind !== 'fallback' || !role.missing) return false;
  const root = rootOf(role.missing);
  const holder = variableOf(file, root);
  const use = finalUseOf(node);
  const isStoredBack = use.kind === 'bound' && isSameReference(file, use.target, role.missing);
  return (root.type === 'ThisExpression' || (holder !== undefined && outlives(file, holder, node))) && !isStoredBack;
}

/** Whether one call of the function comes to the default more than once, or before it is set. */
function isReachedTwiceOrEarly(file: File, { node, unit, role }: SharedDefault): boolean {
  if (role.kind !== 'source' && loopAround(file, node)) return true;
  const definition = variableOf(file, rootOf(node))?.defs[0];
  const isEarly = (call: Call): boolean =>
    definition !== undefined && isBefore(call, definition.node) && unitOf(file, call) === unitOf(file, definition.node);
  if (!isFunction(unit)) return false;
  const name = nameOf(unit);
  const namesItself = (code: Node): boolean =>
    partsOf(file, code).some((part) => part.type === 'Identifier' && part.name === name);
  const callees = contentsOf(file, unit).steps.flatMap((step) => (isCall(step) ? (calleeOf(file, step) ?? []) : []));
  const runsAgain = [unit, ...callees.slice(0, MAX_RIVALS)].some(({ body }) => namesItself(body));
  return runsAgain || callersOf(file, unit).calls.some(isEarly);
}

function isUsedElsewhere(file: File, { node, mutations }: SharedDefault): boolean {
  const { all, writes } = otherUsesOf(file, node);
  const definition = definitionOf(file, node)?.parent;
  const isOther = (access: Access): boolean =>
    !contains(access.node, node) && !contains(node, access.node) && access.node.parent !== definition;
  if (all.length > MAX_USES || writes.some(isOther)) return true;
  return all.some((access) => isOther(access) && mutations.some((mutation) => overlaps(file, access, node, mutation)));
}

/** Whether the default is a set of settings or an empty start that no other code can see or change. */
export function isPrivateStart(file: File, found: SharedDefault): boolean {
  const { node, mutations, effects } = found;
  const isCopied = ({ path }: Effect): boolean => mutations.some((mutation) => mayStartWith(mutation.path, path));
  const isWatched = effects.some(
    (effect) => effect.kind === 'unknown' || (effect.kind === 'compared' && isCopied(effect)),
  );
  if (found.role.kind === 'start' || isInstancePath(file, node) || !outlivesCall(file, node)) return false;
  if (!isNamedAsStart(node) || isWatched || isInComponent(file, node)) return false;
  if (isKnownToOtherFiles(file, node) || isUsedElsewhere(file, found)) return false;
  if (
    mutations.some((mutation) => keepsState(file, mutation)) ||
    servesAsAccessor(file, found) ||
    keepsCurrentSettings(file, found)
  )
    return false;
  return !holdsTheData(file, found) && !isReachedTwiceOrEarly(file, found);
}
