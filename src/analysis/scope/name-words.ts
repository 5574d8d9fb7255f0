import type { File } from '../context/file.js';
import { isPlainPath, keyOf, lastName, pathOf, unwrap, wrapped, type Node } from '../syntax/ast.js';
import { declaredNameOf } from './variables.js';

/** The lower-case words of a name: `DEFAULT_OPTIONS` and `defaultOptions2` both give `default` and `options`. */
export function wordsOf(name: string): string[] {
  return (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+/gu) ?? []).map((word) => word.toLowerCase());
}

const patterns = new WeakMap<ReadonlySet<string>, RegExp>();

/** Most names hold none of the words, which is quicker to see than to split them. */
function patternOf(words: ReadonlySet<string>): RegExp {
  let pattern = patterns.get(words);
  if (!pattern) patterns.set(words, (pattern = new RegExp([...words].join('|'), 'i')));
  return pattern;
}

/** Whether a word of the name, or its singular, is in the list. */
export function hasWord(name: string | undefined, words: ReadonlySet<string>): boolean {
  return (
    name !== undefined &&
    patternOf(words).test(name) &&
    wordsOf(name).some((word) => words.has(word) || words.has(word.replace(/s$/, '')))
  );
}

/** Whether any name on a path, like `options.locale`, has a word of the list. */
export function hasWordOnPath(node: Node, words: ReadonlySet<string>): boolean {
  const { root, keys } = pathOf(node);
  return [lastName(root), ...keys].some((name) => hasWord(name, words));
}

/** Whether a name is written as a class's or a component's is. */
export function isClassName(name: string | undefined): boolean {
  return /^\p{Lu}\p{Ll}/u.test(name ?? '');
}

/** The name by which a reader knows a function or class: its variable, its key or its own name. */
export function nameOf(node: Node): string | undefined {
  const declared = declaredNameOf(node);
  if (declared) return declared.name;
  const { parent } = wrapped(node);
  if (parent?.type === 'MethodDefinition' || parent?.type === 'Property' || parent?.type === 'PropertyDefinition')
    return keyOf(parent);
  if (parent?.type === 'AssignmentExpression' && lastName(parent.left) !== 'exports') return lastName(parent.left);
  return node.type === 'FunctionExpression' || node.type === 'ClassExpression' ? node.id?.name : undefined;
}

/** A name or a path as a message shows it. Other expressions have no short name. */
export function shortNameOf(file: File, node: Node): string | undefined {
  return isPlainPath(node) ? file.sourceCode.getText(unwrap(node)).replace(/\s+/g, '') : undefined;
}

/** The name of one item of a list, by English's regular endings. */
export function singularOf(name: string): string {
  return name.replace(/ies$/, 'y').replace(/(?<=ss|x|[cs]h)es$|(?<![su])s$/, '');
}
