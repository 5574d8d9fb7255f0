// The names that a component's template uses. The parsers' scope analyses differ in what they tell of that.

import { perFile } from '../context/answer-cache.js';
import type { File } from '../context/file.js';
import type { Node } from './ast.js';
import { writerOf } from './property-writes.js';

interface TemplateNames {
  readonly used: Set<string>;
  /** Assigned, or bound with `v-model` or `bind:`. */
  readonly written: Set<string>;
}

const LINKS = new Set(['parent', 'tokens', 'comments', 'references', 'variables', 'loc', 'range']);

function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && 'type' in value;
}

function isTwoWayBinding(node: Node): boolean {
  // Neither parser's nodes are among typescript-eslint's types.
  const { type, kind, key } = node as { type: string; kind?: string; key?: { name?: { name?: string } } };
  return type === 'SvelteDirective' ? kind === 'Binding' : type === 'VAttribute' && key?.name?.name === 'model';
}

/** A tag, a directive or a `ref` may spell a variable's name in kebab case. */
function spellingsOf(name: string): string[] {
  const camel = name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  const pascal = camel.charAt(0).toUpperCase() + camel.slice(1);
  return [camel, pascal, `v${pascal}`];
}

export const templateNamesOf = perFile((file: File): TemplateNames => {
  const names: TemplateNames = { used: new Set(), written: new Set() };
  const visit = (node: Node, isBound: boolean): void => {
    if (node.type === 'Identifier') {
      names.used.add(node.name);
      if (isBound || writerOf(node)) names.written.add(node.name);
      return;
    }
    const parts: [string, unknown][] = Object.entries(node);
    for (const [key, value] of parts) {
      const isName = key === 'rawName' || (key === 'value' && ['VLiteral'].includes(node.type));
      if (isName && typeof value === 'string') for (const name of spellingsOf(value)) names.used.add(name);
      else if (!LINKS.has(key))
        for (const child of [value].flat().filter(isNode)) visit(child, isBound || isTwoWayBinding(node));
    }
  };
  for (const root of file.markup?.roots.filter(isNode) ?? []) visit(root, false);
  return names;
});
