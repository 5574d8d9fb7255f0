import type { File } from '../context/file.js';
import type { Node } from './ast.js';

/** The nodes directly below `node`, in source order. */
export function childrenOf(file: File, node: Node): Node[] {
  const children: Node[] = [];
  // The visitor keys name the properties that hold nodes.
  const properties = node as unknown as Record<string, Node | (Node | null)[] | null | undefined>;
  for (const key of file.sourceCode.visitorKeys[node.type] ?? []) {
    const child = properties[key];
    if (Array.isArray(child)) {
      for (const item of child) if (item) children.push(item);
    } else if (child) children.push(child);
  }
  return children;
}

/** Visits `root` and the nodes below it in source order, and leaves out what is below a node for which `visit` is false. */
export function walk(file: File, root: Node, visit: (node: Node) => boolean): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!visit(node) || node.type === 'Identifier' || node.type === 'Literal') continue;
    for (const child of childrenOf(file, node).reverse()) pending.push(child);
  }
}

/** Every node of a small expression, itself included, in source order. */
export function partsOf(file: File, node: Node): Node[] {
  const parts: Node[] = [];
  walk(file, node, (part) => parts.push(part) > 0);
  return parts;
}
