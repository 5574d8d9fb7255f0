// Compares code by its tokens, so that comments and layout make no difference.

import type { File } from '../context/file.js';
import type { Node } from './ast.js';

export function tokensOf(file: File, node: Node): string[] {
  return file.sourceCode
    .getTokens(node)
    .map(({ type, value }) => (type === 'PrivateIdentifier' && !value.startsWith('#') ? `#${value}` : value));
}

/** Equal for two spellings of the same code, whatever their quotes, spaces, comments and last commas. */
export function fingerprintOf(file: File, ...nodes: readonly Node[]): string {
  const tokens = nodes.flatMap((node) => file.sourceCode.getTokens(node));
  const isLastComma = (index: number): boolean =>
    tokens[index]?.value === ',' && /^[)}\]]$/.test(tokens[index + 1]?.value ?? '');
  return JSON.stringify(
    tokens.flatMap(({ type, value }, index) =>
      isLastComma(index) ? [] : type === 'String' ? `'${value.slice(1, -1)}'` : value,
    ),
  );
}

export function isSameCode(file: File, a: Node, b: Node): boolean {
  return a.type === b.type && fingerprintOf(file, a) === fingerprintOf(file, b);
}
