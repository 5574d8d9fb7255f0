import type { TSESLint } from '@typescript-eslint/utils';
import { perFile } from '../context/answer-cache.js';
import type { File } from '../context/file.js';
import type { Node } from '../syntax/ast.js';

export type Scope = TSESLint.Scope.Scope;

export function scopesOf(file: File): readonly Scope[] {
  return file.sourceCode.scopeManager?.scopes ?? [];
}

/** The scopes in which the file can declare something. A module's global scope holds only built-ins, by the hundred. */
export function ownScopesOf(file: File): readonly Scope[] {
  const scopes = scopesOf(file);
  return scopes[1]?.block.type === 'Program' ? scopes.slice(1) : scopes;
}

/** The scope that a function or class opens for its inside. */
export function scopeOpenedBy(file: File, node: Node): Scope | undefined {
  return file.sourceCode.scopeManager?.acquire(node, true) ?? undefined;
}

/** Past any position, and still a small integer to the engine. */
const END_OF_FILE = 2 ** 30 - 1;

/** The source, cut wherever a scope starts or ends. Each piece has its start, and its innermost scope. */
interface Pieces {
  readonly starts: number[];
  readonly scopes: Scope[];
}

interface Extent {
  readonly scope: Scope;
  readonly start: number;
  readonly end: number;
}

function extentOf(scope: Scope): Extent {
  const { block } = scope;
  if (block.type === 'Program') return { scope, start: -1, end: END_OF_FILE };
  return {
    scope,
    start: block.type === 'SwitchStatement' ? block.discriminant.range[1] : block.range[0],
    end: block.range[1],
  };
}

const piecesOf = perFile((file: File): Pieces => {
  const pieces: Pieces = { starts: [], scopes: [] };
  const open: Extent[] = [];
  const closeBefore = (position: number): void => {
    for (let inner = open.at(-1); inner && inner.end <= position;) {
      open.pop();
      const outer = open.at(-1);
      pieces.starts.push(inner.end);
      pieces.scopes.push(outer?.scope ?? inner.scope);
      inner = outer;
    }
  };
  // The scope analysis visits some code out of turn, such as a class's decorators.
  for (const extent of scopesOf(file)
    .map(extentOf)
    .sort((a, b) => a.start - b.start || b.end - a.end)) {
    closeBefore(extent.start);
    open.push(extent);
    pieces.starts.push(extent.start);
    pieces.scopes.push(extent.scope);
  }
  closeBefore(END_OF_FILE - 1);
  return pieces;
});

/** The innermost scope at a position. Finding it needs no walk up the tree. */
export function scopeAt(file: File, position: number): Scope | null {
  const { starts, scopes } = piecesOf(file);
  // This is the hottest search of all. `firstFrom` would call a function for each step.
  let low = 0;
  for (let high = starts.length; low < high;) {
    const middle = (low + high) >>> 1;
    if ((starts[middle] ?? 0) <= position) low = middle + 1;
    else high = middle;
  }
  return scopes[low - 1] ?? null;
}
