import type { File } from '../../analysis/context/file.js';
import { MAX_RIVALS } from '../../analysis/context/limits.js';
import { isOfPackage, libraryName, mergeOf } from '../../analysis/scope/library-names.js';
import { hasWord, isClassName, wordsOf } from '../../analysis/scope/name-words.js';
import { variableOf } from '../../analysis/scope/variables.js';
import { functionOf, unitOf } from '../../analysis/syntax/ancestors.js';
import {
  ANY_KEY,
  callWith,
  isCall,
  isFunction,
  isPlainPath,
  isPrimitiveLiteral,
  lastName,
  rootOf,
  unwrap,
  wrapped,
  type Node,
} from '../../analysis/syntax/ast.js';
import { isInTest } from '../../analysis/values/call-frequency.js';
import { callersOf } from '../../analysis/values/callers.js';
import type { Effect } from '../../analysis/values/effect-paths.js';
import { effectsOf } from '../../analysis/values/effects-on-values.js';
import { shapeOf, type Shape } from '../../analysis/values/object-shapes.js';
import { PRIMITIVE_KINDS } from '../../catalogues/ecmascript.js';
import { PLACEHOLDER_WORDS, SETTER_VERBS, SHARED_WORDS, TEMPLATE_WORDS } from '../../catalogues/words.js';
import { defaultRoleOf, isEntryOfTemplates, type DefaultRole } from './default-roles.js';
import { isGuarded } from './guards.js';
import { isHarmlessStart, isSetter, leavesEmpty, onlyFillsIn } from './harmless-uses.js';
import { isReusedTarget, outlivesCall } from './lifetimes.js';
import { namesIn, reachesDefault } from './reached-parts.js';
import { readsBack } from './read-backs.js';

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
