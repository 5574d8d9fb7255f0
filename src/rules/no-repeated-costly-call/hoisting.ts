// Where a repeated value can be computed once, and whether that could be noticed.

import { stabilityOf } from '../../analysis/behaviour/input-stability.js';
import { regionOf } from '../../analysis/behaviour/side-effects.js';
import { acceptsConstants, cannotThrow, isFirstToAct, isReadableAt } from '../../analysis/behaviour/throwing.js';
import type { File } from '../../analysis/context/file.js';
import { firstUseOf, isCertainIn } from '../../analysis/flow/order.js';
import { libraryName } from '../../analysis/scope/library-names.js';
import { sideOf, unitOf } from '../../analysis/syntax/ancestors.js';
import { callTo, contains, keyOf, lineOf, unwrap, type Call, type Node } from '../../analysis/syntax/ast.js';
import { partsOf } from '../../analysis/syntax/children.js';
import { loopAround, type Loop } from '../../analysis/values/loops.js';
import { headOf, rangeOf, runsOnEveryPass } from '../../analysis/values/passes.js';
import { placeAtTopLevel, placeBefore, wouldBeGlobal, type Place } from '../../fixes/statements.js';
import type { CostlyCall } from './costly-calls.js';
import { formatterFor, type Formatter } from './intl-formatter.js';
import type { Repeat } from './repeats.js';
import type { PathRepeat } from './repetition.js';

/** The value to compute once: the call, a property of its result, or the `Intl` object behind it. */
export interface Computation {
  readonly costly: CostlyCall;
  readonly value: Node;
  readonly formatter: Formatter | undefined;
  readonly intlClass: string | undefined;
  /** Its inputs are written out, and the built-in accepts them. */
  readonly isConstant: boolean;
}

export interface Hoist {
  readonly place: Place;
  readonly computations: [Computation, ...Computation[]];
  readonly isSafe: boolean;
}

/** Turning a longer arrow body into a block makes a diff in which the repair is hard to find. */
const LONGEST_ARROW_BODY = 5;

/** A constant that stands more lines than this above its use is better placed by hand. */
const FURTHEST_USE = 25;

/** What `Intl.DateTimeFormat().resolvedOptions().timeZone` is after is the time zone, not the formatter. */
function valueAround(call: Call): Node {
  const { parent } = call;
  const options =
    parent.type === 'MemberExpression' && keyOf(parent) === 'resolvedOptions' ? callTo(parent) : undefined;
  return options?.parent.type === 'MemberExpression' && !options.parent.computed ? options.parent : call;
}

function computationOf(file: File, costly: CostlyCall): Computation | undefined {
  const { call, cost } = costly;
  const formatter = cost.kind === 'locale' ? formatterFor(file, call, cost) : undefined;
  // Part of an optional chain can't be taken out of it: the rest would no longer be skipped.
  const isInChain =
    call.parent.type !== 'ChainExpression' &&
    [call, ...partsOf(file, call.callee)].some(
      (part) => part.type !== 'Identifier' && 'optional' in part && part.optional,
    );
  if ((cost.kind === 'locale' && !formatter) || isInChain) return undefined;
  const name = formatter?.intlClass ?? libraryName(file, call.callee) ?? '';
  const intlClass = name.startsWith('Intl.') ? name : undefined;
  const isConstant = acceptsConstants(file, name, cost.kind === 'locale' ? cost.settings : call.arguments);
  return { costly, formatter, intlClass, isConstant, value: intlClass ? valueAround(call) : call };
}

/** A comment in a value can go along with it, but has no place beside a bare name. */
export function holdsComment(file: File, { value, formatter }: Computation): boolean {
  return !formatter && file.sourceCode.getCommentsInside(value).length > 0;
}

function isMovable(file: File, { inputs }: CostlyCall, place: Place): boolean {
  return inputs.names.every((name) => isReadableAt(file, name, place.anchor));
}

function isTidy(file: File, place: Place, use: Node): boolean {
  const { form, anchor } = place;
  if (lineOf(use) - lineOf(anchor) > FURTHEST_USE) return false;
  return (
    !wouldBeGlobal(file, place) &&
    (form !== 'arrow' || anchor.loc.end.line - anchor.loc.start.line < LONGEST_ARROW_BODY)
  );
}

function hasPass(file: File, loop: Loop): boolean {
  const range = rangeOf(file, loop);
  const list = range && unwrap(range);
  const isWrittenOut =
    list?.type === 'ArrayExpression' && list.elements.some((element) => element && element.type !== 'SpreadElement');
  return loop.node.type === 'DoWhileStatement' || (isWrittenOut && loop.node.type === 'ForOfStatement');
}

function outOfLoop(file: File, computation: Computation, repeat: Extract<Repeat, { kind: 'loop' }>): Hoist | undefined {
  const { costly, intlClass, isConstant, formatter } = computation;
  const { loop, repeaters, isCertain, usesLocals } = repeat.within;
  const place = placeBefore(file, loop.node);
  const outer = loopAround(file, loop.node);
  // In the header of an outer loop, the place would be outside that loop too.
  if (!place || (outer && contains(place.anchor, outer.node))) return undefined;
  if (usesLocals || repeat.reuse === 'stateful' || !isMovable(file, costly, place)) return undefined;
  const isUnnoticed = (): boolean =>
    cannotThrow(file, costly.call) &&
    repeaters.every((each) => hasPass(file, each)) &&
    stabilityOf(file, costly.inputs, regionOf(unitOf(file, place.anchor), place.anchor)).stability === 'same';
  const isSafe =
    repeat.reuse === 'fine' &&
    (formatter?.isEquivalent ?? true) &&
    (intlClass ? isConstant : isCertain && isUnnoticed()) &&
    runsOnEveryPass(file, costly.call, place.anchor) &&
    isTidy(file, place, headOf(loop));
  return { place, computations: [computation], isSafe };
}

function atFirstCall(file: File, { calls, isCertain }: PathRepeat): Hoist | undefined {
  const [first, ...others] = calls.map((costly) => computationOf(file, costly));
  const last = calls.at(-1)?.call;
  if (!first || !last || !others.every((each) => each !== undefined)) return undefined;
  if (others.some((each) => holdsComment(file, each))) return undefined;
  const { call } = first.costly;
  const place = placeBefore(file, sideOf(call, last));
  if (!place || !contains(place.scope, last) || !isMovable(file, first.costly, place)) return undefined;
  if (unitOf(file, place.anchor) !== unitOf(file, call) || loopAround(file, place.anchor) !== loopAround(file, call))
    return undefined;
  const isSafe =
    isCertain &&
    (first.intlClass ? first.isConstant : cannotThrow(file, call) && isFirstToAct(file, call, place.anchor)) &&
    isCertainIn(file, call, place.anchor) &&
    isTidy(file, place, last);
  return { place, computations: [first, ...others], isSafe };
}

export function hoistFor(file: File, repeat: Repeat): Hoist | undefined {
  if (repeat.kind === 'path') return atFirstCall(file, repeat.run);
  const computation = computationOf(file, repeat.costly);
  if (!computation) return undefined;
  if (repeat.kind === 'loop') return outOfLoop(file, computation, repeat);
  const { costly, helper } = repeat;
  // A promise that is made ahead of time would be rejected with nobody there to hear it.
  if (helper.from !== 'constants' || costly.call.parent.type === 'AwaitExpression') return undefined;
  const inner = helper.fn.type === 'FunctionDeclaration' ? firstUseOf(file, helper.fn) : helper.fn;
  const place = [placeAtTopLevel(file, costly.call), placeBefore(file, inner)].find(
    (each) => each && isMovable(file, costly, each),
  );
  return place && { place, computations: [computation], isSafe: false };
}
