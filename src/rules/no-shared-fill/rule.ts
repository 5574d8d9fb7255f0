import { lastNameNode } from '../../analysis/syntax/ast.js';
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
      hasAutofix: true,
      strictOptions: { anyObject: true },
    },
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          anyObject: {
            type: 'boolean',
            description:
              'Report an array that leaves the function whatever object fills it, and not only an empty container.',
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ anyObject: false }],
    messages: {
      mutated:
        '`fill` puts one and the same object into every slot, so the write to one of them{{atLine}} changes them all. Make one per slot with `Array.from`.',
      leaves:
        '`fill` puts one and the same object into every slot, so whoever changes one slot changes them all. Make one per slot with `Array.from`.',
      repair: 'Make a new object for each slot. Check that making it may happen once per slot.',
    },
  },
  check({ file, options, report }) {
    for (const call of callsNamed(file, 'fill')) {
      if (call.type !== 'CallExpression') continue;
      const fill = sharedFillAt(file, call, options.anyObject);
      if (!fill) continue;
      const messageId = fill.effect.kind === 'mutated' ? 'mutated' : 'leaves';
      report({
        node: lastNameNode(call.callee),
        messageId,
        other: fill.effect.node,
        repair: fillEachSlot(file, call, fill),
      });
    }
  },
});
