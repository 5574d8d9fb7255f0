import { isReadableAt } from '../../analysis/behaviour/throwing.js';
import type { File } from '../../analysis/context/file.js';
import { variableOf } from '../../analysis/scope/variables.js';
import { contains, statementsOf, type ClassNode, type Node } from '../../analysis/syntax/ast.js';
import { partsOf } from '../../analysis/syntax/children.js';
import { insertBefore, type Edit, type Repair } from '../../fixes/edit.js';
import { claimOwnName } from '../../fixes/names.js';
import { placeAtTopLevel, withLeadingComments } from '../../fixes/statements.js';
import { indentationAt, styleOf } from '../../fixes/style.js';
import type { LocalClass } from './local-classes.js';

function statementOf(node: ClassNode): Node | undefined {
  if (node.type === 'ClassDeclaration') return node;
  const declaration = node.parent.parent;
  return declaration?.type === 'VariableDeclaration' &&
    declaration.declarations.length === 1 &&
    declaration.kind !== 'var'
    ? declaration
    : undefined;
}

/** The text without `indentation` at the start of its lines, except inside templates and comments. */
function dedented(file: File, [start, end]: [number, number], statement: Node, indentation: string): string {
  const fixed = [
    ...file.sourceCode.getCommentsBefore(statement),
    ...file.sourceCode.getTokens(statement, { includeComments: true }),
  ].filter(({ loc }) => loc.start.line < loc.end.line);
  return file.sourceCode.text
    .slice(start, end)
    .replaceAll(`\n${indentation}`, (match, offset: number) =>
      fixed.some(({ range }) => range[0] < start + offset && start + offset < range[1]) ? match : '\n',
    );
}

/** Moves a class, with its comments, ahead of the top-level statement that holds it. */
export function moveClassOut(
  file: File,
  node: ClassNode,
  { variable, isOnlyInstantiated }: LocalClass,
): Repair | undefined {
  const statement = statementOf(node);
  const place = placeAtTopLevel(file, node);
  if (!statement || !place || !statementsOf(statement.parent) || !claimOwnName(file, variable)) return undefined;
  const eager = [
    node.superClass,
    ...node.body.body.map((element) => ('computed' in element && element.computed ? element.key : null)),
  ];
  const names = eager
    .flatMap((part) => (part ? partsOf(file, part) : []))
    .filter((part) => part.type === 'Identifier' && variableOf(file, part));
  if (
    names.some(
      (name) =>
        !isReadableAt(file, name, place.anchor) ||
        contains(place.anchor, variableOf(file, name)?.identifiers[0] ?? file.sourceCode.ast),
    )
  )
    return undefined;

  const first = withLeadingComments(file, statement);
  const { text } = file.sourceCode;
  const range: [number, number] = [first.range[0], statement.range[1]];
  const { eol } = styleOf(file);
  const moved = dedented(file, range, statement, indentationAt(file, first));
  const gap = /^\s*/.exec(text.slice(range[1], range[1] + 200))?.[0] ?? '';
  const previous = file.sourceCode.getTokenBefore(statement)?.value ?? '';
  // Without semicolons, the class may be all that keeps two statements apart.
  const separator = /^[([`]/.test(text.charAt(range[1] + gap.length)) && !/^[;{]$/.test(previous) ? ';' : '';
  const target = withLeadingComments(file, place.anchor);
  const edits: Edit[] = [
    insertBefore(
      target,
      `${moved}${statement === node || moved.endsWith(';') ? '' : ';'}${eol}${eol}${indentationAt(file, target)}`,
    ),
    { range: [range[0], range[1] + gap.length], text: separator },
  ];
  // Extending an import inside a function is a known way around a circular import.
  const extendsOwn =
    names.every((name) => variableOf(file, name)?.defs[0]?.type === 'ClassName') &&
    (!node.superClass ||
      names.length > 0 ||
      /^(?:\w*Error|Map|Set|Array)$/.test(file.sourceCode.getText(node.superClass)));
  return { edits, isSafe: isOnlyInstantiated && extendsOwn };
}
