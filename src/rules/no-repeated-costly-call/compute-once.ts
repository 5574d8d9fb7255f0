import { isVariable } from '../../analysis/behaviour/inputs.js';
import { activityIn, regionOf } from '../../analysis/behaviour/side-effects.js';
import { acceptsConstants, cannotThrow, isFirstToAct, isReadableAt } from '../../analysis/behaviour/throwing.js';
import type { File } from '../../analysis/context/file.js';
import { conditionsOf } from '../../analysis/flow/conditions.js';
import { isCertainIn } from '../../analysis/flow/order.js';
import { isConstant, variableOf } from '../../analysis/scope/variables.js';
import { sideOf, unitOf } from '../../analysis/syntax/ancestors.js';
import {
  contains,
  isBefore,
  isLoopStatement,
  isPlainPath,
  lastName,
  methodCallOf,
  unwrap,
  type Node,
} from '../../analysis/syntax/ast.js';
import { partsOf } from '../../analysis/syntax/children.js';
import { isUnused, useOf } from '../../analysis/syntax/uses.js';
import { isNeverOfKind, isOfKind, isOfKindIfPresent } from '../../analysis/values/kinds.js';
import { calleeOf } from '../../analysis/values/known-values.js';
import { loopAround, type Loop } from '../../analysis/values/loops.js';
import { COSTLY_FUNCTIONS } from '../../catalogues/index.js';
import { LAZY_SOURCES } from '../../catalogues/words.js';
import {
  commentsBetween,
  guardedStart,
  insertAfter,
  insertBefore,
  replaceExpression,
  textOf,
  type Edit,
  type Repair,
} from '../../fixes/edit.js';
import { camelCase, freshName } from '../../fixes/names.js';
import {
  constantKeyword,
  placeAtTopLevel,
  placeBefore,
  withStatements,
  wouldBeGlobal,
  type Place,
} from '../../fixes/statements.js';
import { indentationAt, styleOf, supports } from '../../fixes/style.js';
import { takesTypeFromPlace, usesTypeOf } from '../../fixes/type-safety.js';
import type { CostlyCall } from './costly-calls.js';
import { stabilityOf } from './input-stability.js';
import { dateFunction, formatterFor, type Formatter } from './intl-formatter.js';
import type { LoopRepeat, PathRepeat } from './repetition.js';

/** The value to compute once: the call itself, or the `Intl` object behind it. */
interface Computation {
  readonly costly: CostlyCall;
  readonly formatter: Formatter | undefined;
}

function computationOf(file: File, costly: CostlyCall): Computation | undefined {
  const { call, cost } = costly;
  const formatter = cost.kind === 'locale' ? formatterFor(file, call, cost) : undefined;
  // Part of an optional chain can't be taken out of it: the rest would no longer be skipped.
  const isInChain =
    call.parent.type !== 'ChainExpression' &&
    partsOf(file, call.callee)
      .concat(call)
      .some((part) => 'optional' in part && part.optional && part.type !== 'Identifier');
  return (cost.kind === 'locale' && !formatter) || isInChain ? undefined : { costly, formatter };
}

function nameFor({ costly: { call, cost }, formatter }: Computation): string {
  if (formatter) return COSTLY_FUNCTIONS.get(formatter.intlClass)?.noun ?? 'formatter';
  const [first] = call.arguments;
  const argument = first?.type === 'SpreadElement' ? first.argument : first;
  const subject = (node: Node | undefined): string | undefined =>
    node && isPlainPath(node) ? lastName(node) : undefined;
  if (cost.kind === 'pass') return camelCase(cost.noun, subject(cost.receiver) ?? 'items');
  if (cost.kind !== 'function')
    return camelCase(
      lastName(call.callee)?.replace(/^(?:get|compute|calculate|build|create|make)(?=\p{Lu})/u, ''),
      'result',
    );
  const { noun, type } = cost.entry;
  if (type?.startsWith('Intl.')) return noun;
  return noun === 'parsed' ? camelCase(noun, subject(argument)) : camelCase(subject(argument), noun);
}

function typeFor(file: File, { costly: { call, cost }, formatter }: Computation): string | undefined {
  if (formatter) return formatter.intlClass;
  if (cost.kind === 'function') return cost.entry.type;
  const primitive = (['number', 'string', 'boolean'] as const).find((kind) => isOfKind(file, call, kind));
  const isPlainFunction =
    cost.kind === 'helper' &&
    call.callee.type === 'Identifier' &&
    !cost.fn.typeParameters &&
    variableOf(file, call.callee)?.defs.length === 1;
  if (isPlainFunction && (cost.fn.returnType || !contains(cost.fn, call)))
    return `ReturnType<typeof ${textOf(file, call.callee)}>`;
  return cost.kind === 'helper' && cost.fn.returnType ? undefined : primitive;
}

/** The text of the value, with its later lines moved to the indentation of its new place. */
function movedText(file: File, { costly: { call }, formatter }: Computation, place: Place): string {
  const text = formatter?.construction ?? textOf(file, call);
  const [from, to] = [
    indentationAt(file, call),
    indentationAt(file, place.anchor) + (place.form === 'arrow' ? styleOf(file).indent : ''),
  ];
  return /`|\/\*|\\\r?\n/.test(text) ? text : text.replaceAll(`\n${from}`, () => `\n${to}`);
}

function isMovable(file: File, { call, inputs }: CostlyCall, place: Place): boolean {
  return inputs.names.every((name) => isReadableAt(file, name, place.anchor)) && !usesTypeOf(file, call, place.anchor);
}

/** Whether a test on the way to the call mentions its inputs. TypeScript may have narrowed their types by it. */
function isNarrowed(file: File, { call, inputs }: CostlyCall, place: Place): boolean {
  const names = new Set(inputs.names.map(lastName));
  return (
    file.isTypeScript &&
    conditionsOf(file, call, place.anchor).some(({ test }) =>
      partsOf(file, test).some((part) => part.type === 'Identifier' && names.has(part.name)),
    )
  );
}

function neverThrows(file: File, { costly: { call, cost }, formatter }: Computation): boolean {
  return formatter && cost.kind === 'locale'
    ? acceptsConstants(file, formatter.intlClass, cost.settings)
    : cannotThrow(file, call);
}

/** The statements that come after the variable of a date formatter, and the text that then stands for it. */
function wrapDate(
  file: File,
  { formatter }: Computation,
  place: Place,
  value: string,
): { statements: string[]; value: string } {
  if (formatter?.intlClass !== 'Intl.DateTimeFormat') return { statements: [], value };
  const name = freshName(file, 'formatDate', place.scope);
  const parameter = /\bdate\b/.test(value) ? freshName(file, 'date', place.scope) : 'date';
  return { statements: [`${constantKeyword(file)} ${name} = ${dateFunction(file, parameter, value)}`], value: name };
}

function useValue(file: File, { costly: { call }, formatter }: Computation, value: string, isMoved: boolean): Edit {
  if (formatter) return formatter.use(value);
  return replaceExpression(file, call, isMoved ? value : commentsBetween(file, call, ...call.range) + value);
}

function eagerly(file: File, place: Place, first: Computation, others: readonly Computation[]): Edit[] {
  const name = freshName(file, nameFor(first), place.scope);
  const wrapper = wrapDate(file, first, place, name);
  const uses = [first, ...others].map((each) => useValue(file, each, wrapper.value, each === first));
  return withStatements(
    file,
    place,
    [`${constantKeyword(file)} ${name} = ${movedText(file, first, place)}`, ...wrapper.statements],
    uses,
  );
}

/** The text before and after a value that makes it "compute on first use". */
function firstUse(file: File, name: string): [string, string] {
  return supports(file, 2021) ? [`(${name} ??= `, ')'] : [`(${name} !== undefined ? ${name} : (${name} = `, '))'];
}

function lazily(file: File, place: Place, first: Computation, others: readonly Computation[]): Edit[] | undefined {
  const all = [first, ...others];
  const name = freshName(file, nameFor(first), place.scope);
  const [open, close] = firstUse(file, name);
  const type = file.isTypeScript ? typeFor(file, first) : undefined;
  if (file.isTypeScript && type === undefined) {
    // No type can be written for the value, so it is taken from a function that computes it.
    if (
      all.some(({ costly }) => !isMovable(file, costly, place) || isNarrowed(file, costly, place)) ||
      !staysNarrowedInFunction(file, first.costly, place)
    )
      return undefined;
    const compute = freshName(file, camelCase('compute', name), place.scope);
    const statements = [
      `const ${compute} = () => ${movedText(file, first, place)}`,
      `let ${name}: ReturnType<typeof ${compute}> | undefined`,
    ];
    return withStatements(
      file,
      place,
      statements,
      all.map((each) => useValue(file, each, `${open}${compute}()${close}`, each === first)),
    );
  }

  const declaration = supports(file, 2015)
    ? `let ${name}${type ? `: ${type} | undefined` : ''}`
    : `var ${name} = undefined`;
  if (first.formatter) {
    const wrapper = wrapDate(file, first, place, open + first.formatter.construction + close);
    const canWrap =
      wrapper.statements.length === 0 ||
      (isMovable(file, first.costly, place) && !isNarrowed(file, first.costly, place));
    return canWrap
      ? withStatements(file, place, [declaration, ...wrapper.statements], [first.formatter.use(wrapper.value)])
      : undefined;
  }
  const uses = all.flatMap(({ costly: { call } }) => [
    insertBefore(call, guardedStart(file, call, open)),
    insertAfter(call, close),
  ]);
  return withStatements(file, place, [declaration], uses);
}

/** TypeScript forgets inside a new function what a test has shown of a property, or of a variable that is reassigned. */
function staysNarrowedInFunction(file: File, { call, inputs }: CostlyCall, place: Place): boolean {
  if (unitOf(file, call) !== unitOf(file, place.anchor)) return true;
  const isSteady = (name: Node): boolean => {
    const variable = variableOf(file, name);
    return (!variable || isConstant(file, variable)) && useOf(name).kind !== 'member';
  };
  const unsteady = new Set(inputs.names.filter((name) => !isSteady(name)).map((name) => textOf(file, name)));
  return !conditionsOf(file, place.anchor).some(({ test }) =>
    partsOf(file, test).some((part) => unsteady.has(textOf(file, part))),
  );
}

/** Whether the first pass of a loop is sure to make the call before anything else happens. */
function opensLoop(file: File, call: Node, { node }: Loop, place: Place): boolean {
  if (!isLoopStatement(node) || place.anchor !== node) return false;
  const iterable = node.type === 'ForOfStatement' ? unwrap(node.right) : undefined;
  const hasPass =
    node.type === 'DoWhileStatement' ||
    (iterable?.type === 'ArrayExpression' &&
      iterable.elements.some((element) => element?.type === 'Literal') &&
      iterable.elements.every((element) => element?.type === 'Literal'));
  const start =
    'test' in node && node.test && contains(node.test, call) && node.type !== 'DoWhileStatement'
      ? node.test
      : hasPass && contains(node.body, call)
        ? node.body
        : undefined;
  return start !== undefined && isCertainIn(file, call, start) && isFirstToAct(file, call, node);
}

/** Computes the value just outside a loop: at once where that can't be noticed, and otherwise on first use. */
export function computeOutsideLoop(
  file: File,
  costly: CostlyCall,
  { loop, isCertain, usesLocals }: LoopRepeat,
  isReusable: boolean,
): Repair | undefined {
  const computation = computationOf(file, costly);
  const place = placeBefore(file, loop.node);
  const outer = loopAround(file, loop.node);
  // In the header of an outer loop, the place would be outside that loop too.
  if (!computation || !place || (outer && contains(place.anchor, outer.node))) return undefined;

  const region = regionOf(unitOf(file, place.anchor), place.anchor);
  const isSteadyFromStart = (): boolean =>
    stabilityOf(file, costly.inputs, region, activityIn(file, region)).stability === 'same' || !isCertain;
  const isEager =
    !usesLocals &&
    isMovable(file, costly, place) &&
    !isNarrowed(file, costly, place) &&
    (neverThrows(file, computation) || opensLoop(file, costly.call, loop, place)) &&
    isSteadyFromStart();
  const edits = isEager ? eagerly(file, place, computation, []) : lazily(file, place, computation, []);
  // What only looks like an array may call back later, when a variable has another value.
  const mayRunLater =
    loop.callback !== undefined &&
    costly.inputs.list.some(
      ({ root, keys, reach }) =>
        keys.length > 0 ||
        reach !== 'value' ||
        typeof root === 'string' ||
        (isVariable(root) && !isConstant(file, root)),
    ) &&
    !isKnownSynchronous(file, loop, costly);
  return (
    edits && {
      edits,
      isSafe:
        isCertain &&
        isReusable &&
        (computation.formatter?.isEquivalent ?? true) &&
        !wouldBeGlobal(file, place) &&
        !takesTypeFromPlace(file, costly.call) &&
        !mayRunLater,
    }
  );
}

/** Without proof of an array, it is enough that nothing speaks against one, and that the code after it leaves the inputs alone. */
function isKnownSynchronous(file: File, loop: Loop, { inputs }: CostlyCall): boolean {
  if (!loop.callback) return true;
  if (calleeOf(file, loop.node)) return false;
  const receiver = methodCallOf(loop.node)?.receiver;
  if (!receiver || isOfKindIfPresent(file, receiver, 'array', 'map', 'set')) return true;
  const unit = unitOf(file, loop.node);
  const range = [loop.node.range[1], unit.range[1]] as const;
  const { writes } = activityIn(file, { unit, range, includes: (node) => isBefore(loop.node, node) });
  const isAssignedLater =
    !isUnused(loop.node) &&
    inputs.names.some((name) => [...writes].some((variable) => variable === variableOf(file, name)));
  return (
    !isAssignedLater &&
    !isNeverOfKind(file, receiver, 'array', 'map', 'set') &&
    !LAZY_SOURCES.test(textOf(file, receiver))
  );
}

/** Computes the value at the first of several calls on one path. */
export function computeAtFirstCall(file: File, { calls, isCertain }: PathRepeat): Repair | undefined {
  const [first, ...others] = calls.map((costly) => computationOf(file, costly));
  const last = calls.at(-1)?.call;
  if (!first || !last || !others.every((each) => each !== undefined)) return undefined;
  const { call } = first.costly;
  const place = placeBefore(file, sideOf(call, last));
  if (
    !place ||
    !contains(place.scope, last) ||
    unitOf(file, place.anchor) !== unitOf(file, call) ||
    loopAround(file, place.anchor) !== loopAround(file, call)
  )
    return undefined;

  const isEager =
    isCertainIn(file, call, place.anchor) &&
    isFirstToAct(file, call, place.anchor) &&
    isMovable(file, first.costly, place) &&
    others.every(({ costly }) => !isNarrowed(file, costly, place) || typeFor(file, first) !== undefined);
  const edits = isEager ? eagerly(file, place, first, others) : lazily(file, place, first, others);
  const keepsTypes = !calls.some((each) => takesTypeFromPlace(file, each.call));
  return edits && { edits, isSafe: isCertain && keepsTypes && !wouldBeGlobal(file, place) };
}

/** Builds a helper's formatter once, ahead of the top-level statement that holds the helper. */
export function buildOutsideHelper(file: File, costly: CostlyCall): Repair | undefined {
  const computation = computationOf(file, costly);
  const place = placeAtTopLevel(file, costly.call);
  return computation && place && isMovable(file, costly, place)
    ? { edits: eagerly(file, place, computation, []), isSafe: false }
    : undefined;
}
