import type { File } from '../../analysis/context/file.js';
import { isCertainIn, precedes } from '../../analysis/flow/order.js';
import { isSameReference, statementWriting, variableOf, writesOf } from '../../analysis/scope/variables.js';
import { unitOf, within } from '../../analysis/syntax/ancestors.js';
import {
  ANY_KEY,
  calledBy,
  isBefore,
  isFunction,
  isLiteral,
  isPlainPath,
  keyOf,
  lastName,
  pathOf,
  rootOf,
  statementsOf,
  unwrap,
  type Assignment,
  type Call,
  type FunctionNode,
  type Node,
} from '../../analysis/syntax/ast.js';
import { writerOf } from '../../analysis/syntax/property-writes.js';
import { contentsOf } from '../../analysis/syntax/unit-steps.js';
import { callsNamed } from '../../analysis/values/call-index.js';
import { passesOwnParameters } from '../../analysis/values/callers.js';
import { modelOfThis } from '../../analysis/values/class-index.js';
import { memberOf } from '../../analysis/values/class-model.js';
import { modelOf } from '../../analysis/values/known-values.js';
import { RESTORERS } from '../../catalogues/words.js';

/** A function that is assigned to a name or path, and calls that same name or path on every run. */
export interface SelfCall {
  readonly fn: FunctionNode;
  /** The expressions in it that name the function being replaced. The first one always runs. */
  readonly references: readonly Node[];
}

function namesTarget(file: File, node: Node, target: Node, fn: FunctionNode): boolean {
  const isOwnThis = fn.type === 'FunctionExpression' && rootOf(node).type === 'ThisExpression';
  if (!isOwnThis) return isSameReference(file, node, target);
  // Inside `object.method = function () { … }`, `this.method` is the new function too.
  return (
    target.type === 'MemberExpression' &&
    pathOf(node).keys.length === 1 &&
    lastName(node) === keyOf(target) &&
    keyOf(target) !== ANY_KEY
  );
}

export function selfCallIn(file: File, { left, right, operator }: Assignment): SelfCall | undefined {
  const fn = unwrap(right);
  const target = unwrap(left);
  if (operator !== '=' || !isFunction(fn) || fn.generator) return undefined;
  // Reanimated copies what a `'worklet'` captures when the function is made.
  const [first] = statementsOf(fn.body) ?? [];
  if (first?.type === 'ExpressionStatement' && isLiteral(first.expression, 'worklet')) return undefined;
  const name = lastName(target);
  const isCalledInside = (called: string): boolean =>
    within(callsNamed(file, called), fn.range).some((call) => lastName(calledBy(call)) === name);
  if (name === undefined || ![name, 'call', 'apply'].some(isCalledInside)) return undefined;
  const { steps, pauses } = contentsOf(file, fn);
  const calls = steps.filter(
    (step): step is Call =>
      step.type === 'CallExpression' &&
      lastName(calledBy(step)) === name &&
      namesTarget(file, calledBy(step), target, fn),
  );
  // With the same arguments and nothing else going on, a call under a condition makes no progress either.
  const certain = calls.find(
    (call) => isCertainIn(file, call, fn.body) || (steps.length === 1 && passesOwnParameters(file, fn, [call])),
  );
  if (!certain || pauses.some((pause) => isBefore(pause, certain))) return undefined;
  // A function that first replaces itself, as a lazy definition does, calls the replacement.
  const isReplaced =
    steps.some(
      (step) =>
        step.type === 'AssignmentExpression' && isBefore(step, certain) && namesTarget(file, step.left, target, fn),
    ) ||
    steps.some((step) => step.type === 'MemberExpression' && writerOf(step) && namesTarget(file, step, target, fn));
  const mayRestore = steps.some(
    (step) => step.type === 'CallExpression' && isBefore(step, certain) && RESTORERS.test(lastName(step.callee) ?? ''),
  );
  return isReplaced || mayRestore
    ? undefined
    : { fn, references: [certain, ...calls.filter((call) => call !== certain)].map(calledBy) };
}

/** What is known of the function that an assignment replaces: that there is one, that there may be, or that there is none. */
export function previousValueOf(
  file: File,
  assignment: Assignment,
  { fn, references: [first] }: SelfCall,
): 'known' | 'none' | 'possible' {
  const target = unwrap(assignment.left);
  if (target.type === 'MemberExpression') {
    const model =
      modelOf(file, target.object) ?? (target.object.type === 'ThisExpression' ? modelOfThis(file, target) : undefined);
    const member = model && memberOf(model, keyOf(target));
    if (member?.definition === target) return member.value ? 'none' : 'known';
    if (member && member.kind !== 'accessor') return 'known';
    // A function that is kept in a namespace may be meant for quite another `this`.
    const isByOwnThis =
      fn.type === 'FunctionExpression' && first !== undefined && rootOf(first).type === 'ThisExpression';
    return isPlainPath(target.object) &&
      (!isByOwnThis || (model ? model.form !== 'object' : lastName(target.object) === 'prototype'))
      ? 'possible'
      : 'none';
  }
  const variable = variableOf(file, target);
  const type = variable?.defs[0]?.type;
  if (!variable || type === 'Parameter' || type === 'FunctionName') return variable ? 'known' : 'possible';
  const others = writesOf(file, variable)
    .map(statementWriting)
    .filter((write) => write !== assignment);
  if (others.some((write) => precedes(file, write, assignment))) return 'known';
  return others.some((write) => isBefore(write, assignment) || unitOf(file, write) !== unitOf(file, assignment))
    ? 'possible'
    : 'none';
}
