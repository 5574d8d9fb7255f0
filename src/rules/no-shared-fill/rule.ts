import { lastNameNode, lineOf } from '../../analysis/syntax/ast.js';
import { callsNamed } from '../../analysis/values/call-index.js';
import { createRule } from '../../create-rule.js';
import { fillEachSlot } from './fill-each-slot.js';
import { sharedFillAt } from './shared-fills.js';

export default createRule({
  name: 'no-shared-fill',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow filling every slot of an array with the same mutable object',
      preset: 'recommended',
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [],
    messages: {
      mutated:
        '`fill` puts one and the same object into every slot, so line {{line}} changes them all. Make one per slot with `Array.from`.',
      leaves:
        '`fill` puts one and the same object into every slot, so whoever changes one slot changes them all. Make one per slot with `Array.from`.',
      repair: 'Make a new object for each slot.',
    },
  },
  check({ file, report }) {
    for (const call of callsNamed(file, 'fill')) {
      if (call.type !== 'CallExpression') continue;
      const fill = sharedFillAt(file, call);
      if (!fill) continue;
      const messageId = fill.effect.kind === 'mutated' ? 'mutated' : 'leaves';
      report({
        node: lastNameNode(call.callee),
        messageId,
        data: { line: lineOf(fill.effect.node) },
        repair: fillEachSlot(file, call, fill),
      });
    }
  },
});
