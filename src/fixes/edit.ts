// Text edits, and the repair that they make up.

import type { TSESTree } from '@typescript-eslint/utils';
import type { File } from '../analysis/context/file.js';
import { statementsOf, type Node } from '../analysis/syntax/ast.js';
import { styleOf } from './style.js';

export interface Edit {
  readonly range: readonly [number, number];
  readonly text: string;
}

export interface Repair {
  readonly edits: readonly Edit[];
  /** It changes nothing but the fault, as far as its rule can tell. `gate.ts` checks what holds for every rule. */
  readonly isSafe: boolean;
  /** The message that labels it as a suggestion, if not `repair`. */
  readonly label?: string;
  /** The code that it moves, and the statement ahead of which that then stands. */
  readonly moves?: { readonly nodes: readonly Node[]; readonly to: Node };
  /** The code that it puts inside a new function. */
  readonly defers?: readonly Node[];
  /** Code that it leaves as it is, but whose types it changes. */
  readonly retypes?: Node;
}

type Located = Node | TSESTree.Token;

export function textOf(file: File, node: Located): string {
  return file.sourceCode.text.slice(node.range[0], node.range[1]);
}

export function replace({ range }: Located, text: string): Edit {
  return { range, text };
}

export function insertAt(position: number, text: string): Edit {
  return { range: [position, position], text };
}

export function insertBefore(node: Located, text: string): Edit {
  return insertAt(node.range[0], text);
}

export function insertAfter(node: Located, text: string): Edit {
  return insertAt(node.range[1], text);
}

/** The comments between two positions, as text that can stand inside an expression. */
export function commentsBetween(file: File, node: Node, start: number, end: number): string {
  const { eol } = styleOf(file);
  const comments = file.sourceCode.getCommentsInside(node).filter(({ range }) => start <= range[0] && range[1] <= end);
  return comments.map((comment) => textOf(file, comment) + (comment.type === 'Line' ? eol : ' ')).join('');
}

/** Replaces what lies between two positions inside `node`, and keeps the comments that were there. */
export function replaceBetween(file: File, node: Node, start: number, end: number, text: string): Edit {
  return { range: [start, end], text: text + commentsBetween(file, node, start, end) };
}

/** Keeps text that starts like `(`, `[` or a template from joining the statement before, where semicolons are left out. */
export function guardedStart(file: File, node: Node, text: string): string {
  let statement = node;
  while (statement.parent?.range[0] === node.range[0] && statement.type !== 'ExpressionStatement')
    statement = statement.parent;
  if (statement.type !== 'ExpressionStatement' || !statementsOf(statement.parent) || !/^[([`]/.test(text)) return text;
  const previous = file.sourceCode.getTokenBefore(statement);
  return !previous || previous.value === ';' || previous.value === '{' || previous.value === ':' ? text : `;${text}`;
}

/** Puts other text where an expression was. A shorthand property keeps its key. */
export function replaceExpression(file: File, node: Node, text: string): Edit {
  const { parent } = node;
  const isShorthand = parent?.type === 'Property' && parent.shorthand && parent.parent.type === 'ObjectExpression';
  if (!isShorthand) return replace(node, guardedStart(file, node, text));
  // `__proto__: value` would set the prototype, which the shorthand does not.
  const key = textOf(file, node);
  return replace(node, `${key === '__proto__' ? `['${key}']` : key}: ${text}`);
}
