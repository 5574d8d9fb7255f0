import type { File } from '../../analysis/context/file.js';
import { MAX_USES } from '../../analysis/context/limits.js';
import { isSameReference, readsOf, variableOf } from '../../analysis/scope/variables.js';
import { unitOf, within } from '../../analysis/syntax/ancestors.js';
import { lastName, statementsOf, unwrap, type Node } from '../../analysis/syntax/ast.js';
import { completionOf } from '../../analysis/syntax/completion.js';
import { contentsOf } from '../../analysis/syntax/unit-steps.js';
import { useOf } from '../../analysis/syntax/uses.js';

/** The stretch of code whose running depends on a test that `node` is part of. */
function guardedRangeOf(file: File, node: Node): [number, number] {
  let test = node;
  while (
    test.parent &&
    (test.parent.type === 'LogicalExpression' ||
      test.parent.type === 'UnaryExpression' ||
      test.parent.type === 'BinaryExpression' ||
      unwrap(test.parent) !== test.parent)
  )
    test = test.parent;
  const owner = test.parent && 'test' in test.parent && test.parent.test === test ? test.parent : test;
  const isEarlyExit =
    owner.type === 'IfStatement' && statementsOf(owner.parent) && !completionOf(file, owner.consequent).normal;
  return [node.range[1], isEarlyExit ? owner.parent.range[1] : owner.range[1]];
}

/** Whether a test only makes sure that a function is there: the code that it guards calls the function, or hands it on. */
export function guardsItsOwnUse(file: File, node: Node): boolean {
  const range = guardedRangeOf(file, node);
  const variable = variableOf(file, node);
  const candidates = variable
    ? within(readsOf(file, variable), range, MAX_USES)
    : within(contentsOf(file, unitOf(file, node)).members, range).filter(
        (member) => lastName(member) === lastName(node),
      );
  const [guarded, text] = [file.sourceCode.text.slice(...range), file.sourceCode.getText(node)];
  const isUsedInCallback = !variable && guarded.includes(`${text}(`);
  const isRendered = guarded.includes(`<${text}`);
  return (
    isUsedInCallback ||
    isRendered ||
    candidates.slice(0, MAX_USES).some((use) => isSameReference(file, use, node) && useOf(use).kind !== 'tested')
  );
}

/** Whether text that a function is put into is its source code on purpose, as for a worker or a page script. */
export function isPrintedAsSource(file: File, text: Node): boolean {
  const written = file.sourceCode.getText(text.parent?.type === 'BinaryExpression' ? text.parent : text);
  const context = file.sourceCode.lines
    .slice(text.loc.start.line - 1, text.loc.start.line)
    .join('')
    .slice(0, text.loc.start.column)
    .slice(-120);
  return (
    /\)\s*(?:\(|\.(?:call|apply)\b)|\b(?:const|let|var|function|return)\s|<script/.test(written) ||
    /source|script|code|worker|blob|eval|function|src|hash|serial/i.test(context)
  );
}
