import { outlineOf } from '../../analysis/syntax/outline.js';
import { createRule } from '../../create-rule.js';
import { localClassAt } from './local-classes.js';
import { moveClassOut } from './move-class-out.js';

export default createRule({
  name: 'no-class-per-call',
  type: 'suggestion',
  description: 'Disallow defining a class anew on every call when it captures nothing',
  kinds: {
    perCall: {
      level: 'all',
      message:
        '`{{name}}` is defined anew on every call, which is slow and makes `instanceof` fail between calls. It captures nothing, so move it out of the function.',
    },
  },
  labels: {
    repair:
      'Move `{{name}}` to the top level. Check that no call needs a class of its own, and that its parent is loaded by then.',
  },
  check({ file, report }) {
    for (const node of outlineOf(file).classes) {
      const local = localClassAt(file, node);
      if (!local) continue;
      const { name, identifiers } = local.variable;
      report({
        node: identifiers[0] ?? node,
        messageId: 'perCall',
        data: { name },
        repair: moveClassOut(file, node, local),
      });
    }
  },
});
