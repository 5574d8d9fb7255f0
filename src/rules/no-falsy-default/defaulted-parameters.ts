import type { TSESTree } from '@typescript-eslint/utils';
import { cached } from '../../analysis/context/answer-cache.js';
import type { File } from '../../analysis/context/file.js';
import { MAX_DERIVATIONS, MAX_USES } from '../../analysis/context/limits.js';
import { hasWord, hasWordOnPath, wordsOf } from '../../analysis/scope/name-words.js';
import {
  isConstant,
  patternKeysOf,
  statementWriting,
  variableOf,
  writesOf,
  type Variable,
} from '../../analysis/scope/variables.js';
import {
  ANY_KEY,
  contains,
  isCall,
  isFunction,
  isLiteral,
  isPlainPath,
  keyOf,
  lastName,
  parametersOf,
  pathOf,
  propertyOf,
  unwrap,
  wrapped,
  type Assignment,
  type Call,
  type FunctionNode,
  type Node,
} from '../../analysis/syntax/ast.js';
import { finalUseOf, isNullTest } from '../../analysis/syntax/uses.js';
import { argumentAt, callersOf, readsOfParameter } from '../../analysis/values/callers.js';
import { constantOf, mayBeConstant } from '../../analysis/values/constants.js';
import { isNeverOfKind, isOfKind, isOfKindIfPresent } from '../../analysis/values/kinds.js';
import { valueOf } from '../../analysis/values/known-values.js';
import { PRIMITIVE_PROPERTIES } from '../../catalogues/ecmascript-methods.js';
import {
  CONFIG_WORDS,
  DETAIL_WORDS,
  OPTION_WORDS,
  SWITCH_VERBS,
  SWITCH_WORDS,
  TEMPLATE_WORDS,
  VALUE_WORDS,
} from '../../catalogues/words.js';

/** A value that a caller sets: a parameter, or a path into one. */
interface Setting {
  /** Where it is known which argument carries it. */
  readonly parameter?: { readonly fn: FunctionNode; readonly index: number; readonly keys: readonly string[] };
}

const LONG_ARGUMENT_LIST = 5;

/** Whether a parameter still holds what was passed, apart from defaults being filled in. */
function isAsPassed(file: File, variable: Variable): boolean {
  return writesOf(file, variable).every((write) => {
    const writer = statementWriting(write);
    if (writer.type !== 'AssignmentExpression') return isFunction(writer);
    const value = unwrap(writer.right);
    return (
      writer.operator === '||=' ||
      writer.operator === '??=' ||
      value.type === 'ObjectExpression' ||
      (value.type === 'LogicalExpression' && variableOf(file, value.left) === variable)
    );
  });
}

function parameterSetting(name: Node, fn: FunctionNode, keys: readonly string[]): Setting {
  const path: string[] = [];
  let parameter = name;
  for (let { parent } = parameter; parent && parent !== fn; parameter = parent, { parent } = parent) {
    if (parent.type === 'Property') path.unshift(lastName(parent.key) ?? ANY_KEY);
    if (parent.type === 'RestElement' || parent.type === 'ArrayPattern') return {};
  }
  return { parameter: { fn, index: parametersOf(fn).indexOf(parameter), keys: [...path, ...keys] } };
}

function settingBehind(file: File, node: Node, below: readonly string[], hops: number): Setting | undefined {
  const inner = unwrap(node);
  if (inner.type === 'LogicalExpression')
    return settingBehind(file, inner.operator === '&&' ? inner.right : inner.left, below, hops);
  if (!isPlainPath(inner)) return undefined;
  const { root, keys: own } = pathOf(inner);
  const keys = [...own, ...below];
  const variable = variableOf(file, root);
  const definition = variable?.defs[0];
  if (variable && definition?.type === 'Parameter' && isFunction(definition.node) && isAsPassed(file, variable))
    return parameterSetting(definition.name, definition.node, keys);
  const init =
    variable && definition?.type === 'Variable' && isConstant(file, variable) && hops < MAX_DERIVATIONS
      ? definition.node.init
      : null;
  const taken = init && definition ? patternKeysOf(definition.name) : undefined;
  const source = init && taken ? settingBehind(file, init, [...taken, ...keys], hops + 1) : undefined;
  const owners = [lastName(root), ...keys].slice(0, -1);
  return source ?? (owners.some((name) => hasWord(name, OPTION_WORDS)) ? {} : undefined);
}

interface DefaultedSetting {
  readonly subject: Node;
  readonly setting: Setting;
  /** The default, if it is a constant. It is never falsy. */
  readonly fallback: unknown;
  readonly isNumber: boolean;
}

function isLogicOrGuard(node: Node): boolean {
  const outer = wrapped(node);
  const { parent } = outer;
  const isDivisor =
    parent?.type === 'BinaryExpression' &&
    (parent.operator === '/' || parent.operator === '%') &&
    parent.right === outer;
  const goesOn = parent?.type === 'LogicalExpression' && parent.operator === '||' && parent.left === node;
  return isDivisor || goesOn || finalUseOf(node).kind === 'tested';
}

/** `config.get('secure')` and `getSetting('secure')`. */
function readsSetting(file: File, { callee, arguments: [key, another] }: Call): boolean {
  return key !== undefined && !another && isOfKind(file, key, 'string') && hasWordOnPath(callee, CONFIG_WORDS);
}

/** Reads `x || d` as a default for a parameter or an option, where `d` is a truthy primitive or may be one. */
export function defaultedSettingAt(
  file: File,
  node: Assignment | TSESTree.LogicalExpression,
  numbers: boolean,
): DefaultedSetting | undefined {
  const left = unwrap(node.left);
  const subject = left.type === 'LogicalExpression' && left.operator !== '??' ? unwrap(left.right) : left;
  const isSwitchByName =
    isLiteral(node.right, true) &&
    subject.type === 'MemberExpression' &&
    hasWord(wordsOf(keyOf(subject))[0], SWITCH_WORDS);
  const isReadFromConfig =
    isLiteral(node.right, true) && subject.type === 'CallExpression' && readsSetting(file, subject);
  if ((isSwitchByName || isReadFromConfig) && !isLogicOrGuard(node))
    return { subject, setting: settingBehind(file, subject, [], 0) ?? {}, fallback: true, isNumber: false };
  if (!isPlainPath(subject) || PRIMITIVE_PROPERTIES.has(lastName(subject) ?? '') || isLogicOrGuard(node))
    return undefined;
  const constant = mayBeConstant(file, node.right) ? constantOf(file, node.right) : undefined;
  const fallback = constant?.value;
  // `DEBUG` in `verbose || DEBUG` is a switch, not a default.
  const isSwitch = fallback === true && node.right.type !== 'Literal' && !hasWord(lastName(node.right), TEMPLATE_WORDS);
  const isNumber =
    numbers &&
    !constant &&
    isPlainPath(node.right) &&
    [subject, node.right].every((side) => isOfKindIfPresent(file, side, 'number'));
  const isOtherValue = isNumber || (subject.type === 'Identifier' && node.right.type === 'MemberExpression');
  if (constant ? !fallback || typeof fallback === 'object' || isSwitch : !isOtherValue) return undefined;
  const setting = settingBehind(file, subject, [], 0);
  return setting && { subject, setting, fallback, isNumber: isNumber || typeof fallback === 'number' };
}

/** Whether `true` in `subject || true` looks like a marker for "no value of its own", and not like a default for a switch. */
export function isTrueASentinel(file: File, fallback: Node, subject: Node, setting: Setting): boolean {
  if (isOfKindIfPresent(file, subject, 'boolean') || callerPassing(file, setting, [false])) return false;
  const words = wordsOf(lastName(subject) ?? '');
  if (isCall(subject) || hasWord(words[0], SWITCH_WORDS)) return false;
  const { root, keys } = pathOf(subject);
  const isOption = [lastName(root), ...keys].slice(0, -1).some((name) => hasWord(name, OPTION_WORDS));
  if (hasWord(words.at(-1), OPTION_WORDS)) return true;
  // Among options, `hideErrors` is a switch, though it ends in such a word.
  const isDetail =
    hasWord(words.at(-1), DETAIL_WORDS) && (words.length === 1 || !(isOption || hasWord(words[0], SWITCH_VERBS)));
  if (isDetail || isNeverOfKind(file, subject, 'boolean', 'undefined')) return true;
  const use = finalUseOf(fallback);
  // `seen[key] = value || true` marks the key as present.
  if (!isOption && use.kind === 'bound' && lastName(use.target) === ANY_KEY) return true;
  return hasWord(lastName(subject), VALUE_WORDS)
    ? use.kind === 'argument'
    : !isOption && (use.kind === 'argument' || keys.length > 1);
}

const callsToLookAt = cached((file: File, fn: FunctionNode) => callersOf(file, fn).calls.slice(0, MAX_USES));

/** A function that also compares a parameter with `undefined` knows the difference, and uses `||` on purpose. */
function tellsMissingApart(file: File, { fn, index, keys }: NonNullable<Setting['parameter']>): boolean {
  const parameter = keys.length === 0 ? parametersOf(fn)[index] : undefined;
  const reads = parameter && readsOfParameter(file, parameter);
  return reads?.some(({ parent }) => isNullTest(parent)) ?? false;
}

/** An argument, or a property of one, by which a caller in the file sets the setting to one of `values`. */
export function callerPassing(file: File, { parameter }: Setting, values: readonly unknown[]): Node | undefined {
  if (parameter && tellsMissingApart(file, parameter)) return undefined;
  for (const call of parameter ? callsToLookAt(file, parameter.fn) : []) {
    const passed = parameter?.keys.reduce<Node | null | undefined>(
      (object, key) => {
        const literal = object && valueOf(file, object);
        return literal?.type === 'ObjectExpression' ? propertyOf(literal, key)?.value : undefined;
      },
      argumentAt(call, parameter.index),
    );
    const constant = passed && constantOf(file, passed);
    // In `refresh(false, true)`, the `false` only fills a place. In the middle of a long list, so do `0` and `''`.
    const isPlaceholder =
      passed?.parent === call &&
      passed !== call.arguments.at(-1) &&
      (constant?.value === false || call.arguments.length >= LONG_ARGUMENT_LIST);
    // An empty text in an object that is kept elsewhere is that object's way to say "not chosen".
    const isUnset = passed && constant?.value === '' && !contains(call, passed);
    if (passed && constant && !isPlaceholder && !isUnset && values.includes(constant.value)) return passed;
  }
  return undefined;
}

/** Whether a value is a boolean that may be left out. On one that is always there, `|| true` forces it on. */
export function isOptionalSwitch(file: File, node: Node): boolean {
  return isOfKindIfPresent(file, node, 'boolean') && !isOfKind(file, node, 'boolean');
}
