// Which functions are React components and hooks.

import { RUN_ONCE_FRAMEWORKS } from '../../catalogues/vue.js';
import { cached, perFile } from '../context/answer-cache.js';
import type { File } from '../context/file.js';
import { packagesOf } from '../scope/library-names.js';
import { nameOf } from '../scope/name-words.js';
import { functionOf } from '../syntax/ancestors.js';
import { callWith, isFunction, lastName, type FunctionNode, type Node } from '../syntax/ast.js';
import { resultsOf } from '../syntax/returns.js';
import { contentsOf } from '../syntax/unit-steps.js';
import { modelOfUnit } from './class-index.js';

const HOOK = /^use[\p{Lu}\d]/u;

export function isHookCall(node: Node | undefined): boolean {
  return node?.type === 'CallExpression' && HOOK.test(lastName(node.callee) ?? '');
}

function isMarkup(node: Node): boolean {
  if (node.type === 'ConditionalExpression') return isMarkup(node.consequent) || isMarkup(node.alternate);
  if (node.type === 'LogicalExpression') return isMarkup(node.right);
  return (
    node.type === 'JSXElement' ||
    node.type === 'JSXFragment' ||
    (node.type === 'CallExpression' &&
      /^(?:createElement|_?jsxs?)$/.test(lastName(node.callee) ?? '') &&
      node.arguments.length > 1)
  );
}

/** Vue and Solid have components and `use…` functions too, but run them once. */
export const rendersAgain = perFile((file: File): boolean => {
  const packages = packagesOf(file);
  return packages.has('react') || !(file.hasTemplate || [...packages].some((name) => RUN_ONCE_FRAMEWORKS.has(name)));
});

/** Whether React runs a function on every render: it is a component, a hook, or a class's `render`. */
export const isRender = cached((file: File, fn: FunctionNode): boolean => {
  if (!rendersAgain(file)) return false;
  const wrapper = callWith(fn);
  const name = nameOf(fn) ?? '';
  const callsHooks = (): boolean => contentsOf(file, fn).steps.some(isHookCall);
  if (HOOK.test(name)) return callsHooks() || /\b(?:p?react)\b/i.test(file.sourceCode.text);
  const isComponentName =
    /^\p{Lu}/u.test(name) ||
    fn.parent.type === 'ExportDefaultDeclaration' ||
    /^(?:memo|forwardRef|observer)$/.test((wrapper && lastName(wrapper.callee)) ?? '');
  return (
    (isComponentName || name === 'render') && (resultsOf(file, fn).some(isMarkup) || (isComponentName && callsHooks()))
  );
});

/** Whether `node` stands in a React component or hook, where a new object on every render is noticed. */
export function isInComponent(file: File, node: Node): boolean {
  for (let fn = functionOf(file, node); isFunction(fn); fn = functionOf(file, fn)) {
    const parent = modelOfUnit(file, fn)?.extends;
    if (
      isRender(file, fn) ||
      (HOOK.test(nameOf(fn) ?? '') && /\.[jt]sx$/.test(file.name)) ||
      (parent && lastName(parent)?.endsWith('Component'))
    )
      return true;
  }
  return false;
}
