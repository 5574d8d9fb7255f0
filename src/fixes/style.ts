import type { TSESTree } from '@typescript-eslint/utils';
import { perFile } from '../analysis/context/answer-cache.js';
import type { File } from '../analysis/context/file.js';
import type { Node } from '../analysis/syntax/ast.js';

/** How the file is written. New code follows it. */
interface Style {
  readonly eol: string;
  readonly indent: string;
  readonly quote: string;
  readonly semicolon: string;
}

/** This many tokens are enough to tell. */
const SAMPLE = 2000;

function indentUnitOf(text: string): string {
  if (/^\t/m.test(text)) return '\t';
  // Lines that start with `*` are the inside of a comment.
  const widths = (text.match(/^ +(?=[^\s*])/gm) ?? []).map(({ length }) => length).filter((width) => width > 1);
  return ' '.repeat(widths.length > 0 ? Math.min(...widths) : 2);
}

export const styleOf = perFile((file: File): Style => {
  const { text, ast } = file.sourceCode;
  const tokens = ast.tokens.slice(0, SAMPLE);
  const endsLine = (index: number): boolean => tokens[index + 1]?.loc.start.line !== tokens[index]?.loc.end.line;
  const quotes = tokens.filter(({ type }) => type === 'String').map(({ value }) => value[0]);
  return {
    eol: text.includes('\r\n') ? '\r\n' : '\n',
    indent: indentUnitOf(text.slice(0, 10 * SAMPLE)),
    quote: quotes.filter((quote) => quote === '"').length * 2 > quotes.length ? '"' : "'",
    semicolon: tokens.some(({ value }, index) => value === ';' && (endsLine(index) || tokens[index + 1]?.value === '}'))
      ? ';'
      : '',
  };
});

/** The white space that the line of `node` starts with. */
export function indentationAt(file: File, node: Pick<Node, 'loc'>): string {
  return /^[ \t]*/.exec(file.sourceCode.lines[node.loc.start.line - 1] ?? '')?.[0] ?? '';
}

export function supports(file: File, year: number): boolean {
  return file.ecmaVersion >= year;
}

export function quoted(file: File, text: string): string {
  const { quote } = styleOf(file);
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replace(/[\u2028\u2029]/g, (character) => `\\u${character.charCodeAt(0).toString(16)}`);
  return quote === '"' ? `"${escaped}"` : `'${escaped.replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}

export function isName(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);
}

/** The text that reads `key` from an object: `.key` or `['some key']`. */
export function accessText(file: File, key: string): string {
  return isName(key) ? `.${key}` : `[${quoted(file, key)}]`;
}

/** Whether a file shows that it may hold syntax newer than ES5. A config's `ecmaVersion` often says nothing of what it ships to. */
export const isWrittenInModernSyntax = perFile((file: File): boolean => {
  const { tokens } = file.sourceCode.ast;
  const isModern = ({ type, value }: TSESTree.Token): boolean =>
    type === 'Template' ||
    (type !== 'String' && ['const', 'let', 'class', 'import', 'export', '=>', '...'].includes(value));
  return file.isTypeScript || tokens.some(isModern) || !tokens.some(({ value }) => value === 'var');
});

/** The indentation of the line on which a node ends, which its inner lines go by. */
export function closingIndentationOf(file: File, { loc }: Node): string {
  return indentationAt(file, { loc: { start: loc.end, end: loc.end } });
}
