// Whether a function may be meant to see the variable's latest value, and not that of its own pass.

import type { File } from '../../analysis/context/file.js';
import { conditionsOf, isComputedOnFirstUse } from '../../analysis/flow/conditions.js';
import {
  isDeclaredIn,
  isSameReference,
  statementWriting,
  variableOf,
  writesOf,
} from '../../analysis/scope/variables.js';
import { within } from '../../analysis/syntax/ancestors.js';
import { callTo, contains, isBefore, isLoopStatement, keyOf, unwrap, type Node } from '../../analysis/syntax/ast.js';
import { partsOf } from '../../analysis/syntax/children.js';
import { propertyWritesOf } from '../../analysis/syntax/property-writes.js';
import { isInPass, loopAround, repeatedPartOf } from '../../analysis/values/loops.js';
import { passesReaching, passWaits } from '../../analysis/values/passes.js';
import { isInHeader, type Capture } from './captures.js';

/** Whether the variable is the loop's counter or item, or a `var` of its body. Any other has a life outside the loop. */
function isLoopsOwn(file: File, { variable, loop }: Capture): boolean {
  const isDeclaredInPass = variable.defs.some(({ type, node }) => type === 'Variable' && isInPass(loop, node));
  return isDeclaredInPass || writesOf(file, variable).some((write) => isInHeader(loop.node, write));
}

/** Whether a flag or a test lets only one pass make the function, as for a save that is scheduled once. */
function isMadeOnce(file: File, { lateUnit, loop }: Capture): boolean {
  const pass = repeatedPartOf(loop);
  const isState = (part: Node): boolean => {
    if (part.type === 'MemberExpression')
      return propertyWritesOf(file, keyOf(part)).some(
        (write) => contains(pass, write) && isSameReference(file, write, part),
      );
    const variable = variableOf(file, part);
    if (!variable || isDeclaredIn(variable, pass) || variable.defs.some(({ node }) => isInPass(loop, node)))
      return false;
    const writes = within(writesOf(file, variable), pass.range);
    return writes.length > 0 && !writes.some((write) => isInHeader(loop.node, write));
  };
  const isGuarded = conditionsOf(file, lateUnit, pass).some(({ test }) => partsOf(file, test).some(isState));
  return isGuarded || isComputedOnFirstUse(file, lateUnit) || passesReaching(file, lateUnit, loop) === 'one';
}

/** Whether the code after the loop gives the variable a value, other than for a loop of its own. */
function isSetAfterwards(file: File, { variable, loop }: Capture): boolean {
  return writesOf(file, variable).some((write) => {
    if (!isBefore(loop.node, write)) return false;
    const writer = statementWriting(write);
    const header = writer.type === 'VariableDeclarator' ? writer.parent.parent : writer.parent;
    return !isLoopStatement(writer) && header?.type !== 'ForStatement' && !loopAround(file, write);
  });
}

/** Whether the function also reads a copy that its pass has made, and so knows the difference. */
function readsCopyToo(file: File, { variable, lateUnit, loop }: Capture): boolean {
  const isCopy = (value: Node | null | undefined): boolean => {
    const inner = value && unwrap(value);
    if (inner?.type === 'UpdateExpression') return isCopy(inner.argument);
    if (inner?.type === 'BinaryExpression') return isCopy(inner.left) && inner.right.type === 'Literal';
    return inner?.type === 'Identifier' && variableOf(file, inner) === variable;
  };
  return partsOf(file, lateUnit).some((part) => {
    const other = variableOf(file, part);
    const [definition] = other && isDeclaredIn(other, repeatedPartOf(loop)) ? other.defs : [];
    if (definition?.type === 'Variable') return isCopy(definition.node.init);
    const call = definition?.type === 'Parameter' ? callTo(definition.node) : undefined;
    return call?.arguments.some(isCopy) ?? false;
  });
}

export function mayWantLiveValue(file: File, capture: Capture): boolean {
  return (
    !isLoopsOwn(file, capture) ||
    passWaits(file, capture.loop) ||
    isMadeOnce(file, capture) ||
    isSetAfterwards(file, capture) ||
    readsCopyToo(file, capture)
  );
}
