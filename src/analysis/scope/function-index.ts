import type { TSESTree } from '@typescript-eslint/utils';
import { addTo, perFile } from '../context/answer-cache.js';
import type { File } from '../context/file.js';
import { isField } from '../syntax/ancestors.js';
import { isFunction, keyOf, unwrap, wrapped, type FunctionNode, type Node } from '../syntax/ast.js';
import { outlineOf } from '../syntax/outline.js';
import { variableHolding } from './variables.js';

function addKeysOf(index: Map<string, FunctionNode[]>, value: Node, fn: FunctionNode): void {
  for (let node = wrapped(value); node.parent; node = node.parent) {
    const { parent } = node;
    if (parent.type === 'MethodDefinition' || parent.type === 'Property' || isField(parent))
      addTo(index, keyOf(parent), fn);
    if (parent.type !== 'AssignmentExpression') return;
    if (parent.left.type === 'MemberExpression') addTo(index, keyOf(parent.left), fn);
  }
}

/**
 * The functions of the file by the property keys that they are put under. It lets most member accesses be dismissed by
 * one look-up.
 */
export const functionsByKeyOf = perFile((file: File): ReadonlyMap<string, readonly FunctionNode[]> => {
  const index = new Map<string, FunctionNode[]>();
  for (const fn of outlineOf(file).functions) {
    if (fn.parent.type === 'CallExpression') continue;
    const variable = fn.parent.type === 'MethodDefinition' ? undefined : variableHolding(file, fn);
    if (!variable) addKeysOf(index, fn, fn);
    else for (const { identifier } of variable.references) addKeysOf(index, identifier, fn);
  }
  return index;
});

/** The names of the variables that may stand for a function of the file. The others need no look at their scope. */
export const functionNamesOf = perFile((file: File): ReadonlySet<string> => {
  const names = new Set<string>();
  const byKey = functionsByKeyOf(file);
  const addTaken = ({ properties }: TSESTree.ObjectPattern): void => {
    for (const entry of properties) {
      if (entry.type !== 'Property') continue;
      if (entry.value.type === 'ObjectPattern') addTaken(entry.value);
      else if (entry.value.type === 'Identifier' && byKey.has(keyOf(entry))) names.add(entry.value.name);
    }
  };
  const { functions, declarators } = outlineOf(file);
  for (const { id } of functions) if (id) names.add(id.name);
  for (const { id, init } of declarators) {
    if (!init) continue;
    const value = unwrap(init);
    const { type } = value;
    if (type === 'CallExpression') continue;
    if (id.type === 'ObjectPattern') addTaken(id);
    else if (
      id.type === 'Identifier' &&
      (type === 'MemberExpression'
        ? byKey.has(keyOf(value))
        : type === 'Identifier' || type === 'AssignmentExpression' || isFunction(value))
    )
      names.add(id.name);
  }
  return names;
});
