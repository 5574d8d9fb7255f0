import { possiblyVoidCallsOf, voidnessOf } from '../../analysis/behaviour/signatures.js';
import type { File } from '../../analysis/context/file.js';
import { MAX_WRITES } from '../../analysis/context/limits.js';
import { callsOneOf } from '../../analysis/scope/library-names.js';
import { hasWord } from '../../analysis/scope/name-words.js';
import {
  isPublic,
  readsOf,
  statementWriting,
  variableOf,
  writesOf,
  type Variable,
} from '../../analysis/scope/variables.js';
import {
  calledBy,
  callWith,
  isCall,
  isFunction,
  lastName,
  lastNameNode,
  methodCallOf,
  type Node,
} from '../../analysis/syntax/ast.js';
import { finalUseOf, useOf } from '../../analysis/syntax/uses.js';
import { slotOf } from '../../analysis/values/callback-slots.js';
import { isIgnoredBy, isResultRead } from '../../analysis/values/callers.js';
import { calleeOf } from '../../analysis/values/known-values.js';
import { PROMISE_COMBINATORS } from '../../catalogues/ecmascript.js';
import { COMPLAINT_WORDS, UNDEFINED_TAKERS } from '../../catalogues/words.js';
import { createRule } from '../../create-rule.js';
import { returnLastExpression } from './return-value.js';

/** Whether a list goes to `Promise.all` or its kin, and nothing reads the results. */
function isOnlyWaitedFor(file: File, list: Node): boolean {
  const isList = list.type === 'ArrayExpression' || methodCallOf(list)?.name === 'concat';
  const combinator = isList ? callWith(list) : undefined;
  return (
    combinator !== undefined && callsOneOf(file, combinator, PROMISE_COMBINATORS) && !isResultRead(file, combinator)
  );
}

/** Whether several branches of a dispatch each put their call's result into one variable. `undefined` is the answer of some. */
function takesSeveralResults(file: File, variable: Variable): boolean {
  const isResult = (write: Node): boolean => {
    const writer = statementWriting(write);
    if (writer.type !== 'AssignmentExpression') return false;
    return isCall(writer.right.type === 'AwaitExpression' ? writer.right.argument : writer.right);
  };
  return writesOf(file, variable).slice(0, MAX_WRITES).filter(isResult).length > 1;
}

/** Whether code relies on a value. Passing it on as control flow, or checking that it is `undefined`, does not. */
function isReliedOn(file: File, node: Node): boolean {
  const use = finalUseOf(node);
  // In `!function () {}()`, the operator only makes the function an expression.
  if (node.parent?.type === 'UnaryExpression') return use.kind !== 'discarded' && isReliedOn(file, node.parent);
  switch (use.kind) {
    case 'discarded':
    case 'returned':
      return false;
    case 'awaited':
      return isReliedOn(file, use.to);
    case 'argument':
      return (
        !slotOf(file, node) &&
        !isIgnoredBy(file, use.call, use.index) &&
        !isOnlyWaitedFor(file, use.call) &&
        !UNDEFINED_TAKERS.test(lastName(use.call.callee) ?? '')
      );
    case 'bound': {
      // `function f(id = required('id'))` only complains of a missing argument.
      if (use.by.type === 'AssignmentPattern' && isCall(node) && hasWord(lastName(node.callee), COMPLAINT_WORDS))
        return false;
      // `return (done = finish())` and a result that is only returned later are control flow too.
      const variable = variableOf(file, use.target);
      if (variable && takesSeveralResults(file, variable)) return false;
      const reads = variable ? readsOf(file, variable) : [];
      const isRelevant = (read: Node): boolean => {
        const later = finalUseOf(read);
        return later.kind === 'argument'
          ? !isIgnoredBy(file, later.call, later.index)
          : later.kind !== 'returned' && later.kind !== 'discarded';
      };
      // Compilers keep the result of a module's function in a variable, whether it has one or not.
      const isOfModule = variable !== undefined && !isPublic(file, variable) && isCall(node) && isFunction(node.callee);
      return !slotOf(file, node) && (reads.length === 0 ? !isOfModule : reads.some(isRelevant));
    }
    case 'contained':
      return !isOnlyWaitedFor(file, use.container);
    case 'released':
      return node.parent?.type !== 'YieldExpression' && !slotOf(file, node);
    default:
      return true;
  }
}

export default createRule({
  name: 'no-void-result',
  type: 'problem',
  description: 'Disallow using the result of a function that never returns a value',
  kinds: {
    inFile: {
      level: 'recommended',
      message:
        '`{{name}}`{{atLine}} never returns a value, so this is always `undefined`. Return the value from it, or drop this use.',
    },
    elsewhere: {
      level: 'recommended',
      message:
        '`{{name}}` never returns a value, so this is always `undefined`. Call it on its own, and get the value another way.',
    },
  },
  labels: {
    repair: 'Return the last expression of `{{name}}`. Check that it is the value which is wanted here.',
  },
  check({ file, report }) {
    for (const call of possiblyVoidCallsOf(file)) {
      // `isReliedOn` says the same of these, but only after the callee has been found.
      const { kind } = useOf(call);
      const voidness = kind === 'discarded' || kind === 'returned' ? undefined : voidnessOf(file, call);
      const use = voidness && useOf(call);
      const result = voidness === 'plain' ? call : use?.kind === 'awaited' ? use.to : undefined;
      // In `log(x) || x`, the missing value is what lets the expression go on.
      const goesOn =
        result?.parent?.type === 'LogicalExpression' &&
        result.parent.left === result &&
        result.parent.operator !== '&&' &&
        finalUseOf(result).kind !== 'bound';
      if (!result || goesOn || !isReliedOn(file, result)) continue;
      const fn = calleeOf(file, call);
      const data = { name: lastName(calledBy(call)) ?? 'function' };
      const node = call.callee === fn ? (file.sourceCode.getFirstToken(fn) ?? fn) : lastNameNode(call.callee);
      report({
        node,
        messageId: fn ? 'inFile' : 'elsewhere',
        data,
        other: fn,
        repair: fn && returnLastExpression(file, fn),
      });
    }
  },
});
