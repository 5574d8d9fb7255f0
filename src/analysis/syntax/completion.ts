// How a statement can end: normally, or by which jumps.

import type { TSESTree } from '@typescript-eslint/utils';
import { cached, recursive } from '../context/answer-cache.js';
import type { File } from '../context/file.js';
import { firstFrom, startOf } from './ancestors.js';
import { isFunction, isLiteral, isLoopStatement, statementsOf, type Node } from './ast.js';

/** A way out of a statement other than its end. A `return` of a written-out boolean keeps it as `result`. */
interface Jump {
  readonly kind: 'break' | 'continue' | 'return' | 'throw';
  readonly target?: Node | undefined;
  readonly result?: boolean | undefined;
}

interface Completion {
  /** The statement can reach its end. */
  readonly normal: boolean;
  readonly jumps: readonly Jump[];
}

const NORMAL: Completion = { normal: true, jumps: [] };

function joined(a: readonly Jump[], b: readonly Jump[]): readonly Jump[] {
  const isNew = (jump: Jump): boolean =>
    !a.some(({ kind, target, result }) => kind === jump.kind && target === jump.target && result === jump.result);
  return b.some(isNew) ? [...a, ...b.filter(isNew)] : a;
}

function either(a: Completion, b: Completion): Completion {
  return { normal: a.normal || b.normal, jumps: joined(a.jumps, b.jumps) };
}

function then(first: Completion, next: Completion): Completion {
  return first.normal ? { normal: next.normal, jumps: joined(first.jumps, next.jumps) } : first;
}

function targetOf(jump: Node & { label: { name: string } | null }): Node | undefined {
  for (let node = jump.parent; node; node = node.parent) {
    if (!jump.label) {
      if (isLoopStatement(node) || (node.type === 'SwitchStatement' && jump.type === 'BreakStatement')) return node;
    } else if (node.type === 'LabeledStatement' && node.label.name === jump.label.name) {
      let { body } = node;
      while (body.type === 'LabeledStatement') body = body.body;
      return jump.type === 'ContinueStatement' ? body : node;
    }
  }
  return undefined;
}

/** The completion of a loop, `switch` or label, from that of its inside. */
function landing(node: Node, inner: Completion, mayEnd: boolean): Completion {
  const isBroken = inner.jumps.some(({ kind, target }) => kind === 'break' && target === node);
  return { normal: mayEnd || isBroken, jumps: inner.jumps.filter(({ target }) => target !== node) };
}

/** For each position in a list of statements, how the rest of the list can end. */
const tailsOf = cached((file: File, list: Node): Completion[] => {
  const tails = [NORMAL];
  for (const statement of (statementsOf(list) ?? []).toReversed())
    tails.push(then(completionOf(file, statement), tails.at(-1) ?? NORMAL));
  return tails.reverse();
});

function complete(file: File, node: Node): Completion {
  switch (node.type) {
    case 'ReturnStatement':
      return {
        normal: false,
        jumps: [{ kind: 'return', result: [true, false].find((value) => isLiteral(node.argument, value)) }],
      };
    case 'ThrowStatement':
      return { normal: false, jumps: [{ kind: 'throw' }] };
    case 'BreakStatement':
    case 'ContinueStatement':
      return {
        normal: false,
        jumps: [{ kind: node.type === 'BreakStatement' ? 'break' : 'continue', target: targetOf(node) }],
      };
    case 'BlockStatement':
    case 'SwitchCase':
      return tailsOf(file, node)[0] ?? NORMAL;
    case 'IfStatement':
      return either(completionOf(file, node.consequent), node.alternate ? completionOf(file, node.alternate) : NORMAL);
    case 'LabeledStatement': {
      const body = completionOf(file, node.body);
      return landing(node, body, body.normal);
    }
    case 'TryStatement': {
      const block = completionOf(file, node.block);
      const tried = node.handler ? either(block, completionOf(file, node.handler.body)) : block;
      return node.finalizer ? then(completionOf(file, node.finalizer), tried) : tried;
    }
    case 'SwitchStatement': {
      const cases = node.cases.map((clause) => completionOf(file, clause));
      return landing(
        node,
        cases.reduce(either, NORMAL),
        node.cases.every(({ test }) => test) || (cases.at(-1) ?? NORMAL).normal,
      );
    }
    default: {
      if (!isLoopStatement(node)) return NORMAL;
      const isEndless = 'test' in node && (!node.test || isLiteral(node.test, true));
      return landing(node, completionOf(file, node.body), !isEndless);
    }
  }
}

const completionOfCompound = recursive(complete, { inCycle: () => NORMAL, tooDeep: () => NORMAL });

/** How a statement can end. */
export function completionOf(file: File, statement: Node): Completion {
  return statement.type === 'ExpressionStatement' || statement.type === 'VariableDeclaration'
    ? NORMAL
    : completionOfCompound(file, statement);
}

function stepOut(file: File, child: Node, parent: Node, sofar: Completion): Completion {
  const siblings = statementsOf(parent);
  if (siblings) return then(sofar, tailsOf(file, parent)[firstFrom(siblings, child.range[1], startOf)] ?? NORMAL);
  // A callback's `return` goes back to the code around it.
  if (isFunction(parent)) return NORMAL;
  if (isLoopStatement(parent))
    return landing(parent, sofar, sofar.normal || sofar.jumps.some(({ target }) => target === parent));
  switch (parent.type) {
    case 'ReturnStatement':
    case 'ThrowStatement':
      return completionOf(file, parent);
    case 'IfStatement':
      return parent.test === child ? completionOf(file, parent) : sofar;
    case 'LabeledStatement':
    case 'SwitchStatement':
      return landing(parent, sofar, sofar.normal);
    case 'TryStatement':
      return parent.block === child && parent.handler ? either(sofar, completionOf(file, parent.handler.body)) : sofar;
    default:
      return sofar;
  }
}

/** How `ancestor` can end once `node` has run. */
export function completionAfter(file: File, node: Node, ancestor: Node): Completion {
  let completion = NORMAL;
  for (let child = node; child !== ancestor && child.parent; child = child.parent)
    completion = stepOut(file, child, child.parent, completion);
  return completion;
}

/** Whether the clause before a `case` can run on into it. */
export function isFallenInto(file: File, clause: TSESTree.SwitchCase): boolean {
  const before = clause.parent.cases[clause.parent.cases.indexOf(clause) - 1];
  return before !== undefined && completionOf(file, before).normal;
}
