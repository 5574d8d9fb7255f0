// The rows of the record that stay in `recommended` whatever their verdicts.
import type { Row } from './record.js';

interface Exemption extends Pick<Row, 'rule' | 'label'> {
  reason: string;
}

/** Only the textbook forms of the three main rules belong here: a user who tries one must see it reported. */
export const EXEMPTIONS: Exemption[] = [
  {
    rule: 'no-loop-variable-capture',
    label: 'seesLastValue',
    reason: 'A `var` counter that a timer reads is the textbook captured loop variable.',
  },
  {
    rule: 'no-mutable-default-state',
    label: 'fallback',
    reason: 'Writing to a shared default parameter is the textbook mutable default.',
  },
  {
    rule: 'no-mutable-default-state',
    label: 'target',
    reason: '`Object.assign(DEFAULTS, options)` is the textbook way to overwrite the defaults.',
  },
  {
    rule: 'no-mutable-default-state',
    label: 'source',
    reason: 'A shallow copy whose nested objects stay shared is the textbook half-cure of a shared default.',
  },
  {
    rule: 'no-repeated-costly-call',
    label: 'formatter, autofixed',
    reason: 'A formatter that is built for every item is the textbook repeated costly call.',
  },
];
