import { perFile } from '../context/answer-cache.js';
import type { File } from '../context/file.js';
import { unitOf } from '../syntax/ancestors.js';
import { callTo, contains, type Node } from '../syntax/ast.js';
import { scopesOf } from './scopes.js';

/** The units that hold a `with` statement or a direct `eval`. */
const dynamicUnitsOf = perFile((file: File): Node[] => {
  const scopes = scopesOf(file);
  const [global] = scopes;
  const references = [...(global?.set.get('eval')?.references ?? []), ...(global?.through ?? [])];
  const evals = references.flatMap(({ identifier }) =>
    identifier.name === 'eval' && callTo(identifier) ? [identifier] : [],
  );
  const withs = scopes.flatMap(({ type, block }) => (type === 'with' ? [block] : []));
  return [...new Set([...evals, ...withs].map((node) => unitOf(file, node)))];
});

/** Whether `with` or `eval` can change what the names at `node` mean. */
export function isScopeUnknown(file: File, node: Node): boolean {
  const own = unitOf(file, node);
  return dynamicUnitsOf(file).some(
    (unit) => unit.type === 'Program' || contains(unit, node) || (own.type !== 'Program' && contains(own, unit)),
  );
}

/** Whether `with` or `eval` anywhere in the file can use its top-level variables unseen. */
export function hasDynamicScope(file: File): boolean {
  return dynamicUnitsOf(file).length > 0;
}
