import { lastPartOf } from '../../catalogues/table.js';
import { addTo, perFile } from '../context/answer-cache.js';
import type { File } from '../context/file.js';
import { functionsByKeyOf } from '../scope/function-index.js';
import { libraryName } from '../scope/library-names.js';
import { bySourceOrder } from '../syntax/ancestors.js';
import { lastName, unwrap, type Call } from '../syntax/ast.js';
import { outlineOf } from '../syntax/outline.js';
import { possibleCalleesOf } from './known-values.js';

/** The calls by their callee's last name. One whose callee has no name is under `''`. */
const callsByName = perFile((file: File): ReadonlyMap<string, readonly Call[]> => {
  const byName = new Map<string, Call[]>();
  for (const call of outlineOf(file).calls) addTo(byName, lastName(call.callee) ?? '', call);
  return byName;
});

/** The names that are imported as they are. Most calls go by one, and need no look at their scope. */
function unrenamedImportsOf(file: File): Set<string> {
  const names = new Set<string>();
  for (const statement of file.sourceCode.ast.body)
    for (const specifier of statement.type === 'ImportDeclaration' ? statement.specifiers : [])
      if (specifier.type === 'ImportSpecifier' && lastName(specifier.imported) === specifier.local.name)
        names.add(specifier.local.name);
  return names;
}

/** The calls of library functions that the file knows under another name, by the library's own last name. */
const callsByOriginalName = perFile((file: File): ReadonlyMap<string, readonly Call[]> => {
  const byName = new Map<string, Call[]>();
  const unrenamed = unrenamedImportsOf(file);
  for (const [name, calls] of callsByName(file)) {
    if (unrenamed.has(name)) continue;
    for (const call of calls) {
      const library =
        name === 'default' || unwrap(call.callee).type === 'Identifier' ? libraryName(file, call.callee) : name;
      if (library !== undefined && library !== name && lastPartOf(library) !== name)
        addTo(byName, lastPartOf(library), call);
    }
  }
  return byName;
});

/** Each call once, and ahead of those inside it. */
export function inSourceOrder(calls: Call[]): Call[] {
  return calls.length < 2 ? calls : [...new Set(calls)].sort(bySourceOrder);
}

/** The calls of `name(…)` and `anything.name(…)`, in source order. */
export function callsNamed(file: File, name: string): readonly Call[] {
  return callsByName(file).get(name) ?? [];
}

/** The calls whose callee has one of these last names, as written or in the library that it comes from. */
export function callsAmong(file: File, names: ReadonlySet<string>): Call[] {
  const found: Call[] = [];
  for (const byName of [callsByName(file), callsByOriginalName(file)]) {
    for (const name of byName.size < names.size ? byName.keys() : names) {
      const calls = byName.get(name);
      if (calls && names.has(name)) for (const call of calls) found.push(call);
    }
  }
  return inSourceOrder(found);
}

/** The calls that may run a function of the file. Most of the others need no look at all. */
export const ownCallsOf = perFile((file: File): readonly Call[] => {
  const found: Call[] = [];
  const byKey = functionsByKeyOf(file);
  for (const [name, calls] of callsByName(file)) {
    const mayBeMethod = name === 'call' || byKey.has(name);
    for (const call of calls)
      if ((mayBeMethod || call.callee.type !== 'MemberExpression') && possibleCalleesOf(file, call).length > 0)
        found.push(call);
  }
  return found;
});
