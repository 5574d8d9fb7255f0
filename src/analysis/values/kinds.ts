// Whether a value is proven to be an array, a string, a function and so on.

import {
  ITERATOR_METHODS,
  LAZY_ITERATOR_HELPERS,
  MUTATING_METHODS,
  READING_METHODS,
} from '../../catalogues/ecmascript-methods.js';
import { KIND_OF_CLASS, PRIMITIVE_KINDS } from '../../catalogues/ecmascript.js';
import type { Kind } from '../../catalogues/facts.js';
import { LIBRARY_FUNCTIONS } from '../../catalogues/index.js';
import { OR_UNKNOWN, recursive } from '../context/answer-cache.js';
import type { File } from '../context/file.js';
import { MAX_RIVALS } from '../context/limits.js';
import { isOfPackage, isUnknownModule, libraryFact, libraryName } from '../scope/library-names.js';
import { isClassName } from '../scope/name-words.js';
import { isConstant, readsOf, variableOf } from '../scope/variables.js';
import {
  isCall,
  isClass,
  isFunction,
  keyOf,
  lastName,
  methodCallOf,
  rootOf,
  type Call,
  type MethodCall,
  type Node,
} from '../syntax/ast.js';
import { useOf } from '../syntax/uses.js';
import { isType, kindOfType } from './annotations.js';
import { valueOf } from './known-values.js';
import type { Origin, Origins } from './origin-sets.js';
import { originsOf } from './origins.js';
import { elementOrigins } from './part-origins.js';
import { thisBehind } from './self-uses.js';
import { checkedKindsOf } from './type-checker.js';

function kindOfResult(file: File, call: Call): Kind | undefined {
  if (call.type === 'NewExpression') return libraryFact(file, call, KIND_OF_CLASS) ?? 'instance';
  const returns =
    libraryFact(file, call, LIBRARY_FUNCTIONS)?.returns ?? READING_METHODS.get(methodCallOf(call)?.name ?? '')?.returns;
  return returns === 'receiver' ? 'array' : returns;
}

export function kindOfOrigin(file: File, origin: Origin): Kind | undefined {
  if (typeof origin === 'string') return origin;
  if (isType(origin)) return kindOfType(file, origin);
  if (isFunction(origin) || isClass(origin)) return 'function';
  switch (origin.type) {
    case 'Literal': {
      if ('regex' in origin) return 'regexp';
      const type = typeof origin.value;
      return type === 'string' || type === 'number' || type === 'boolean'
        ? type
        : origin.raw === 'null'
          ? 'null'
          : 'primitive';
    }
    case 'TemplateLiteral':
      return 'string';
    case 'UnaryExpression':
      return 'number';
    case 'ArrayExpression':
      return 'array';
    case 'ObjectExpression':
      return 'object';
    case 'CallExpression':
    case 'NewExpression':
      return kindOfResult(file, origin);
    default:
      return 'instance';
  }
}

export function kindsOfOrigins(file: File, origins: Origins): Kind[] | undefined {
  const kinds = origins?.map((origin) => kindOfOrigin(file, origin));
  return kinds?.length && kinds.every((kind) => kind !== undefined) ? kinds : undefined;
}

/** Every kind that the value of `node` can have, or `undefined` if nothing proves it. */
export function kindsOf(file: File, node: Node): Kind[] | undefined {
  return kindsOfOrigins(file, originsOf(file, node)) ?? checkedKindsOf(file, node);
}

/** Whether the value is proven to be of one of these kinds. */
export function isOfKind(file: File, node: Node, ...allowed: Kind[]): boolean {
  const fits = (kinds: Kind[] | undefined): boolean => kinds?.every((kind) => allowed.includes(kind)) ?? false;
  // The checker also knows what a test has narrowed.
  return fits(kindsOfOrigins(file, originsOf(file, node))) || fits(checkedKindsOf(file, node));
}

/** The same, for a value that is about to be used as a receiver: were it missing, that would fail in any case. */
export function isOfKindIfPresent(file: File, node: Node, ...allowed: Kind[]): boolean {
  return isOfKind(file, node, ...allowed, 'undefined', 'null') && !isOfKind(file, node, 'undefined', 'null');
}

/** Whether the value is proven to be of none of these kinds. */
export function isNeverOfKind(file: File, node: Node, ...excluded: Kind[]): boolean {
  return kindsOf(file, node)?.every((kind) => !excluded.includes(kind)) ?? false;
}

function arePrimitive(kinds: Kind[] | undefined): boolean {
  return kinds?.every((kind) => PRIMITIVE_KINDS.has(kind)) ?? false;
}

export function isPrimitive(file: File, node: Node): boolean {
  return arePrimitive(kindsOf(file, node));
}

export function holdsPrimitives(file: File, node: Node): boolean {
  return arePrimitive(kindsOfOrigins(file, elementOrigins(file, node)));
}

/** Whether iterating over the value leaves it as it is, which an iterator or a generator does not. */
export function isReiterable(file: File, node: Node): boolean {
  return isOfKindIfPresent(file, node, 'array', 'map', 'set', 'string');
}

/** The start of a chain of calls: `fc` in `fc.integer().filter(…)`. */
function startOfChain(node: Node): Node {
  let start = rootOf(node);
  while (start.type === 'CallExpression') start = rootOf(start.callee);
  return start;
}

/** Whether a value comes from jQuery, or has the dollar sign with which its users mark one that does. */
export function isOfJquery(file: File, node: Node): boolean {
  const start = startOfChain(valueOf(file, node));
  return libraryName(file, start) === 'jquery' || [node, start].some((each) => lastName(each)?.startsWith('$'));
}

/** Whether something with a `map` is taken for an array. An option, a schema, a stream and a jQuery object have one too. */
export function mayBeArray(file: File, node: Node): boolean {
  if (isOfKindIfPresent(file, node, 'array')) return true;
  if (isNeverOfKind(file, node, 'array') || thisBehind(file, node) || isUnknownModule(file, node)) return false;
  // RxJS users end the name of a stream with a dollar sign.
  if (isOfJquery(file, node) || lastName(node)?.endsWith('$')) return false;
  const value = valueOf(file, node);
  const start = startOfChain(value);
  if (value.type !== 'CallExpression' || !variableOf(file, start)) return true;
  const library = libraryName(file, start);
  const isBuiltByOther =
    isClassName(lastName(start)) ||
    (library !== undefined && isOfPackage(library) && !/^(?:lodash|fs)\b/.test(library));
  return !isBuiltByOther;
}

/** The call that makes the iterator which a value is, or which the value's iterator helpers start from. */
const iteratorSourceOf = recursive((file: File, node: Node): MethodCall | undefined => {
  const value = valueOf(file, node);
  const method = methodCallOf(value);
  if (!method || !isCall(value)) return undefined;
  if (ITERATOR_METHODS.has(method.name))
    return value.arguments.length === 0 || method.name === 'matchAll' ? method : undefined;
  if (libraryName(file, value.callee) === 'Iterator.from') return method;
  return LAZY_ITERATOR_HELPERS.has(method.name) ? iteratorSourceOf(file, method.receiver) : undefined;
}, OR_UNKNOWN);

/** Whether a value is, by the names of its methods, the iterator of a collection or what a helper makes of one. */
export function isIterator(file: File, node: Node): boolean {
  return iteratorSourceOf(file, node) !== undefined;
}

/** The same, where the collection is one of the language. The `keys()` of a library's object often gives an array. */
export function isBuiltInIterator(file: File, node: Node): boolean {
  const { name, receiver } = iteratorSourceOf(file, node) ?? {};
  return (
    name === 'matchAll' ||
    name === 'from' ||
    (receiver !== undefined && isOfKindIfPresent(file, receiver, 'array', 'map', 'set'))
  );
}

/** Whether a value is proven to be an array, or its variable is asked for what hardly anything else has. */
export function isUsedAsArray(file: File, node: Node): boolean {
  if (isOfKindIfPresent(file, node, 'array')) return true;
  const variable = variableOf(file, node);
  const showsArray = (read: Node): boolean => {
    const use = useOf(read);
    const key = use.kind === 'member' ? keyOf(use.member) : '';
    return MUTATING_METHODS.get(key)?.of.includes('array') === true || key === 'length' || key === 'join';
  };
  return (
    variable !== undefined &&
    isConstant(file, variable) &&
    !isOfJquery(file, node) &&
    readsOf(file, variable).slice(0, MAX_RIVALS).some(showsArray)
  );
}
