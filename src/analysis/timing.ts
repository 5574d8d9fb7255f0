import { BINDERS, PROMISE_COMBINATORS, PROMISE_METHODS } from '../catalogues/callbacks.js';
import { LIBRARY_FUNCTIONS } from '../catalogues/functions.js';
import { READING_METHODS, STORING_METHODS } from '../catalogues/methods.js';
import { isField, unitOf } from './ancestors.js';
import {
  ANY_KEY,
  bindingOf,
  callTo,
  contains,
  isBefore,
  isClass,
  isFunction,
  keyOf,
  keysMayMatch,
  lastName,
  methodCallOf,
  parametersOf,
  pathOf,
  type Call,
  type Member,
  type Node,
} from './ast.js';
import { parameterFor } from './callers.js';
import { contentsOf } from './contents.js';
import type { File } from './file.js';
import { isOfKind } from './kinds.js';
import { callsListed, callsOneOf, libraryFact } from './libraries.js';
import { boundaryOf, iterationWith } from './loops.js';
import { cached, recursive } from './memo.js';
import { canFollow, shareLoop, somePrecedes } from './order.js';
import { isScopedRun, isSynchronous } from './synchronous-calls.js';
import { invocationOf, isUnused, useOf } from './uses.js';
import { functionBehind } from './values.js';
import {
  argumentsReadsOf,
  isDeclaredIn,
  readsOf,
  statementWriting,
  variableHolding,
  variableOf,
  writesOf,
  type Variable,
} from './variables.js';

/** A stretch of time that code either stays within or outlasts: one pass of a loop, or one call of a function. */
export interface Span {
  readonly node: Node;
  /** Whether the span lasts until its own `await`s are over. A pass of `forEach` does not. */
  readonly waits: boolean;
  /** More names that are done with their callback when they return. */
  readonly synchronousCallers: readonly string[];
}

/** How the followed value relates to the code in question. */
interface Carrier {
  /** The keys that lead from the value to the function. */
  readonly keys: readonly string[];
  /** `function`: calling runs the code. `starter`: calling only starts it. `work`: the promise or iterator of a start. */
  readonly role: 'function' | 'starter' | 'work';
}

interface Trail {
  readonly file: File;
  readonly span: Span;
  readonly seen: Set<Node>;
  /** The calls of which it is being asked whether the span waits for them. */
  readonly awaiting: ReadonlySet<Node>;
  /** How many more steps the whole search may take. */
  readonly budget: { steps: number };
}

function newTrail(file: File, span: Span): Trail {
  return { file, span, seen: new Set(), awaiting: new Set(), budget: { steps: MAX_TRAIL } };
}

/** A longer trail is given up, as "not known to run later". */
const MAX_TRAIL = 300;
const ANY_KEYS = [ANY_KEY];

/** Whether the span waits for a call's result, and so for whatever the call was given. */
function isAwaited(trail: Trail, call: Node): boolean {
  if (trail.awaiting.has(call)) return false;
  return !outlasts({ ...trail, seen: new Set(), awaiting: new Set([...trail.awaiting, call]) }, call, {
    keys: [],
    role: 'work',
  });
}

/** Whether the code at `node` may run after the span, because a function around it does. */
function runsLate(trail: Trail, node: Node): boolean {
  return lateUnitOn(trail, node) !== undefined;
}

function variableOutlasts(trail: Trail, variable: Variable | undefined, carrier: Carrier): boolean {
  const { file, span } = trail;
  if (!variable) return true;
  const reads = readsOf(file, variable).filter((read) => !trail.seen.has(read));
  if (reads.length > MAX_TRAIL) return false;
  if (!isDeclaredIn(variable, span.node)) {
    // A `var` serves as a local if each pass sets it before it uses it, or picks its value in a `switch`.
    const writes = writesOf(file, variable)
      .filter((write) => contains(span.node, write))
      .slice(0, MAX_TRAIL)
      .map(statementWriting);
    const isLocal = (read: Node): boolean =>
      contains(span.node, read) &&
      (somePrecedes(file, writes, read) ||
        writes.some(
          (write) => contains(write, read) || (isBefore(write, read) && write.parent?.parent?.type === 'SwitchCase'),
        ));
    if (writes.length === 0 || !reads.every(isLocal)) return true;
  }
  const isLate = (read: Node): boolean => outlasts(trail, read, carrier) || runsLate(trail, read);
  return carrier.role === 'work' ? reads.every(isLate) : reads.some(isLate);
}

function storedOutlasts(trail: Trail, place: Node, carrier: Carrier): boolean {
  const { root, keys } = pathOf(place);
  const variable = variableOf(trail.file, root);
  const definition = variable?.defs[0];
  const init = definition?.type === 'Variable' ? definition.node.init : undefined;
  // Only a container that the span made itself is sure to be known by no other name.
  const isOwn =
    keys.length === 0 ||
    init?.type === 'ArrayExpression' ||
    init?.type === 'ObjectExpression' ||
    init?.type === 'NewExpression';
  return (
    !isOwn ||
    root.type !== 'Identifier' ||
    variableOutlasts(trail, variable, { ...carrier, keys: [...keys, ...carrier.keys] })
  );
}

/** Whether a function of the file may still use the callback in `parameter` after it has returned. */
const keepsCallback = recursive(
  (file: File, parameter: Node): boolean => parameterOutlasts(file, parameter, { keys: [], role: 'function' }),
  { inCycle: () => false, tooDeep: () => false },
);

function parameterOutlasts(file: File, parameter: Node, carrier: Carrier, outer?: Trail): boolean {
  const fn = unitOf(file, parameter);
  if (parameter.type === 'TSParameterProperty' || (isFunction(fn) && fn.generator)) return true;
  const span: Span = { node: fn, waits: false, synchronousCallers: outer?.span.synchronousCallers ?? [] };
  const trail = outer ? { ...outer, span } : newTrail(file, span);
  return boundOutlasts(
    trail,
    bindingOf(parameter),
    parameter.type === 'RestElement' ? { ...carrier, keys: [ANY_KEY, ...carrier.keys] } : carrier,
  );
}

function boundOutlasts(trail: Trail, target: Node, carrier: Carrier): boolean {
  const [key, ...keys] = carrier.keys;
  if (target.type !== 'ObjectPattern' || key === undefined) return storedOutlasts(trail, target, carrier);
  return target.properties.some(
    (entry) =>
      entry.type !== 'Property' ||
      (keysMayMatch(keyOf(entry), key) && boundOutlasts(trail, bindingOf(entry.value), { ...carrier, keys })),
  );
}

function argumentOutlasts(trail: Trail, call: Call, index: number, carrier: Carrier): boolean {
  const { file, span } = trail;
  const method = methodCallOf(call);
  const received = callsListed(file, call, span.synchronousCallers) ? undefined : parameterFor(file, call, index);
  if (!received && method && STORING_METHODS.has(method.name)) {
    const isKept =
      storedOutlasts(trail, method.receiver, { ...carrier, keys: [ANY_KEY, ...carrier.keys] }) ||
      !isOwnContainer(trail, method.receiver);
    return isKept && !isAwaited(trail, call);
  }
  if (carrier.role === 'work') {
    const isPassedOn = callsOneOf(file, call, PROMISE_COMBINATORS) || carrier.keys.length === 0;
    return libraryFact(file, call, LIBRARY_FUNCTIONS)?.shares
      ? false
      : !isPassedOn || outlasts(trail, call, { keys: [], role: 'work' });
  }
  if (received && argumentsReadsOf(file, received.fn).length === 0) {
    const { parameter } = received;
    if (!parameter) return false;
    const isPlain = carrier.keys.length === 0 && span.synchronousCallers.length === 0;
    const isKept = isPlain
      ? keepsCallback(file, parameter)
      : parameterOutlasts(file, parameter, { ...carrier, role: 'function' }, trail);
    return (isKept || carrier.role === 'starter') && !isAwaited(trail, call);
  }
  // What a binder returns stands for its callback. With an event's name first, `bind` adds a listener instead.
  const [first] = call.arguments;
  if (BINDERS.has(lastName(call.callee) ?? '') && !isUnused(call) && first && !isOfKind(file, first, 'string'))
    return outlasts(trail, call, carrier);
  if (isSynchronous(file, call, span.synchronousCallers)) {
    // An iteration drops the promises of an async callback, unless it collects them.
    return (
      carrier.role === 'starter' &&
      (lastName(call.callee) === 'forEach' ||
        outlasts(trail, call, { keys: lastName(call.callee) === 'map' ? ANY_KEYS : [], role: 'work' }))
    );
  }
  const library = libraryFact(file, call, LIBRARY_FUNCTIONS);
  if (library) return library.shares !== undefined && outlasts(trail, call, carrier);
  return (
    !isAwaited(trail, call) && !(carrier.role === 'function' && (isScopedRun(call) || isDrainedInSpan(trail, call)))
  );
}

/** Whether a new object is a local that a loop of the span then reads to its end, like a stream or a cursor. */
function isDrainedInSpan({ file, span }: Trail, call: Call): boolean {
  const variable = call.type === 'NewExpression' ? variableHolding(file, call) : undefined;
  const reads = variable ? readsOf(file, variable) : [];
  const isLoopTest = (read: Node): boolean => {
    const loop = boundaryOf(file, read);
    return loop?.type === 'WhileStatement' && loop !== span.node && contains(loop.test, read);
  };
  return reads.some(isLoopTest) && reads.every((read) => contains(span.node, read));
}

function isOwnContainer({ file, span }: Trail, node: Node): boolean {
  const definition = variableOf(file, node)?.defs[0];
  const init = definition?.type === 'Variable' ? definition.node.init : undefined;
  return (
    init !== undefined &&
    init !== null &&
    contains(span.node, init) &&
    (init.type === 'ArrayExpression' || init.type === 'NewExpression')
  );
}

function calledOutlasts(trail: Trail, call: Call, carrier: Carrier): boolean {
  if (call.type === 'NewExpression' && carrier.keys.length > 0) return outlasts(trail, call, carrier);
  return carrier.role === 'starter' && carrier.keys.length === 0 && !isAwaited(trail, call);
}

function memberOutlasts(trail: Trail, member: Member, carrier: Carrier): boolean {
  const key = keyOf(member);
  const call = callTo(member);
  const [first, ...keys] = carrier.keys;
  if (first === undefined) {
    if (carrier.role === 'work')
      return (
        !call ||
        (PROMISE_METHODS.has(key) ? outlasts(trail, call, carrier) : key !== 'next' && outlasts(trail, call, carrier))
      );
    return (
      call !== undefined && (key === 'bind' ? outlasts(trail, call, carrier) : calledOutlasts(trail, call, carrier))
    );
  }
  if (call && first === ANY_KEY && (READING_METHODS.has(key) || STORING_METHODS.has(key))) {
    if (carrier.role === 'work') return !READING_METHODS.has(key) || outlasts(trail, call, carrier);
    const callback = call.arguments[0] && functionBehind(trail.file, call.arguments[0]);
    const item = callback && parametersOf(callback)[key.startsWith('reduce') ? 1 : 0];
    return item
      ? boundOutlasts(trail, bindingOf(item), { ...carrier, keys })
      : READING_METHODS.get(key)?.shares !== undefined && outlasts(trail, call, carrier);
  }
  return keysMayMatch(first, key) ? outlasts(trail, member, { ...carrier, keys }) : carrier.role === 'work';
}

function returnedOutlasts(trail: Trail, node: Node, carrier: Carrier): boolean {
  const fn = unitOf(trail.file, node);
  if (!isFunction(fn) || fn === trail.span.node || !contains(trail.span.node, fn)) return true;
  const iteration = iterationWith(trail.file, fn);
  const call = iteration ?? invocationOf(fn);
  if (call)
    return lastName(call.callee) === 'forEach'
      ? carrier.role === 'work'
      : outlasts(trail, call, iteration ? { ...carrier, keys: [ANY_KEY, ...carrier.keys] } : carrier);
  if (carrier.role === 'work') return unitOutlasts(trail, fn, 'starter');
  const variable = variableHolding(trail.file, fn);
  return (
    (variable &&
      readsOf(trail.file, variable).some((read) => {
        const each = callTo(read);
        return !each || outlasts(trail, each, carrier);
      })) ??
    true
  );
}

/** Whether the code that the value of `node` carries may run after the span. */
function outlasts(trail: Trail, node: Node, carrier: Carrier): boolean {
  if (trail.budget.steps-- <= 0) return false;
  if (trail.seen.has(node)) return carrier.role === 'work';
  trail.seen.add(node);
  const isWork = carrier.role === 'work';
  const use = useOf(node);
  switch (use.kind) {
    case 'passed':
      return outlasts(trail, use.to, carrier);
    case 'awaited': {
      if (!isWork) return outlasts(trail, use.to, carrier);
      const fn = unitOf(trail.file, node);
      return isFunction(fn) && fn !== trail.span.node && contains(trail.span.node, fn)
        ? unitOutlasts(trail, fn, 'starter')
        : !trail.span.waits;
    }
    case 'called':
      return isWork || calledOutlasts(trail, use.call, carrier);
    case 'member':
      return memberOutlasts(trail, use.member, carrier);
    case 'argument':
      return argumentOutlasts(trail, use.call, use.index, carrier);
    case 'bound':
      return (
        boundOutlasts(trail, use.target, carrier) ||
        (!isWork && use.by.type === 'AssignmentExpression' && outlasts(trail, use.by, carrier))
      );
    case 'contained':
      return outlasts(trail, use.container, { ...carrier, keys: [use.key, ...carrier.keys] });
    case 'spread':
      return isWork && carrier.keys.length === 0
        ? false
        : use.spread.parent.type === 'CallExpression' || outlasts(trail, use.spread.parent, carrier);
    case 'iterated': {
      const { left } = use.loop;
      const item = left.type === 'VariableDeclaration' ? left.declarations[0].id : left;
      return (
        carrier.keys.length > 0 &&
        !use.loop.await &&
        boundOutlasts(trail, item, { ...carrier, keys: carrier.keys.slice(1) })
      );
    }
    case 'returned':
      return returnedOutlasts(trail, node, carrier);
    case 'released':
    case 'field':
      return !(isWork && node.parent?.type === 'YieldExpression' && node.parent.delegate);
    default:
      return isWork;
  }
}

/** Whether a function, a method or an instance field's initialiser may run after the span. */
function unitOutlasts(outer: Trail, unit: Node, role: Carrier['role']): boolean {
  // Asked for a second time on one trail, it adds nothing to the first answer.
  const mark = role === 'starter' && 'body' in unit && isFunction(unit) ? unit.body : unit;
  if (outer.budget.steps-- <= 0 || (outer.seen.has(mark) && mark.type === 'BlockStatement')) return false;
  if (mark.type === 'BlockStatement') outer.seen.add(mark);
  const trail =
    role === 'starter' ? { ...outer, seen: new Set([...outer.seen].filter((node) => node !== unit)) } : outer;
  const { parent } = unit;
  const element = isField(unit) ? unit : parent?.type === 'MethodDefinition' ? parent : undefined;
  if (unit.type === 'StaticBlock' || (isField(unit) && unit.static)) return false;

  const isAccessor = parent && 'kind' in parent && (parent.kind === 'get' || parent.kind === 'set');
  const isConstruction = isField(unit) || (element?.type === 'MethodDefinition' && element.kind === 'constructor');
  const holder = element?.parent.parent ?? (isAccessor ? parent.parent : unit);
  // No key can lead to an accessor: reading it runs it on the spot.
  const keys = holder === unit || isConstruction ? [] : [isAccessor || !element ? '' : keyOf(element)];
  const isDeclared = holder.type === 'FunctionDeclaration' || (isClass(holder) && holder.type === 'ClassDeclaration');
  if (!isDeclared) return outlasts(trail, holder, { keys, role });
  const variable = variableHolding(trail.file, holder);
  return variableOutlasts(trail, variable, { keys, role });
}

/** Whether `node` can run after its function has paused. */
export const isAfterPause = cached((file: File, node: Node): boolean => {
  const fn = unitOf(file, node);
  if (!isFunction(fn) || !(fn.async || fn.generator) || !contains(fn.body, node)) return false;
  return fn.generator || contentsOf(file, fn).pauses.some((pause) => pausesBefore(file, pause, node));
});

function pausesBefore(file: File, pause: Node, node: Node): boolean {
  if (pause.type === 'ForOfStatement') return node.range[0] >= pause.right.range[1];
  return canFollow(file, pause, node) || shareLoop(file, pause, node);
}

function lateUnitOn(trail: Trail, node: Node): Node | undefined {
  const { file, span } = trail;
  let late: Node | undefined;
  let inner = node;
  for (
    let unit = unitOf(file, inner);
    unit !== span.node && contains(span.node, unit) && unit.type !== 'Program';
    unit = unitOf(file, inner)
  ) {
    if (unitOutlasts(trail, unit, isAfterPause(file, inner) ? 'starter' : 'function')) late = unit;
    inner = unit;
  }
  return late ?? (!span.waits && isAfterPause(file, inner) ? span.node : undefined);
}

/**
 * The outermost function within `span` through which `node` may run after the span is over: because it is stored,
 * returned or handed to something that is not known to finish with it, or because it pauses.
 */
export function lateUnitOf(file: File, node: Node, span: Span): Node | undefined {
  return lateUnitOn(newTrail(file, span), node);
}
