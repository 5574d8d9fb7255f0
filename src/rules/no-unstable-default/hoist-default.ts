import type { File } from '../../analysis/context/file.js';
import { wordsOf } from '../../analysis/scope/name-words.js';
import { freeReferencesOf } from '../../analysis/scope/variables.js';
import { lastName, type FunctionNode, type Node } from '../../analysis/syntax/ast.js';
import { partsOf } from '../../analysis/syntax/children.js';
import { effectsOf } from '../../analysis/values/effects-on-values.js';
import { isEmptyContainer } from '../../analysis/values/sizes.js';
import { replace, textOf, type Repair } from '../../fixes/edit.js';
import { freshName } from '../../fixes/names.js';
import { placeAtTopLevel, withStatements, wouldBeGlobal } from '../../fixes/statements.js';

/** Moves a default that depends on nothing to one constant of the module. */
export function hoistDefault(file: File, value: Node, dependency: Node, render: FunctionNode): Repair | undefined {
  const isLiteralData = partsOf(file, value).every(
    ({ type }) => type !== 'CallExpression' && type !== 'ThisExpression',
  );
  const isOfProgram = freeReferencesOf(file, value).some(({ resolved }) => resolved?.defs.length);
  const isEmpty = isEmptyContainer(file, value);
  const place = placeAtTopLevel(file, render);
  const isMutated = effectsOf(file, value).some(({ kind }) => kind === 'mutated');
  if (!place || wouldBeGlobal(file, place) || !isLiteralData || isOfProgram || isMutated) return undefined;
  // Away from its place, TypeScript widens a literal's type.
  if (file.isTypeScript && (!isEmpty || value.type === 'NewExpression')) return undefined;
  const words = wordsOf(lastName(dependency) ?? '').filter((word) => word !== 'default');
  const name = freshName(
    file,
    (isEmpty ? ['empty', 'no'] : ['default']).map((prefix) => [prefix, ...words].join('_').toUpperCase()),
    place.scope,
  );
  if (!name) return undefined;
  const type = file.isTypeScript && value.type === 'ArrayExpression' ? ': never[]' : '';
  return {
    edits: withStatements(file, place, [`const ${name}${type} = ${textOf(file, value)}`], [replace(value, name)]),
    // `{}` takes its type from the value that it stands in for, unless an annotation says what that is.
    isSafe: !file.isTypeScript || type !== '',
    moves: { nodes: [value], to: place.anchor },
  };
}
