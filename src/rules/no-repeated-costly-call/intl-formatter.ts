import type { BuiltInCost } from '../../analysis/behaviour/costly-built-ins.js';
import { inputsOf } from '../../analysis/behaviour/inputs.js';
import type { File } from '../../analysis/context/file.js';
import { variableNamed } from '../../analysis/scope/variables.js';
import { ANY_KEY, keyOf, unwrap, type Call, type Node } from '../../analysis/syntax/ast.js';
import { constantOf } from '../../analysis/values/constants.js';
import { isOfKind } from '../../analysis/values/kinds.js';
import { valueOf } from '../../analysis/values/known-values.js';
import { DATE_FIELDS, NUMBER_OPTIONS, TIME_FIELDS } from '../../catalogues/intl.js';
import { commentsBetween, replaceExpression, textOf, type Edit } from '../../fixes/edit.js';
import { lambda } from '../../fixes/lambdas.js';
import { quoted } from '../../fixes/style.js';

type LocaleCost = Extract<BuiltInCost, { kind: 'locale' }>;

/** How to replace a `localeCompare` or `toLocale…String` call with an `Intl` object. */
export interface Formatter {
  readonly intlClass: 'Intl.Collator' | 'Intl.DateTimeFormat' | 'Intl.NumberFormat';
  readonly construction: string;
  /** It gives what the method gave, for every value that the receiver can have. */
  readonly isEquivalent: boolean;
  /** The call, given the text that stands for the `Intl` object or, for a date, for the function that wraps it. */
  readonly use: (formatter: string) => Edit;
}

function optionKeysOf(file: File, options: Node): string[] | undefined {
  const literal = valueOf(file, options);
  if (literal.type !== 'ObjectExpression') return undefined;
  const keys = literal.properties.map((entry) => {
    if (entry.type !== 'Property') return ANY_KEY;
    const key = keyOf(entry);
    // A field that turns out `undefined` brings the method's own defaults back.
    return (DATE_FIELDS.has(key) || TIME_FIELDS.has(key)) && constantOf(file, entry.value)?.value === undefined
      ? ANY_KEY
      : key;
  });
  return keys.includes(ANY_KEY) ? undefined : keys;
}

/** The date methods add default fields that a formatter does not, unless the options name fields of their own. */
function showsSameFields(method: string, keys: readonly string[]): boolean {
  const hasDate = keys.some((key) => DATE_FIELDS.has(key));
  const hasTime = keys.some((key) => TIME_FIELDS.has(key));
  if (method === 'toLocaleDateString') return !keys.includes('timeStyle') && (hasDate || !hasTime);
  return method === 'toLocaleTimeString' ? hasTime && !keys.includes('dateStyle') : hasDate || hasTime;
}

function intlClassFor(file: File, { receiver, method, settings }: LocaleCost): Formatter['intlClass'] | undefined {
  if (method === 'localeCompare') return 'Intl.Collator';
  const keys = optionKeysOf(file, settings[1]);
  const isDate =
    method !== 'toLocaleString' ||
    isOfKind(file, receiver, 'date') ||
    keys?.some((key) => DATE_FIELDS.has(key) || TIME_FIELDS.has(key));
  if (isDate) return !keys || showsSameFields(method, keys) ? 'Intl.DateTimeFormat' : undefined;
  return isOfKind(file, receiver, 'number') || keys?.some((key) => NUMBER_OPTIONS.has(key))
    ? 'Intl.NumberFormat'
    : undefined;
}

export function formatterFor(file: File, call: Call, cost: LocaleCost): Formatter | undefined {
  const { receiver, method, settings } = cost;
  const intlClass = intlClassFor(file, cost);
  // `value?.toLocaleString()` skips the call, which a formatter can't.
  if (
    !intlClass ||
    call.parent.type === 'ChainExpression' ||
    textOf(file, call.callee).includes('?.') ||
    variableNamed(file, 'Intl', call)
  )
    return undefined;
  const other = method === 'localeCompare' ? call.arguments[0] : undefined;
  const operands = other ? [receiver, other] : [receiver];
  const pieces = [...operands, ...settings];
  const gaps = [call.range[0], ...pieces.flatMap(({ range }) => range), call.range[1]];
  const comments = pieces
    .concat(call)
    .map((_, index) => commentsBetween(file, call, gaps[2 * index] ?? 0, gaps[2 * index + 1] ?? 0))
    .join('');
  const operandText = operands
    .map((operand) =>
      unwrap(operand).type === 'SequenceExpression' ? `(${textOf(file, operand)})` : textOf(file, operand),
    )
    .join(', ');

  const isProven =
    intlClass === 'Intl.Collator'
      ? isOfKind(file, receiver, 'string')
      : isOfKind(file, receiver, intlClass === 'Intl.NumberFormat' ? 'number' : 'date');
  const hasKnownFields = intlClass !== 'Intl.DateTimeFormat' || optionKeysOf(file, settings[1]) !== undefined;
  const methodText = intlClass === 'Intl.Collator' ? '.compare' : intlClass === 'Intl.NumberFormat' ? '.format' : '';
  return {
    intlClass,
    construction: `new ${intlClass}(${settings.map((setting) => textOf(file, setting)).join(', ')})`,
    // The formatter may now be built ahead of the operands, so they must have no effects.
    isEquivalent:
      isProven &&
      hasKnownFields &&
      call.arguments.length === pieces.length - 1 &&
      inputsOf(file, operands, 'value') !== undefined,
    use: (formatter) => replaceExpression(file, call, `${formatter}${methodText}(${comments}${operandText})`),
  };
}

/** A function that formats a date. A formatter throws on an invalid date, where the methods give a text. */
export function dateFunction(file: File, parameter: string, formatter: string): string {
  const typed = file.isTypeScript ? `${parameter}: Date` : parameter;
  return lambda(
    file,
    typed,
    `(isNaN(${parameter}.getTime()) ? ${quoted(file, 'Invalid Date')} : ${formatter}.format(${parameter}))`,
  );
}
