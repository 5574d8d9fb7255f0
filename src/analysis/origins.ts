import type { TSESTree } from '@typescript-eslint/utils';
import { ITERATION_METHODS } from '../catalogues/callbacks.js';
import { LIBRARY_FUNCTIONS } from '../catalogues/functions.js';
import { MUTATING_METHODS, NON_ADDING_METHODS, PRIMITIVE_PROPERTIES, READING_METHODS } from '../catalogues/methods.js';
import { isField } from './ancestors.js';
import {
  alternativesOf,
  declaredOrigins,
  elementsOfType,
  isAbsence,
  isType,
  propertyOfType,
  unionOf,
  type Origin,
  type Origins,
} from './annotations.js';
import {
  ANY_KEY,
  callWith,
  isCall,
  isFunction,
  isWrapper,
  keyOf,
  keysMayMatch,
  methodCallOf,
  parametersOf,
  propertyOf,
  type Call,
  type FunctionNode,
  type Member,
  type Node,
} from './ast.js';
import { argumentAt, callersOf } from './callers.js';
import { accessesOf, memberOf, thisBehind } from './classes.js';
import { completionOf } from './completion.js';
import { effectsOf } from './effects.js';
import type { File } from './file.js';
import { isOfKind, kindOfOrigin } from './kinds.js';
import { libraryFact, libraryName } from './libraries.js';
import { recursive, type Fallbacks } from './memo.js';
import { somePrecedes } from './order.js';
import { outlineOf } from './outline.js';
import { resultsOf, returnsOf } from './returns.js';
import { isPlainOrLogical } from './uses.js';
import { calleeOf, functionBehind, modelOf, reassignmentsOf, valueOf } from './values.js';
import { isWritableUnseen, statementWriting, variableOf, writesOf, type Variable } from './variables.js';
import { writerOf } from './writes.js';

/** A value that only comes from itself adds nothing. */
const FALLBACKS: Fallbacks<unknown, Origins> = { inCycle: () => [], tooDeep: () => undefined };

/** A variable or field with more assignments than this may hold anything. */
const MAX_WRITES = 24;

function present(origins: Origins): Origins {
  return origins?.filter((origin) => !isAbsence(origin));
}

function either(...alternatives: Origins[]): Origins {
  return unionOf(alternatives, (origins) => origins);
}

/** Whether the file leaves what a literal holds under `key` as it is written. */
function keepsItsEntries(file: File, literal: Node, key: string): boolean {
  return effectsOf(file, literal).every((effect) => {
    if (effect.kind === 'unknown') return false;
    if (effect.kind !== 'mutated' || effect.path.length > 0) return true;
    return effect.method ? NON_ADDING_METHODS.has(effect.method) : !keysMayMatch(effect.key ?? ANY_KEY, key);
  });
}

function propertyOfOrigin(file: File, origin: Origin, key: string): Origins {
  const kind = kindOfOrigin(file, origin);
  if (PRIMITIVE_PROPERTIES.has(key) && (kind === 'array' || kind === 'string' || kind === 'map' || kind === 'set'))
    return ['number'];
  if (kind === 'array' && (key === ANY_KEY || /^\d+$/.test(key)))
    return either(elementsOfOrigin(file, origin), ['undefined']);
  if (typeof origin === 'string') return undefined;
  if (isType(origin)) return propertyOfType(file, origin, key);
  if (
    origin.type !== 'ObjectExpression' ||
    key === ANY_KEY ||
    key in Object.prototype ||
    !keepsItsEntries(file, origin, key)
  )
    return undefined;
  const property = propertyOf(origin, key);
  const isHidden = origin.properties.some(
    (entry) =>
      entry.range[0] > (property?.range[0] ?? 0) && (entry.type === 'SpreadElement' || keyOf(entry) === ANY_KEY),
  );
  if (isHidden || (property && property.kind !== 'init')) return undefined;
  return property ? originsOf(file, property.value) : ['undefined'];
}

export function propertyOrigins(file: File, origins: Origins, key: string): Origins {
  return unionOf(origins, (origin) => (isAbsence(origin) ? ['undefined'] : propertyOfOrigin(file, origin, key)));
}

function elementsOfCall(file: File, call: Call): Origins {
  const method = methodCallOf(call);
  const [first] = call.arguments;
  if (method?.name === 'split' || libraryName(file, call.callee) === 'Object.keys') return ['string'];
  if (method?.name === 'map') {
    const callback = first && functionBehind(file, first);
    return callback && resultOrigins(file, callback);
  }
  return method && ['filter', 'slice', 'toSorted', 'toReversed'].includes(method.name)
    ? elementOrigins(file, method.receiver)
    : undefined;
}

function elementsOfOrigin(file: File, origin: Origin): Origins {
  if (typeof origin === 'string') return undefined;
  if (isType(origin)) return elementsOfType(file, origin);
  if (!keepsItsEntries(file, origin, ANY_KEY)) return undefined;
  if (isCall(origin)) return elementsOfCall(file, origin);
  if (origin.type !== 'ArrayExpression') return undefined;
  return unionOf(origin.elements, (element) => {
    if (!element) return ['undefined'];
    return element.type === 'SpreadElement' ? elementOrigins(file, element.argument) : originsOf(file, element);
  });
}

/** Where the elements of an array or set come from. */
export const elementOrigins = recursive(
  (file: File, node: Node): Origins =>
    unionOf(present(originsOf(file, node)), (origin) => elementsOfOrigin(file, origin)),
  FALLBACKS,
);

/** What a function's `return` statements give, before `async` wraps it. */
const resultOrigins = recursive((file: File, fn: FunctionNode): Origins => {
  const mayGiveNothing =
    fn.body.type === 'BlockStatement' &&
    (completionOf(file, fn.body).normal || returnsOf(file, fn).some(({ argument }) => !argument));
  const written = unionOf(resultsOf(file, fn), (result) => originsOf(file, result));
  return (
    either(written, mayGiveNothing ? ['undefined'] : []) ??
    (fn.async ? undefined : declaredOrigins(file, fn.returnType, false))
  );
}, FALLBACKS);

function callbackParameterOrigins(file: File, fn: FunctionNode, index: number): Origins {
  const call = callWith(fn);
  const method = call && methodCallOf(call);
  const iteration = method && ITERATION_METHODS.get(method.name);
  if (!call || !method || !iteration || call.arguments[0] !== fn) return undefined;
  const isReduction = iteration.indexAt === 2;
  const elements = (): Origins => elementOrigins(file, method.receiver);
  if (isReduction && index === 0)
    return either(call.arguments[1] ? originsOf(file, call.arguments[1]) : elements(), resultOrigins(file, fn));
  if (!isOfKind(file, method.receiver, 'array')) return undefined;
  if (index === iteration.indexAt) return ['number'];
  return index < (iteration.indexAt ?? 2) ? elements() : undefined;
}

function parameterOrigins(file: File, fn: FunctionNode, parameter: Node): Origins {
  const index = parametersOf(fn).indexOf(parameter);
  const { calls, areAll } = callersOf(file, fn);
  if (!areAll || calls.length === 0) return callbackParameterOrigins(file, fn, index);
  return unionOf(calls, (call) => {
    const argument = argumentAt(call, index);
    return argument === null ? ['undefined'] : argument && originsOf(file, argument);
  });
}

function assignedOrigins(file: File, assignment: TSESTree.AssignmentExpression, target: Node): Origins {
  const { operator, right } = assignment;
  if (isPlainOrLogical(assignment)) return originsOf(file, right);
  return operator === '+=' ? [sumKind(file, target, right)] : ['number'];
}

/** What a write gives to its target, which is a name, a member or a pattern. */
function boundOrigins(file: File, target: Node): Origins {
  const declared =
    'typeAnnotation' in target
      ? declaredOrigins(file, target.typeAnnotation ?? undefined, 'optional' in target && target.optional === true)
      : undefined;
  if (declared) return declared;
  const { parent } = target;
  switch (parent?.type) {
    case 'VariableDeclarator':
      return parent.init ? originsOf(file, parent.init) : boundOrigins(file, parent.parent);
    case 'AssignmentExpression':
      return assignedOrigins(file, parent, target);
    case 'UpdateExpression':
      return ['number'];
    case 'AssignmentPattern':
      return either(
        boundOrigins(file, parent)?.filter((origin) => kindOfOrigin(file, origin) !== 'undefined'),
        originsOf(file, parent.right),
      );
    case 'Property':
      return propertyOrigins(file, boundOrigins(file, parent.parent), keyOf(parent));
    case 'ArrayPattern':
      return propertyOrigins(file, boundOrigins(file, parent), ANY_KEY);
    case 'RestElement':
      return (
        declaredOrigins(file, parent.typeAnnotation, false) ?? [
          parent.parent.type === 'ObjectPattern' ? 'object' : 'array',
        ]
      );
    case 'ForInStatement':
      return ['string'];
    case 'ForOfStatement':
      return parent.await ? undefined : elementOrigins(file, parent.right);
    default:
      return isFunction(parent) ? parameterOrigins(file, parent, target) : undefined;
  }
}

const variableOrigins = recursive((file: File, variable: Variable): Origins => {
  const [definition] = variable.defs;
  if (!definition || isWritableUnseen(file, variable)) return undefined;
  const { name } = definition;
  const declared = name.type === 'Identifier' ? declaredOrigins(file, name.typeAnnotation, name.optional) : undefined;
  if (declared) return declared;

  const writes = writesOf(file, variable);
  const initial = unionOf(variable.defs, (each) => {
    if (each.type === 'Parameter') return boundOrigins(file, each.name);
    if (each.type === 'FunctionName' || each.type === 'ClassName')
      return each.node.type === 'TSDeclareFunction' ? ['function'] : [each.node];
    return each.type === 'Variable' && !each.parent.declare ? [] : undefined;
  });
  return writes.length > MAX_WRITES
    ? undefined
    : initial &&
        either(
          initial,
          unionOf(writes, (write) => boundOrigins(file, write)),
        );
}, FALLBACKS);

function identifierOrigins(file: File, node: TSESTree.Identifier): Origins {
  const variable = variableOf(file, node);
  if (!variable)
    return node.name === 'undefined'
      ? ['undefined']
      : node.name === 'NaN' || node.name === 'Infinity'
        ? ['number']
        : undefined;
  const origins = variableOrigins(file, variable);
  const [definition] = variable.defs;
  if (
    !origins ||
    definition?.type !== 'Variable' ||
    definition.node.init ||
    statementWriting(definition.name) !== definition.node
  )
    return origins;
  const isAnnotated = Boolean(definition.node.id.typeAnnotation);
  return isAnnotated || somePrecedes(file, writesOf(file, variable), node) ? origins : [...origins, 'undefined'];
}

function fieldOrigins(file: File, node: Member): Origins {
  const model = modelOf(file, node.object);
  const key = keyOf(node);
  if (!model || key === ANY_KEY) return undefined;
  const { definition, value } = memberOf(model, key) ?? {};
  if (definition?.type === 'TSParameterProperty')
    return boundOrigins(
      file,
      definition.parameter.type === 'AssignmentPattern' ? definition.parameter.left : definition.parameter,
    );
  const declared = isField(definition)
    ? declaredOrigins(file, definition.typeAnnotation, definition.optional)
    : undefined;
  if (declared) return declared;

  const writes = reassignmentsOf(file, key);
  if (
    writes.length > MAX_WRITES ||
    (!value && writes.length === 0) ||
    writes.some(({ object }) => !thisBehind(file, object))
  )
    return undefined;
  const own = accessesOf(file, model, key).filter((access) => writerOf(access));
  // Without a field, only the constructor makes sure that the property is there.
  const isSet =
    value !== undefined ||
    own.some(
      (write) =>
        model.construct && model.construct.range[0] < write.range[0] && write.range[1] < model.construct.range[1],
    );
  return isSet
    ? either(
        value ? originsOf(file, value) : [],
        unionOf(own, (write) => boundOrigins(file, write)),
      )
    : undefined;
}

function memberOrigins(file: File, node: Member): Origins {
  const key = keyOf(node);
  if (outlineOf(file).accessors.has(key)) return undefined;
  const value = valueOf(file, node);
  if (isFunction(value)) return [value];
  return (
    propertyOrigins(file, originsOf(file, node.object), key) ??
    fieldOrigins(file, node) ??
    (key === 'length' ? ['number'] : undefined)
  );
}

function methodResultOrigins(file: File, call: Call): Origins {
  const method = methodCallOf(call);
  if (!method) return undefined;
  const [first, second] = call.arguments;
  const reading = READING_METHODS.get(method.name);
  const mutating = MUTATING_METHODS.get(method.name);
  if (reading?.distinctive) return [call];
  if (method.name === 'bind') return ['function'];
  if (method.name.startsWith('reduce') && first && isFunction(first) && second)
    return either(originsOf(file, second), resultOrigins(file, first));
  if (!isOfKind(file, method.receiver, 'array', 'string', 'map', 'set', 'regexp')) return undefined;
  if (method.name === 'match') return ['array', 'null'];
  if (mutating?.returns === 'receiver') return originsOf(file, method.receiver);
  if (mutating?.returns === 'number') return ['number'];
  if (reading?.returns === 'receiver')
    return isOfKind(file, method.receiver, 'string')
      ? ['string']
      : isOfKind(file, method.receiver, 'array')
        ? [call]
        : undefined;
  return reading?.returns ? [call] : undefined;
}

/** The functions that a value can be, if it is sure to be one that is in view. */
export function functionsAmong(origins: Origins): FunctionNode[] | undefined {
  const functions = origins?.filter((origin) => typeof origin !== 'string' && isFunction(origin));
  return functions?.length && functions.length === origins?.length ? functions : undefined;
}

/** The functions of the file that a call can run: its callee, or the next link of a curried chain. */
export function functionsCalledBy(file: File, call: Call): FunctionNode[] | undefined {
  const fn = calleeOf(file, call);
  if (fn) return [fn];
  const callee = call.callee.type === 'MemberExpression' ? call.callee : valueOf(file, call.callee);
  return callee.type === 'CallExpression' ? functionsAmong(originsOf(file, callee)) : undefined;
}

function callOrigins(file: File, call: Call): Origins {
  if (call.type === 'NewExpression') return libraryName(file, call.callee) === 'Proxy' ? undefined : [call];
  const functions = functionsCalledBy(file, call);
  if (functions)
    return unionOf(functions, (fn) => (fn.generator ? ['instance'] : fn.async ? ['promise'] : resultOrigins(file, fn)));
  const fact = libraryFact(file, call, LIBRARY_FUNCTIONS);
  if (fact?.shares === 'itself') return call.arguments[0] && originsOf(file, call.arguments[0]);
  return fact ? fact.returns && [call] : methodResultOrigins(file, call);
}

function sumKind(file: File, left: Node, right: Node): Origin {
  const kinds = [left, right].map((side) => originsOf(file, side)?.map((origin) => kindOfOrigin(file, origin)));
  if (kinds.some((side) => side?.length && side.every((kind) => kind === 'string'))) return 'string';
  return kinds.every((side) => side?.every((kind) => kind === 'number')) ? 'number' : 'primitive';
}

function computeOrigins(file: File, node: Node): Origins {
  if (node.type === 'TSNonNullExpression') return present(originsOf(file, node.expression));
  if (isWrapper(node)) {
    const asserted =
      node.type === 'TSAsExpression' || node.type === 'TSTypeAssertion'
        ? alternativesOf(file, node.typeAnnotation)
        : undefined;
    return asserted ?? originsOf(file, node.expression);
  }
  switch (node.type) {
    case 'Identifier':
      return identifierOrigins(file, node);
    case 'MemberExpression':
      return memberOrigins(file, node);
    case 'CallExpression':
    case 'NewExpression':
      return callOrigins(file, node);
    case 'AwaitExpression': {
      const fn = node.argument.type === 'CallExpression' ? calleeOf(file, node.argument) : undefined;
      const origins = fn?.async && !fn.generator ? resultOrigins(file, fn) : undefined;
      return origins?.some((origin) => kindOfOrigin(file, origin) === 'promise') ? undefined : origins;
    }
    case 'ConditionalExpression':
      return either(originsOf(file, node.consequent), originsOf(file, node.alternate));
    case 'LogicalExpression':
      return either(
        node.operator === '&&' ? originsOf(file, node.left) : present(originsOf(file, node.left)),
        originsOf(file, node.right),
      );
    case 'SequenceExpression':
      return unionOf(node.expressions.slice(-1), (last) => originsOf(file, last));
    case 'AssignmentExpression':
      return node.operator === '=' ? originsOf(file, node.right) : present(originsOf(file, node.left));
    case 'BinaryExpression':
      if (node.operator === '+') return [sumKind(file, node.left, node.right)];
      return [/^(?:[=!]==?|[<>]=?|in|instanceof)$/.test(node.operator) ? 'boolean' : 'number'];
    case 'UnaryExpression':
      if (node.operator === 'void') return ['undefined'];
      return [
        node.operator === 'typeof'
          ? 'string'
          : node.operator === '!' || node.operator === 'delete'
            ? 'boolean'
            : 'number',
      ];
    case 'UpdateExpression':
      return ['number'];
    case 'TemplateLiteral':
    case 'ArrayExpression':
    case 'ObjectExpression':
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
    case 'ClassExpression':
    case 'JSXElement':
    case 'JSXFragment':
      return [node];
    default:
      return undefined;
  }
}

const originsOfCompound = recursive(computeOrigins, FALLBACKS);

/** Where the value of an expression can come from: literals, constructors, annotations, or every caller in view. */
export function originsOf(file: File, node: Node): Origins {
  return node.type === 'Literal' ? [node] : originsOfCompound(file, node);
}
