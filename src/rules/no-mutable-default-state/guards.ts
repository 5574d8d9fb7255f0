// Code that makes sure that it does not mutate the default.

import type { File } from '../../analysis/context/file.js';
import { conditionsOf, presenceIn } from '../../analysis/flow/conditions.js';
import { isSameReference, variableOf, writesOf } from '../../analysis/scope/variables.js';
import { unitOf } from '../../analysis/syntax/ancestors.js';
import {
  callWith,
  contains,
  isBefore,
  keyOf,
  lastName,
  mayStartWith,
  pathOf,
  rootOf,
  unwrap,
  wrapped,
  type Node,
} from '../../analysis/syntax/ast.js';
import { propertyWritesOf } from '../../analysis/syntax/property-writes.js';
import { isEquality } from '../../analysis/syntax/uses.js';
import type { Effect } from '../../analysis/values/effect-paths.js';
import type { DefaultRole } from './default-roles.js';
import { otherUsesOf } from './read-backs.js';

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
export function isGuarded(file: File, mutation: Effect, node: Node, role: DefaultRole): boolean {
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
      const writes =
        variable && unwrap(side).type === 'Identifier'
          ? writesOf(file, variable)
          : propertyWritesOf(file, lastName(side) ?? '');
      return writes.some((write) => contains(parent, write));
    })
  );
}
