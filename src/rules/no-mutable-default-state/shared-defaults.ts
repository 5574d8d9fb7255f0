import type { File } from '../../analysis/context/file.js';
import { MAX_RIVALS } from '../../analysis/context/limits.js';
import { conditionsOf, isComputedOnFirstUse, presenceIn, type Condition } from '../../analysis/flow/conditions.js';
import { isOfPackage, libraryName, mergeOf } from '../../analysis/scope/library-names.js';
import { hasWord, isClassName, nameOf, wordsOf } from '../../analysis/scope/name-words.js';
import { isSameReference, variableOf, writesOf } from '../../analysis/scope/variables.js';
import { functionOf, unitOf } from '../../analysis/syntax/ancestors.js';
import {
  ANY_KEY,
  callWith,
  contains,
  isBefore,
  isCall,
  isFunction,
  isPlainPath,
  isPrimitiveLiteral,
  keyOf,
  lastName,
  mayStartWith,
  methodCallOf,
  pathOf,
  propertyOf,
  rootOf,
  unwrap,
  wrapped,
  type Assignment,
  type Node,
} from '../../analysis/syntax/ast.js';
import { writerOf } from '../../analysis/syntax/property-writes.js';
import { finalUseOf, isEquality } from '../../analysis/syntax/uses.js';
import { isInTest } from '../../analysis/values/call-frequency.js';
import { callersOf } from '../../analysis/values/callers.js';
import { isEscape, type Effect } from '../../analysis/values/effect-paths.js';
import { effectsOf } from '../../analysis/values/effects-on-values.js';
import { isIterator, isOfKind, isOfKindIfPresent, isReiterable } from '../../analysis/values/kinds.js';
import { calleeOf, valueOf } from '../../analysis/values/known-values.js';
import { partsAt, shapeOf, suits, type Shape } from '../../analysis/values/object-shapes.js';
import { isEmptyContainer } from '../../analysis/values/sizes.js';
import { MUTATING_METHODS, NON_ADDING_METHODS } from '../../catalogues/ecmascript-methods.js';
import { PRIMITIVE_KINDS } from '../../catalogues/ecmascript.js';
import { COPYING_DECORATORS } from '../../catalogues/small-packages.js';
import {
  COLLECTION_WORDS,
  PLACEHOLDER_WORDS,
  SETTER_NAMES,
  SETTER_NOUNS,
  SETTER_VERBS,
  SHARED_WORDS,
  TEMPLATE_WORDS,
} from '../../catalogues/words.js';
import { defaultRoleOf, isEntryOfTemplates, type DefaultRole } from './default-roles.js';
import { isReusedTarget, outlivesCall } from './lifetimes.js';
import { otherUsesOf, readsBack } from './read-backs.js';

/** An object that outlives the call, serves as a default, and is then mutated. */
export interface SharedDefault {
  readonly node: Node;
  /** The function, or the instance field, that runs once per call. */
  readonly unit: Node;
  readonly role: DefaultRole;
  readonly shape: Shape | undefined;
  /** The mutations that reach the shared object, in the order found. There is at least one. */
  readonly mutations: readonly Effect[];
  /** Everything that happens to it. */
  readonly effects: readonly Effect[];
}

function namesIn(node: Node): string[] {
  const { root, keys } = pathOf(node);
  return [...(root.type === 'Identifier' ? [root.name] : []), ...keys];
}

/** A quick test by the way that the path's variable is declared. */
function mayBeObject(file: File, node: Node): boolean {
  const root = rootOf(node);
  const definition = variableOf(file, root)?.defs[0];
  const init = definition?.type === 'Variable' ? definition.node.init : undefined;
  if (init && (isPrimitiveLiteral(init) || (root === node && isFunction(init)))) return false;
  return definition?.type === 'Parameter'
    ? namesIn(node).some((name, index, { length }) =>
        index === length - 1 ? hasWord(name, TEMPLATE_WORDS) : /default/i.test(name),
      )
    : root !== node || (definition !== undefined && definition.type !== 'FunctionName');
}

/** The effects on a value, and where its function returns it, those at the callers in view. */
function effectsWithCallers(file: File, node: Node): readonly Effect[] {
  const effects = effectsOf(file, node);
  if (!effects.some(({ lift }) => lift)) return effects;
  return effects.flatMap((effect) => {
    const fn = effect.lift && functionOf(file, effect.node);
    const calls = fn ? callersOf(file, fn).calls.slice(0, MAX_RIVALS) : [];
    return [effect, ...calls.flatMap((call) => effect.lift?.(effectsOf(file, call)) ?? [])];
  });
}

function isSetter(fn: Node): boolean {
  const name = nameOf(fn);
  if (name === undefined) return false;
  const [verb = ''] = wordsOf(name);
  return SETTER_NAMES.has(name) || verb === 'configure' || (SETTER_VERBS.has(verb) && hasWord(name, SETTER_NOUNS));
}

function fitsMethod(
  file: File,
  mutation: Effect,
  shape: Shape | undefined,
  node: Node,
  names: readonly string[],
): boolean {
  if (shape) return suits(shape, mutation);
  const kinds = MUTATING_METHODS.get(mutation.method ?? '')?.of;
  if (!kinds) return true;
  // Out of view, `add`, `set` and `delete` may as well belong to a client or a logger.
  return (
    kinds.includes('array') ||
    isOfKindIfPresent(file, node, ...kinds) ||
    names.some((name) => name === name.toUpperCase() || hasWord(name, COLLECTION_WORDS))
  );
}

/** Whether the copy that `source` is spread or merged into then gets a value of its own for `key`. */
function isOverriddenInCopy(source: Node, key: string): boolean {
  const { parent } = wrapped(source);
  const literals = parent?.type === 'SpreadElement' ? [parent.parent] : (callWith(source)?.arguments ?? []);
  return literals.some((literal) => {
    const own = literal.type === 'ObjectExpression' ? propertyOf(literal, key) : undefined;
    return own !== undefined && isBefore(source, own);
  });
}

/** Whether a mutation lands on an object that the default holds, and that is neither frozen nor shared on purpose. */
function reachesDefault(file: File, mutation: Effect, node: Node, isShared: (name: string) => boolean): boolean {
  const lands = (value: Node, path: readonly string[]): boolean => {
    const shape = shapeOf(file, value);
    const [key, ...rest] = path;
    if (
      value !== node &&
      isPlainPath(value) &&
      (namesIn(value).some(isShared) || readsBack(file, value, { ...mutation, path }, node))
    )
      return false;
    // An object of unknown origin that the default only refers to is not its data.
    const isMadeForIt = isCall(value) && value.arguments.length === 0;
    if (
      value !== node &&
      !shape &&
      !isMadeForIt &&
      libraryName(file, value) === undefined &&
      !isOfKind(file, value, 'array', 'object', 'map', 'set')
    )
      return false;
    if (shape?.isDeepFrozen || (shape && (PRIMITIVE_KINDS.has(shape.kind) || shape.kind === 'function'))) return false;
    if (key === undefined)
      return (
        !(shape?.isFrozen && shape.kind !== 'map' && shape.kind !== 'set') &&
        fitsMethod(file, mutation, shape, value, [...namesIn(node), ...mutation.path])
      );
    const parts = shape && partsAt(file, shape, key);
    if (!parts)
      return (
        !path.includes(ANY_KEY) &&
        fitsMethod(file, mutation, undefined, mutation.node, [...namesIn(node), ...mutation.path])
      );
    return parts.some(
      (part) =>
        !isShared(part.key) && !(value === node && isOverriddenInCopy(node, part.key)) && lands(part.value, rest),
    );
  };
  return !mutation.path.some(isShared) && lands(node, mutation.path);
}

/** `o.k = o.k === undefined ? … : …`, where nothing but `o` and literals decides the value, and nothing adds up. */
function normalisesItself(file: File, writer: Assignment): boolean {
  const { left, right, operator } = writer;
  if (operator !== '=' || right.type !== 'ConditionalExpression') return false;
  const tested = presenceIn({ test: right.test, holds: true })?.subject;
  const isOwn = (node: Node): boolean =>
    isEquality(node)
      ? isOwn(node.left) && isOwn(node.right)
      : isPrimitiveLiteral(node) || (isPlainPath(node) && isSameReference(file, rootOf(node), rootOf(left)));
  return (
    tested !== undefined && isSameReference(file, tested, left) && isOwn(right.consequent) && isOwn(right.alternate)
  );
}

/** Whether a write only gives a missing property a value that is the same in every call, so that nothing leaks. */
function onlyFillsIn(file: File, { node }: Effect): boolean {
  const writer = node.type === 'MemberExpression' ? writerOf(node) : undefined;
  if (writer?.type !== 'AssignmentExpression') return false;
  if (normalisesItself(file, writer)) return true;
  if (!isComputedOnFirstUse(file, writer.right)) return false;
  const value =
    writer.right.type === 'LogicalExpression' && writer.operator === '=' ? writer.right.right : writer.right;
  const isCounter = variableOf(file, value)?.defs[0]?.parent?.parent.type === 'ForStatement';
  const isAboutTarget = (condition: Condition): boolean =>
    isSameReference(file, presenceIn(condition)?.subject ?? condition.test, node);
  return (isPrimitiveLiteral(value) || isCounter) && conditionsOf(file, writer).every(isAboutTarget);
}

function comparesWith(file: File, test: Node, node: Node): boolean {
  if (!isEquality(test)) return false;
  const { keys, root } = pathOf(node);
  return [test.left, test.right].some(
    (side) => isSameReference(file, rootOf(side), root) && mayStartWith(pathOf(side).keys, keys),
  );
}

/** Whether `part` is `given.key`, and the copy of the default then takes `key` from `given`. */
function isLaterSourceOf(file: File, part: Node, node: Node, key: string | undefined): boolean {
  const member = unwrap(part);
  if (member.type !== 'MemberExpression' || keyOf(member) !== key) return false;
  const { parent } = wrapped(node);
  const sources =
    parent?.parent?.type === 'ObjectExpression' ? parent.parent.properties : (callWith(node)?.arguments ?? []);
  return sources.some(
    (source) =>
      isBefore(node, source) &&
      isSameReference(file, source.type === 'SpreadElement' ? source.argument : source, member.object),
  );
}

/** Whether the code makes sure that it does not mutate the default. */
function isGuarded(file: File, mutation: Effect, node: Node, role: DefaultRole): boolean {
  const missing = role.kind === 'fallback' ? role.missing : undefined;
  const missingVariable = missing && variableOf(file, rootOf(missing));
  const isStillAsPassed =
    missing !== undefined &&
    (!missingVariable || writesOf(file, missingVariable).length === 0) &&
    !(unwrap(missing).parent?.type === 'AssignmentExpression');
  const sites = [mutation.node, mutation.entry ?? mutation.node];
  const isExcluded = sites.some((site) =>
    conditionsOf(file, site).some((condition) => {
      const { test, holds } = condition;
      if (comparesWith(file, test, node) && isEquality(test)) return test.operator.startsWith('!') === holds;
      if (test.type === 'CallExpression' && lastName(test.callee) === 'isFrozen') return !holds;
      const presence = presenceIn(condition);
      if (presence?.isPresent && isLaterSourceOf(file, presence.subject, node, mutation.path[0])) return true;
      return (
        isStillAsPassed &&
        presence !== undefined &&
        presence.isPresent &&
        isSameReference(file, presence.subject, missing)
      );
    }),
  );
  return (
    isExcluded ||
    otherUsesOf(file, node).comparisons.some(({ node: compared }) =>
      replacesDefault(file, compared.parent ?? compared, sites),
    )
  );
}

/** Whether a comparison with the default leads to a copy being used instead, ahead of the mutation. */
function replacesDefault(file: File, comparison: Node, sites: readonly Node[]): boolean {
  const { parent } = comparison;
  if (
    !parent ||
    !isEquality(comparison) ||
    !sites.some((site) => isBefore(parent, site) && unitOf(file, site) === unitOf(file, parent))
  )
    return false;
  if (parent.type === 'ConditionalExpression')
    return parent.parent.type === 'VariableDeclarator' || parent.parent.type === 'AssignmentExpression';
  return (
    (parent.type === 'IfStatement' || parent.type === 'LogicalExpression') &&
    [comparison.left, comparison.right].some((side) => {
      const variable = variableOf(file, rootOf(side));
      const text = file.sourceCode.getText(parent);
      return (
        (variable !== undefined && writesOf(file, variable).some((write) => contains(parent, write))) ||
        text.includes(`${file.sourceCode.getText(side)} = `)
      );
    })
  );
}

/** Whether a name stands for a package itself, such as `axios`, whose one instance is there to be configured. */
function isWholePackage(file: File, node: Node): boolean {
  const name = libraryName(file, node) ?? '';
  return isOfPackage(name) && !name.includes('.');
}

/** Whether a value that is no template by name is at least a fixed object, and not some state of the program. */
function isFixedObject(file: File, node: Node, role: DefaultRole, shape: Shape | undefined): boolean {
  if (shape) return shape.kind !== 'instance';
  // `setOptions(Object.assign(config, changes))` means to change `config`.
  const taker = role.kind === 'target' ? callWith(callWith(node) ?? node) : undefined;
  const isForSetter = taker !== undefined && SETTER_VERBS.has(wordsOf(lastName(taker.callee) ?? '')[0] ?? '');
  return (
    role.kind !== 'source' &&
    !isForSetter &&
    !isClassName(lastName(node)) &&
    !hasWord(lastName(node), PLACEHOLDER_WORDS) &&
    libraryName(file, node) !== undefined &&
    !isWholePackage(file, node)
  );
}

function isReportedAtMerge(file: File, { node }: Effect): boolean {
  const target = isCall(node) ? mergeOf(file, node)?.target : undefined;
  return target !== undefined && isReusedTarget(file, target);
}

/** `const limits = DEFAULTS.limits; limits.max = 9` changes the defaults knowingly, and starts nothing from them. */
function isOnlyEditedInPlace(file: File, node: Node, effects: readonly Effect[]): boolean {
  const use = finalUseOf(node);
  const isLocal =
    use.kind === 'argument'
      ? calleeOf(file, use.call) !== undefined
      : use.kind === 'bound' && use.by.type === 'VariableDeclarator';
  return isLocal && !effects.some((effect) => isEscape(effect) && effect.path.length === 0);
}

/** Taking out and reordering leave an empty default as it is. */
function leavesEmpty(file: File, node: Node, mutations: readonly Effect[]): boolean {
  const addsNothing = ({ node: place, method, path }: Effect): boolean =>
    path.length === 0 &&
    (method === undefined ? writerOf(place)?.type === 'UnaryExpression' : NON_ADDING_METHODS.has(method));
  return isEmptyContainer(file, valueOf(file, node)) && mutations.every(addsNothing);
}

/** Whether a value is part of the first value of a field that a decorator replaces with a deep copy. */
function isInCopiedField(node: Node): boolean {
  const { parent } = wrapped(node);
  if (parent?.type === 'Property') return isInCopiedField(parent.parent);
  if (parent?.type !== 'PropertyDefinition' && parent?.type !== 'AccessorProperty') return false;
  // Parsers without decorators leave the list out.
  const decorators = parent.decorators as typeof parent.decorators | undefined;
  return decorators?.some(({ expression }) => COPYING_DECORATORS.has(lastName(expression) ?? '')) ?? false;
}

/** Whether a template that no operator makes a default is used in a way that does no harm. */
function isHarmlessStart(file: File, node: Node, effects: readonly Effect[]): boolean {
  const isToldByIdentity = otherUsesOf(file, node).comparisons.length > 0;
  return isToldByIdentity || isOnlyEditedInPlace(file, node, effects) || isInCopiedField(node);
}

/** Checks a name or path that is used as a default. `sharedNames` are shared on purpose. */
export function sharedDefaultAt(
  file: File,
  candidate: Node,
  sharedNames: readonly string[],
): SharedDefault | undefined {
  const node = unwrap(candidate);
  const role =
    (isPlainPath(node) || isEntryOfTemplates(node)) &&
    mayBeObject(file, node) &&
    (outlivesCall(file, node) || isReusedTarget(file, node))
      ? defaultRoleOf(file, node)
      : undefined;
  if (!role) return undefined;
  const unit = unitOf(file, node);
  const names = namesIn(node);
  const isShared = (name: string): boolean => hasWord(name, SHARED_WORDS) || sharedNames.includes(name);
  if (names.some(isShared) || sharedNames.includes(names.join('.'))) return undefined;
  // A setter writes into the defaults. A reset that stores them as they are is no setter, whatever its name.
  if (isSetter(unit) && !(role.kind === 'start' && wrapped(node).parent?.type === 'AssignmentExpression'))
    return undefined;

  const isTemplate = names.some((name) => hasWord(name, TEMPLATE_WORDS));
  const shape = shapeOf(file, node);
  if ((shape && PRIMITIVE_KINDS.has(shape.kind)) || (!isTemplate && !isFixedObject(file, node, role, shape)))
    return undefined;
  const effects = effectsWithCallers(file, node);
  const mutations = effects.filter(
    (effect) =>
      effect.kind === 'mutated' &&
      !effect.isDoubtful &&
      !onlyFillsIn(file, effect) &&
      reachesDefault(file, effect, node, isShared) &&
      !isGuarded(file, effect, node, role) &&
      !(role.kind === 'start' && isReportedAtMerge(file, effect)),
  );
  if (mutations.length === 0 || leavesEmpty(file, node, mutations)) return undefined;
  if (role.kind === 'start' && isHarmlessStart(file, node, effects)) return undefined;
  // Tests copy, edit and restore their fixtures, and a leak there shows as a failure.
  if ((role.kind === 'start' || role.kind === 'source') && isInTest(file, node)) return undefined;
  // A write under any key says nothing of which reads are meant to see it.
  const isReadBack = mutations.some(
    (mutation) =>
      !(isTemplate && mutation.key === ANY_KEY && role.kind !== 'fallback') && readsBack(file, node, mutation, node),
  );
  return isReadBack ? undefined : { node, unit, role, shape, mutations, effects };
}

/** Whether an iterator serves as a default, and so is empty for every call but the first. */
export function isUsedUpDefault(file: File, node: Node): boolean {
  const value = node.type === 'Identifier' && hasWord(node.name, TEMPLATE_WORDS) ? valueOf(file, node) : undefined;
  const owner = value && methodCallOf(value)?.receiver;
  return (
    value !== undefined &&
    owner !== undefined &&
    isIterator(file, value) &&
    isReiterable(file, owner) &&
    outlivesCall(file, node) &&
    defaultRoleOf(file, node)?.kind === 'fallback'
  );
}
