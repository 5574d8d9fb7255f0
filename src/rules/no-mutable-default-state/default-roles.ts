// The ways in which an expression serves as a default.

import type { File } from '../../analysis/context/file.js';
import { MAX_USES } from '../../analysis/context/limits.js';
import { conditionsOf, implied, presenceIn } from '../../analysis/flow/conditions.js';
import { callsOneOf, libraryFact, mergeOf, type Merge } from '../../analysis/scope/library-names.js';
import { hasWord, hasWordOnPath } from '../../analysis/scope/name-words.js';
import { ownScopesOf } from '../../analysis/scope/scopes.js';
import { isSameReference, readsOf } from '../../analysis/scope/variables.js';
import { unitOf } from '../../analysis/syntax/ancestors.js';
import {
  callTo,
  chainFrom,
  isCall,
  isNullish,
  isPlainPath,
  keyOf,
  lastName,
  methodCallOf,
  pathOf,
  unwrap,
  wrapped,
  type Assignment,
  type Node,
} from '../../analysis/syntax/ast.js';
import { outlineOf } from '../../analysis/syntax/outline.js';
import { finalUseOf, isUnused, useOf } from '../../analysis/syntax/uses.js';
import { callsAmong } from '../../analysis/values/call-index.js';
import { calleeOf } from '../../analysis/values/known-values.js';
import { COPYING_METHODS, READING_METHODS, STORING_METHODS } from '../../catalogues/ecmascript-methods.js';
import { COPIERS, HOLDERS, LIBRARY_FUNCTIONS } from '../../catalogues/index.js';
import { COPYING_NAMES } from '../../catalogues/last-names.js';
import { START_WORDS } from '../../catalogues/words.js';

/** The way in which an expression serves as a default. */
export type DefaultRole =
  /** It stands in for something that is missing: `missing`, where that is written out. */
  | { readonly kind: 'fallback'; readonly missing: Node | undefined }
  | { readonly kind: 'target'; readonly merge: Merge }
  /** A shallow copy is made of it. */
  | { readonly kind: 'source' }
  /** It is named as a template, and is used as it is: as a first value, an alias, a reset or a new entry. */
  | { readonly kind: 'start' };

const SOURCE: DefaultRole = { kind: 'source' };

/** Whether a condition says that `subject`, or the argument behind it, was left out. */
function saysMissing(file: File, test: Node, holds: boolean, subject: Node): boolean {
  return implied(test, holds).some((condition) => {
    const presence = presenceIn(condition);
    const tested =
      presence && unwrap(presence.subject.type === 'AssignmentExpression' ? presence.subject.left : presence.subject);
    if (presence && tested && isSameReference(file, tested, subject)) return !presence.isPresent;
    // Other tests of it, as in `isObject(x) ? x : D` and `x === null || x === undefined`, have no one spelling.
    const words = new Set(file.sourceCode.getText(condition.test).match(/[\p{ID_Continue}$]+/gu));
    const { root, keys } = pathOf(subject);
    const name = keys.at(-1) ?? lastName(root) ?? '';
    // A test of `value` says nothing of `this.value`.
    if (root.type === 'ThisExpression' && !words.has('this')) return words.has('arguments');
    return (
      words.has('arguments') ||
      ((words.has(name) || lastName(root) === 'arguments') &&
        (condition.test.type === 'LogicalExpression' ||
          (isCall(condition.test) &&
            /nil|null|undef|empty|missing/i.test(lastName(condition.test.callee) ?? '') === condition.holds) ||
          words.has('in') ||
          words.has('instanceof')))
    );
  });
}

function roleInCall(file: File, node: Node): DefaultRole | undefined {
  const use = useOf(node);
  if (use.kind === 'member')
    return callTo(use.member) && READING_METHODS.get(keyOf(use.member))?.shares === 'elements' ? SOURCE : undefined;
  if (use.kind !== 'argument') return undefined;
  const merge = mergeOf(file, use.call);
  if (!merge) {
    const shares = libraryFact(file, use.call, LIBRARY_FUNCTIONS)?.shares;
    return shares === 'entries' || (shares === 'elements' && lastName(use.call.callee) !== 'values')
      ? SOURCE
      : undefined;
  }
  if (merge.target !== wrapped(node)) return SOURCE;
  const result = useOf(use.call);
  const isStoredBack = result.kind === 'bound' && isSameReference(file, result.target, node);
  return isUnused(use.call) || isStoredBack ? undefined : { kind: 'target', merge };
}

function isNamedAsTemplate(node: Node): boolean {
  return hasWordOnPath(node, START_WORDS);
}

/** `defaultsByType[type]`. */
export function isEntryOfTemplates(node: Node): boolean {
  return (
    node.type === 'MemberExpression' &&
    isPlainPath(node.object) &&
    isPlainPath(node.property) &&
    isNamedAsTemplate(node.object)
  );
}

/** Whether a value goes on under another name, or into a container or a function of the file. */
function isUsedAsItIs(file: File, node: Node): boolean {
  const use = finalUseOf(node);
  if (use.kind !== 'argument') return ['bound', 'contained', 'field', 'returned'].includes(use.kind);
  const { call } = use;
  return (
    STORING_METHODS.has(methodCallOf(call)?.name ?? '') ||
    libraryFact(file, call, HOLDERS) !== undefined ||
    calleeOf(file, call) !== undefined
  );
}

/** The uses of the variables that are named as templates, with the paths that start there. */
function templateUsesOf(file: File): Node[] {
  const uses: Node[] = [];
  for (const { variables } of ownScopesOf(file))
    for (const variable of variables)
      if (hasWord(variable.name, START_WORDS) && variable.defs.length > 0 && variable.references.length <= MAX_USES)
        uses.push(...readsOf(file, variable).map(chainFrom));
  return uses;
}

/** Whether, and how, a name or a path is used as a default. */
export function defaultRoleOf(file: File, node: Node): DefaultRole | undefined {
  return (
    roleByOperator(file, node) ?? (isNamedAsTemplate(node) && isUsedAsItIs(file, node) ? { kind: 'start' } : undefined)
  );
}

function roleByOperator(file: File, node: Node): DefaultRole | undefined {
  const outer = wrapped(node);
  const { parent } = outer;
  switch (parent?.type) {
    case 'AssignmentPattern':
      return parent.right === outer ? { kind: 'fallback', missing: undefined } : undefined;
    case 'LogicalExpression':
      return parent.right === outer && parent.operator !== '&&'
        ? { kind: 'fallback', missing: parent.left }
        : undefined;
    case 'ConditionalExpression': {
      const other = parent.consequent === outer ? parent.alternate : parent.consequent;
      const isFallback =
        parent.test !== outer &&
        !isNullish(other) &&
        saysMissing(file, parent.test, parent.consequent === outer, other);
      return isFallback ? { kind: 'fallback', missing: other } : undefined;
    }
    case 'AssignmentExpression': {
      if (parent.right !== outer || unitOf(file, parent).type === 'Program') return undefined;
      const isFallback =
        parent.operator === '||=' ||
        parent.operator === '??=' ||
        (parent.operator === '=' &&
          conditionsOf(file, parent).some(({ test, holds }) => saysMissing(file, test, holds, parent.left)));
      return isFallback ? { kind: 'fallback', missing: parent.left } : undefined;
    }
    case 'SpreadElement':
      return isCall(parent.parent) ? undefined : SOURCE;
    case 'VariableDeclarator':
      return parent.id.type === 'ObjectPattern' && parent.id.properties.at(-1)?.type === 'RestElement'
        ? SOURCE
        : undefined;
    default:
      return roleInCall(file, node);
  }
}

/** A plain assignment sets a default only under a condition. */
function maySetDefault({ operator, parent }: Assignment): boolean {
  if (operator !== '=') return operator === '||=' || operator === '??=';
  const holder = parent.type === 'ExpressionStatement' ? parent.parent : parent;
  return (
    (holder.type === 'BlockStatement' ? holder.parent : holder).type === 'IfStatement' ||
    holder.type === 'LogicalExpression'
  );
}

/** The names and paths that stand where `defaultRoleOf` can find a role. */
export function defaultCandidatesOf(file: File): Node[] {
  const found: Node[] = [];
  const add = (node: Node): void => {
    if (isPlainPath(node)) found.push(node);
  };
  const outline = outlineOf(file);
  for (const { right } of outline.defaults) add(right);
  for (const assignment of outline.assignments) if (maySetDefault(assignment)) add(assignment.right);
  for (const { operator, right } of outline.logicals) if (operator !== '&&') add(right);
  for (const branch of outline.branches) {
    if (branch.type === 'IfStatement') continue;
    add(branch.consequent);
    add(branch.alternate);
  }
  for (const { argument } of outline.spreads) add(argument);
  for (const use of templateUsesOf(file)) add(use);
  for (const { id, init } of outline.declarators)
    if (id.type === 'ObjectPattern' && init && id.properties.at(-1)?.type === 'RestElement') add(init);
  for (const call of callsAmong(file, COPYING_NAMES)) {
    const method = methodCallOf(call);
    if (method && COPYING_METHODS.has(method.name)) add(method.receiver);
    else if (callsOneOf(file, call, COPIERS))
      found.push(...call.arguments.filter((each) => isPlainPath(each) || isEntryOfTemplates(each)));
  }
  return [...new Set(found.map(unwrap))];
}
