// Whether a `var` can become `let` or `const`.

import type { TSESTree } from '@typescript-eslint/utils';
import type { File } from '../../analysis/context/file.js';
import { MAX_WRITES } from '../../analysis/context/limits.js';
import { precedes, somePrecedes } from '../../analysis/flow/order.js';
import {
  declaredBy,
  isPublic,
  readsOf,
  statementWriting,
  variableOf,
  writesOf,
  type Variable,
} from '../../analysis/scope/variables.js';
import { unitOf, within } from '../../analysis/syntax/ancestors.js';
import { contains, isBefore, type Node } from '../../analysis/syntax/ast.js';

/** The loop or block that `let` would confine a declaration to. */
export function blockOf(declaration: TSESTree.VariableDeclaration): Node | undefined {
  const { parent } = declaration;
  if (parent.type === 'ForStatement') return parent.init === declaration ? parent : undefined;
  if (parent.type === 'ForInStatement' || parent.type === 'ForOfStatement')
    return parent.left === declaration ? parent : undefined;
  return parent.type === 'BlockStatement' ? parent : undefined;
}

/** Whether every use inside the block sees only what this run of the block has assigned. */
function isSelfContained(
  file: File,
  variable: Variable,
  declarator: TSESTree.VariableDeclarator,
  block: Node,
): boolean {
  const isItem = statementWriting(declarator.id) !== declarator;
  const start = isItem ? declarator.parent : declarator;
  const writes = within(writesOf(file, variable), block.range).filter((write) => !contains(declarator.id, write));
  const reads = within(readsOf(file, variable), block.range);
  // A function made in a loop's header would keep the wrong one of the per-pass bindings.
  const isInHeaderFunction = (use: Node): boolean =>
    'body' in block &&
    !Array.isArray(block.body) &&
    block.body !== null &&
    block.body !== undefined &&
    !contains(block.body, use) &&
    unitOf(file, use) !== unitOf(file, block);
  if (
    (isItem && declarator.init) ||
    [...reads, ...writes].some((use) => !precedes(file, start, use) || isInHeaderFunction(use))
  )
    return false;
  return (
    isItem || declarator.init !== null || reads.every((read) => somePrecedes(file, writes.map(statementWriting), read))
  );
}

/**
 * Whether nothing relies on a variable of `declaration` being a `var`: on hoisting, on redeclaration, on a value that
 * is carried into the next pass, or on a use outside the block. `mayChange` names the reads inside functions that are
 * meant to see another binding afterwards.
 */
export function canBeBlockScoped(
  file: File,
  declaration: TSESTree.VariableDeclaration,
  mayChange: (read: Node) => boolean,
): boolean {
  return (
    declaration.kind === 'var' &&
    declaredBy(file, declaration).every((variable) => {
      if (variable.name === 'let' || variable.defs.length > MAX_WRITES || isPublic(file, variable)) return false;
      const blocks: Node[] = [];
      for (const definition of variable.defs) {
        const block =
          definition.type === 'Variable' && variableOf(file, definition.name) === variable
            ? blockOf(definition.parent)
            : undefined;
        if (!block || definition.type !== 'Variable' || blocks.some((other) => !isBefore(other, block))) return false;
        if (!isSelfContained(file, variable, definition.node, block)) return false;
        blocks.push(block);
      }
      const home = unitOf(file, declaration);
      const isInBlocks = (use: Node): boolean => blocks.some((block) => contains(block, use));
      return (
        variable.references.every(({ identifier }) => isInBlocks(identifier)) &&
        readsOf(file, variable).every((read) => unitOf(file, read) === home || mayChange(read))
      );
    })
  );
}
