import type { TSESTree } from '@typescript-eslint/utils';
import { CONVENTIONAL_NAMES, GLOBAL_OBJECTS, MERGES, PACKAGE_ALIASES } from '../../catalogues/index.js';
import { LODASH_CASING } from '../../catalogues/lodash.js';
import { lastPartOf } from '../../catalogues/table.js';
import { cached, OR_UNKNOWN, recursive } from '../context/answer-cache.js';
import type { File } from '../context/file.js';
import { ANY_KEY, isLiteral, lastName, pathOf, rootOf, type Call, type Node } from '../syntax/ast.js';
import { propertyWritesOf } from '../syntax/property-writes.js';
import { isConstant, patternKeysOf, variableOf, type Variable } from './variables.js';

function moduleName(source: string): string {
  if (source.startsWith('.')) return source;
  const name = source.replace(/^node:/, '');
  const [, single] = /^lodash(?:-es)?[./](\w+)(?:\.js)?$/.exec(name) ?? [];
  if (single && single !== 'fp') return `lodash.${LODASH_CASING.get(single) ?? single}`;
  return PACKAGE_ALIASES.get(name) ?? name;
}

function extended(base: string, keys: readonly string[]): string | undefined {
  if (keys.length === 0) return base;
  if (keys.includes(ANY_KEY)) return undefined;
  return keys.reduce((name, key) => {
    if (GLOBAL_OBJECTS.has(name)) return CONVENTIONAL_NAMES.get(key) ?? key;
    return key === 'default' ? name : `${name}.${key}`;
  }, base);
}

function importedName(specifier: Node): string | undefined {
  if (specifier.type === 'TSImportEqualsDeclaration') {
    const reference = specifier.moduleReference;
    return reference.type === 'TSExternalModuleReference' ? moduleName(reference.expression.value) : undefined;
  }
  if (specifier.parent?.type !== 'ImportDeclaration') return undefined;
  const module = moduleName(specifier.parent.source.value);
  if (specifier.type !== 'ImportSpecifier') return module;
  return extended(module, [
    specifier.imported.type === 'Identifier' ? specifier.imported.name : specifier.imported.value,
  ]);
}

const libraryBehind = recursive((file: File, variable: Variable): string | undefined => {
  const [definition] = variable.defs;
  let name: string | undefined;
  if (definition?.type === 'ImportBinding') name = importedName(definition.node);
  else if (definition?.type === 'Variable' && definition.node.init) {
    const base = libraryName(file, definition.node.init);
    const keys = base !== undefined && isConstant(file, variable) ? patternKeysOf(definition.name) : undefined;
    name = base !== undefined && keys ? extended(base, keys) : undefined;
  }
  return name?.startsWith('.') ? (CONVENTIONAL_NAMES.get(variable.name) ?? name) : name;
}, OR_UNKNOWN);

function rootName(file: File, root: Node): string | undefined {
  if (root.type === 'CallExpression') {
    const [source] = root.arguments;
    const isRequire = root.callee.type === 'Identifier' && root.callee.name === 'require';
    return isRequire && source?.type === 'Literal' && typeof source.value === 'string'
      ? moduleName(source.value)
      : undefined;
  }
  if (root.type !== 'Identifier') return undefined;
  const variable = variableOf(file, root);
  if (!variable || variable.defs[0]?.type === 'Parameter')
    return CONVENTIONAL_NAMES.get(root.name) ?? (variable ? undefined : root.name);
  return variable.defs[0]?.type === 'FunctionName' ? undefined : libraryBehind(file, variable);
}

/**
 * The full name of a global or of something imported, however the file spells it: `JSON.parse`, `fs.statSync`,
 * `lodash.merge`. Anything that the file defines itself has none.
 */
export function libraryName(file: File, node: Node): string | undefined {
  const root = rootOf(node);
  const base = rootName(file, root);
  return base === undefined || root === node ? base : extended(base, pathOf(node).keys);
}

/** Whether the file replaces a library function, so that nothing is known of it. */
const isPatched = cached((file: File, name: string): boolean =>
  propertyWritesOf(file, lastPartOf(name)).some((target) => libraryName(file, target) === name),
);

/** Looks up the callee of `call` in a catalogue. */
export function libraryFact<Fact>(file: File, call: Call, catalogue: ReadonlyMap<string, Fact>): Fact | undefined {
  const name = libraryName(file, call.callee);
  const fact = name === undefined ? undefined : catalogue.get(name);
  return name === undefined || fact === undefined || isPatched(file, name) ? undefined : fact;
}

export function callsOneOf(file: File, call: Call, catalogue: ReadonlySet<string>): boolean {
  return catalogue.has(libraryName(file, call.callee) ?? '');
}

export interface Merge {
  readonly target: Node;
  readonly sources: readonly TSESTree.CallExpressionArgument[];
  readonly isDeep: boolean;
  /** An earlier argument's property beats a later one's, as in lodash `defaults`. */
  readonly firstWins: boolean;
}

/** Reads a call as a merge of objects into a target. */
export function mergeOf(file: File, call: Call): Merge | undefined {
  const fact = call.arguments.length > 1 ? libraryFact(file, call, MERGES) : undefined;
  if (!fact) return undefined;
  const hasDeepFlag = isLiteral(call.arguments[0], true);
  const [target, ...sources] = call.arguments.slice(hasDeepFlag ? 1 : 0);
  if (!target || target.type === 'SpreadElement' || sources.length === 0) return undefined;
  return { target, sources, isDeep: fact.deep || hasDeepFlag, firstWins: fact.firstWins ?? false };
}

/** Whether a call is to one of the names that a user listed: `walk`, `tree.walk`, or the name it is imported by. */
export function callsListed(file: File, call: Call, listed: readonly string[]): boolean {
  if (listed.length === 0) return false;
  const { root, keys } = pathOf(call.callee);
  const written = [root.type === 'Identifier' ? root.name : 'this', ...keys].join('.');
  const imported = libraryName(file, call.callee) ?? '';
  return listed.some(
    (name) => name === lastName(call.callee) || name === written || name === imported || imported.endsWith(`.${name}`),
  );
}
