import type { File } from '../../analysis/context/file.js';
import { libraryName } from '../../analysis/scope/library-names.js';
import { ANY_KEY, isCall, isPlainPath, methodCallOf, unwrap, type Call, type Node } from '../../analysis/syntax/ast.js';
import { isInTest } from '../../analysis/values/call-frequency.js';
import { isInComponent } from '../../analysis/values/components.js';
import { constantOf } from '../../analysis/values/constants.js';
import { isEscape, type Effect } from '../../analysis/values/effect-paths.js';
import { effectsAfterStoring } from '../../analysis/values/effects-on-bindings.js';
import { effectsOf } from '../../analysis/values/effects-on-values.js';
import { isOfKind } from '../../analysis/values/kinds.js';
import { valueOf } from '../../analysis/values/known-values.js';
import { shapeOf } from '../../analysis/values/object-shapes.js';
import { isEmptyContainer } from '../../analysis/values/sizes.js';

/** An array whose slots all hold one object, and the first thing that makes this matter. */
export interface SharedFill {
  readonly receiver: Node;
  readonly value: Node;
  readonly effect: Effect;
}

/** The `n` of `Array(n)`. */
export function lengthGivenTo(file: File, node: Node): Node | undefined {
  return isCall(node) && node.arguments.length === 1 && libraryName(file, node.callee) === 'Array'
    ? node.arguments[0]
    : undefined;
}

function isMutableObject(file: File, value: Node): boolean {
  const inner = valueOf(file, value);
  const isNewRow = methodCallOf(inner)?.name === 'fill' || (isCall(inner) && isOfKind(file, inner, 'array'));
  if (isNewRow) return isOfKind(file, inner, 'array');
  const shape = shapeOf(file, value);
  return (
    shape !== undefined &&
    !shape.isFrozen &&
    ['array', 'object', 'map', 'set', 'date', 'instance'].includes(shape.kind) &&
    !shape.node.type.startsWith('JSX')
  );
}

/** An empty container is there to be filled. Other objects, and `{}` in a component, are mostly placeholders to show. */
function awaitsFilling(file: File, value: Node): boolean {
  const inner = unwrap(value);
  const isRow = isCall(inner) && isOfKind(file, inner, 'array');
  const isPlaceholder = isInTest(file, value) || (inner.type === 'ObjectExpression' && isInComponent(file, value));
  return (isRow || isEmptyContainer(file, inner)) && !isPlaceholder;
}

export function sharedFillAt(file: File, call: Call, anyObject: boolean): SharedFill | undefined {
  const { name, receiver } = methodCallOf(call) ?? {};
  const [value] = call.arguments;
  if (name !== 'fill' || !receiver || !value || !isMutableObject(file, value) || !isOfKind(file, receiver, 'array'))
    return undefined;
  const given = lengthGivenTo(file, valueOf(file, receiver));
  const length = given && constantOf(file, given)?.value;
  if (length === 0 || length === 1) return undefined;

  const effects = [
    ...effectsOf(file, call),
    ...(isPlainPath(receiver) ? effectsAfterStoring(file, receiver, call) : []),
  ];
  const mutation = effects.find(({ kind, path, isDoubtful }) => kind === 'mutated' && path.length > 0 && !isDoubtful);
  // Slots that are assigned one by one only held a placeholder.
  const isPlaceholder = effects.some(
    ({ kind, path, key }) => kind === 'mutated' && path.length === 0 && key === ANY_KEY,
  );
  const escape =
    isPlaceholder || !(anyObject || awaitsFilling(file, value))
      ? undefined
      : effects.find((effect) => isEscape(effect) && effect.kind !== 'unknown' && effect.path.length === 0);
  const effect = mutation ?? escape;
  return effect && { receiver, value, effect };
}
