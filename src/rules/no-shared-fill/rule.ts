import { lastNameNode } from '../../analysis/syntax/ast.js';
import { isInTest } from '../../analysis/values/call-frequency.js';
import { callsNamed } from '../../analysis/values/call-index.js';
import { createRule } from '../../create-rule.js';
import { fillEachSlot } from './fill-each-slot.js';
import { sharedFillAt } from './shared-fills.js';

export default createRule({
  name: 'no-shared-fill',
  type: 'problem',
  description: 'Disallow filling every slot of an array with the same mutable object',
  hasAutofix: true,
  switches: {
    anyObject: 'Report an array that leaves the function whatever object fills it, and not only an empty container.',
  },
  kinds: {
    mutated: {
      level: 'recommended',
      message:
        '`fill` puts one and the same object into every slot, so the write to one of them{{atLine}} changes them all. Make one per slot with `Array.from`.',
    },
    anyObject: {
      level: 'all',
      option: 'anyObject',
      message:
        '`fill` puts one and the same object into every slot, so whoever changes one slot changes them all. Make one per slot with `Array.from`.',
    },
    leaves: {
      level: 'all',
      message:
        '`fill` puts one and the same object into every slot, so whoever changes one slot changes them all. Make one per slot with `Array.from`.',
    },
  },
  labels: {
    repair: 'Make a new object for each slot. Check that making it may happen once per slot.',
  },
  check({ file, report }) {
    for (const call of callsNamed(file, 'fill')) {
      if (call.type !== 'CallExpression') continue;
      const fill = sharedFillAt(file, call);
      // A test fills a list to have one of some length.
      if (!fill || (fill.kind === 'anyObject' && isInTest(file, call))) continue;

      report({
        node: lastNameNode(call.callee),
        messageId: fill.kind,
        other: fill.effect.node,
        repair: fillEachSlot(file, call, fill),
      });
    }
  },
});
