import type { File } from '../context/file.js';
import { precedes } from '../flow/order.js';
import { libraryName } from '../scope/library-names.js';
import { variableOf } from '../scope/variables.js';
import { thisOwnerOf, unitOf } from '../syntax/ancestors.js';
import { contains, isBefore, isCall, isNullish, unwrap, type Call, type Node } from '../syntax/ast.js';
import { constantOf } from '../values/constants.js';
import { isOfKind, kindsOfOrigins } from '../values/kinds.js';
import { valueOf } from '../values/known-values.js';
import { elementOrigins } from '../values/part-origins.js';
import { stepsIn, type Region } from './side-effects.js';

/** Whether a name can be read at `place`: it is in scope there, and past its dead zone. */
export function isReadableAt(file: File, name: Node, place: Node): boolean {
  if (name.type !== 'Identifier') {
    const owner = thisOwnerOf(file, name);
    const isBeforeSuper =
      owner.parent?.type === 'MethodDefinition' &&
      owner.parent.kind === 'constructor' &&
      owner.parent.parent.parent.superClass !== null;
    return owner === thisOwnerOf(file, place) && !isBeforeSuper;
  }
  const variable = variableOf(file, name);
  const definition = variable?.defs[0];
  if (!variable || !definition) return true;
  if (
    variable.scope.block.type !== 'Program' &&
    (!contains(variable.scope.block, place) || contains(place, definition.name))
  )
    return false;
  return (
    definition.type === 'Parameter' ||
    definition.type === 'FunctionName' ||
    definition.type === 'ImportBinding' ||
    precedes(file, definition.node, place)
  );
}

/** Whether a built-in accepts constant arguments. The linter's own engine is asked, with plain data only. */
export function acceptsConstants(file: File, name: string, inputs: readonly Node[]): boolean {
  const constants = inputs.map((argument) => constantOf(file, argument));
  const builtIn: unknown =
    name === 'RegExp'
      ? RegExp
      : name === 'JSON.parse'
        ? JSON.parse
        : name.startsWith('Intl.')
          ? Reflect.get(Intl, name.slice('Intl.'.length))
          : undefined;
  if (typeof builtIn !== 'function' || constants.includes(undefined)) return false;
  try {
    const values = constants.map((constant) => constant?.value);
    if (name !== 'JSON.parse') Reflect.construct(builtIn, values);
    else Reflect.apply(builtIn, undefined, values);
    return true;
  } catch {
    return false;
  }
}

/** Reading a global that the file does not declare can throw. */
function isPlainValue(file: File, node: Node): boolean {
  const inner = unwrap(node);
  if (inner.type === 'ArrayExpression')
    return inner.elements.every((element) => !element || isPlainValue(file, element));
  return inner.type === 'Literal' || isNullish(inner) || variableOf(file, inner) !== undefined;
}

/** Whether a call is known to complete, given that the names in it can be read. */
export function cannotThrow(file: File, call: Call): boolean {
  const name = libraryName(file, call.callee) ?? '';
  const [first, second] = call.arguments;
  if (acceptsConstants(file, name, call.arguments))
    return call.type === 'NewExpression' ? name !== 'JSON.parse' : !name.startsWith('Intl.');
  if (!first || second) return false;
  if (first.type === 'SpreadElement') {
    // A long array overflows the stack when it is spread.
    const isShort = valueOf(file, first.argument).type === 'ArrayExpression';
    const holdsNumbers = kindsOfOrigins(file, elementOrigins(file, first.argument))?.every((kind) => kind === 'number');
    return name.startsWith('Math.') && isPlainValue(file, first.argument) && isShort && holdsNumbers === true;
  }
  if (!isPlainValue(file, first)) return false;
  if (name === 'Set') return call.type === 'NewExpression' && isOfKind(file, first, 'array', 'set', 'string');
  return /^Object\.(?:keys|values|entries)$/.test(name) && isOfKind(file, first, 'object', 'array');
}

/** Whether nothing that a statement does before `node` can be noticed, so that `node` may run first instead. */
export function isFirstToAct(file: File, node: Node, statement: Node): boolean {
  const unit = unitOf(file, node);
  const before: Region = { unit, range: [statement.range[0], node.range[0]], includes: (step) => isBefore(step, node) };
  if (unit !== unitOf(file, statement) || stepsIn(file, before)?.length !== 0) return false;
  // Reading a property can throw too. The callee of a call around `node` is spared: it is rarely missing.
  for (let child = node; child !== statement && child.parent; child = child.parent) {
    const { parent } = child;
    // Outside its `try`, an error would skip the `finally`.
    if (parent.type === 'TryStatement') return false;
    const earlier = isCall(parent)
      ? parent.arguments
      : parent.type === 'VariableDeclaration'
        ? parent.declarations
        : 'left' in parent
          ? [parent.left]
          : 'properties' in parent
            ? parent.properties
            : 'elements' in parent
              ? parent.elements
              : 'expressions' in parent
                ? parent.expressions
                : [];
    if (earlier.some((sibling) => sibling && isBefore(sibling, child) && !isPlainValue(file, sibling))) return false;
  }
  return true;
}
