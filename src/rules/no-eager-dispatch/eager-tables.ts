import type { TSESTree } from '@typescript-eslint/utils';
import { costOf } from '../../analysis/behaviour/call-costs.js';
import { activityIn, hasSideEffects, isPure, regionOf, type Activity } from '../../analysis/behaviour/side-effects.js';
import type { File } from '../../analysis/context/file.js';
import { isConstant, isPublic, readsOf, variableHolding, variableOf } from '../../analysis/scope/variables.js';
import { unitOf } from '../../analysis/syntax/ancestors.js';
import {
  ANY_KEY,
  callTo,
  isCall,
  keyOf,
  lastName,
  unwrap,
  wrapped,
  type Member,
  type Node,
} from '../../analysis/syntax/ast.js';
import { writerOf } from '../../analysis/syntax/property-writes.js';
import { useOf } from '../../analysis/syntax/uses.js';
import { parameterFor } from '../../analysis/values/callers.js';
import { loopAround } from '../../analysis/values/loops.js';

type Table = TSESTree.ArrayExpression | TSESTree.ObjectExpression;

/** A table of calls that is built only to pick one entry. */
export interface Dispatch {
  readonly table: Table;
  readonly pick: Member;
  /** An entry that has side effects, or else is costly. */
  readonly culprit: Node;
  readonly hasEffects: boolean;
}

/** The `new Map(…)` whose entries an array lists. */
export function mapMadeFrom(table: Table): Node | undefined {
  const { parent } = table;
  return table.type === 'ArrayExpression' && parent.type === 'NewExpression' && lastName(parent.callee) === 'Map'
    ? parent
    : undefined;
}

function pickFrom(node: Node, isMap: boolean): Member | undefined {
  const use = useOf(node);
  if (isMap) return use.kind === 'member' && keyOf(use.member) === 'get' && callTo(use.member) ? use.member : undefined;
  return use.kind === 'member' && use.member.computed && keyOf(use.member) === ANY_KEY && !writerOf(use.member)
    ? use.member
    : undefined;
}

/** The one place where an entry is taken from the table, once each time that the table is built. */
function onlyPickOf(file: File, table: Table): Member | undefined {
  const map = mapMadeFrom(table);
  const variable = variableHolding(file, map ?? table);
  if (!variable) return pickFrom(map ?? table, map !== undefined);
  const [read, another] = readsOf(file, variable).filter(
    ({ parent }) => parent?.type !== 'BinaryExpression' || parent.operator !== 'in',
  );
  const isAlongside =
    read !== undefined &&
    unitOf(file, read) === unitOf(file, table) &&
    loopAround(file, read) === loopAround(file, table);
  return isAlongside && !another && isConstant(file, variable) && !isPublic(file, variable)
    ? pickFrom(read, map !== undefined)
    : undefined;
}

function activityOfPart(file: File, node: Node): Activity {
  return activityIn(file, regionOf(unitOf(file, node), node));
}

export function entriesOf(table: Table): (Node | null)[] {
  if (table.type === 'ArrayExpression' && mapMadeFrom(table))
    return table.elements.map((pair) => (pair?.type === 'ArrayExpression' ? (pair.elements[1] ?? null) : pair));
  return table.type === 'ArrayExpression'
    ? table.elements
    : table.properties.map((entry) => (entry.type === 'Property' ? entry.value : entry));
}

/** Whether all that a call changes is an object that is made for it, as in `assign({}, key, value)`. */
function onlyFillsLiteral(file: File, call: Node, { traits, writes, mutations }: Activity): boolean {
  if (!isCall(call) || traits.has('output') || writes.size > 0) return false;
  const fresh = call.arguments.flatMap(({ type }, index) => {
    const parameter =
      type === 'ObjectExpression' || type === 'ArrayExpression'
        ? parameterFor(file, call, index)?.parameter
        : undefined;
    return (parameter && variableOf(file, parameter)) ?? [];
  });
  return (
    mutations.size > 0 &&
    [...mutations].every(({ object }) => fresh.some((variable) => variable === variableOf(file, object)))
  );
}

export function dispatchAt(file: File, table: Table): Dispatch | undefined {
  const { type } = wrapped(table).parent ?? table;
  if (type !== 'MemberExpression' && type !== 'VariableDeclarator' && !mapMadeFrom(table)) return undefined;
  const entries = entriesOf(table);
  const callIn = (value: Node): Node => (value.type === 'AwaitExpression' ? unwrap(value.argument) : unwrap(value));
  const calls =
    entries.length > 1
      ? entries.filter((value): value is Node => value !== null && callIn(value).type === 'CallExpression')
      : [];
  const pick = calls.length > 0 ? onlyPickOf(file, table) : undefined;
  if (!pick) return undefined;
  const effectful = calls.find((value) => {
    const activity = activityOfPart(file, value);
    if (onlyFillsLiteral(file, callIn(value), activity)) return false;
    if (activity.traits.has('acts') && isCall(callIn(value))) return true;
    // A method's name is not enough to show that it mutates.
    return (
      hasSideEffects(activity) &&
      (activity.traits.has('output') ||
        activity.writes.size > 0 ||
        [...activity.mutations].some(({ node }) => node !== callIn(value) || !activity.traits.has('unknown')))
    );
  });
  const culprit =
    effectful ??
    calls.find((value) => {
      const call = callIn(value);
      return isCall(call) && costOf(file, call, []) !== undefined && isPure(activityOfPart(file, value));
    });
  return culprit && { table, pick, culprit: callIn(culprit), hasEffects: effectful !== undefined };
}
