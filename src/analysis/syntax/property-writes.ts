import { addTo, perFile } from '../context/answer-cache.js';
import type { File } from '../context/file.js';
import { keyOf, unwrap, type Member, type Node } from './ast.js';
import { partsOf } from './children.js';
import { outlineOf } from './outline.js';

/** The assignment, update, `delete` or pattern that writes to `node`. */
export function writerOf(node: Node): Node | undefined {
  let target = node;
  while (target.parent && unwrap(target.parent) === node) target = target.parent;
  const { parent } = target;
  switch (parent?.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return parent.left === target ? parent : undefined;
    case 'UpdateExpression':
    case 'ArrayPattern':
    case 'RestElement':
      return parent;
    case 'UnaryExpression':
      return parent.operator === 'delete' ? parent : undefined;
    case 'Property':
      return parent.value === target && parent.parent.type === 'ObjectPattern' ? parent : undefined;
    default:
      return undefined;
  }
}

/** The members that are assigned, stepped or deleted, by key. */
export const propertyWritesByKey = perFile((file: File): ReadonlyMap<string, readonly Member[]> => {
  const byKey = new Map<string, Member[]>();
  const add = (outer: Node): void => {
    const target = unwrap(outer);
    if (target.type === 'MemberExpression') addTo(byKey, keyOf(target), target);
    else if (target.type === 'ObjectPattern' || target.type === 'ArrayPattern') {
      for (const part of partsOf(file, target))
        if (part.type === 'MemberExpression' && writerOf(part)) addTo(byKey, keyOf(part), part);
    }
  };
  const { assignments, updates, unaries, loops } = outlineOf(file);
  for (const { left } of assignments) add(left);
  for (const { argument } of updates) add(argument);
  for (const { operator, argument } of unaries) if (operator === 'delete') add(argument);
  for (const loop of loops) if ('left' in loop) add(loop.left);
  return byKey;
});

export function propertyWritesOf(file: File, key: string): readonly Member[] {
  return propertyWritesByKey(file).get(key) ?? [];
}
