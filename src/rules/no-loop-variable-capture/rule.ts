import type { Node } from '../../analysis/syntax/ast.js';
import { createRule } from '../../create-rule.js';
import { bindPerPass } from './bind-per-pass.js';
import { capturesOf } from './captures.js';
import { endsCurrent, mayWantLiveValue } from './live-values.js';

export default createRule({
  name: 'no-loop-variable-capture',
  type: 'problem',
  description: 'Disallow functions that run later and read a variable which the loop overwrites',
  hasAutofix: true,
  lists: {
    synchronousCallers: 'More functions and methods that are done with their callback when they return.',
  },
  kinds: {
    seesLastValue: {
      level: 'recommended',
      message:
        '`{{name}}` changes on every pass{{atLine}}, but this code runs later, so it sees only the last value. Give each pass its own `{{name}}`.',
    },
    maySeeLastValue: {
      level: 'strict',
      message:
        '`{{name}}` changes on every pass{{atLine}}, and this code may run after that. Unless it is meant to see the latest value, give each pass its own `{{name}}`.',
    },
  },
  labels: {
    repair: 'Give each pass its own `{{name}}`. Check that this code is not meant to see the latest value.',
  },
  check({ file, lists, report }) {
    const groups = capturesOf(file, lists.synchronousCallers);
    if (groups.length === 0) return;
    const repairs = bindPerPass(file, groups);
    for (const captures of groups) {
      const reported = new Set<Node>();
      for (const capture of captures) {
        const isDoubtful = mayWantLiveValue(file, capture);
        if (reported.has(capture.lateUnit) || (isDoubtful && endsCurrent(capture))) continue;
        reported.add(capture.lateUnit);
        const data = { name: capture.variable.name };
        report({
          node: capture.read,
          messageId: isDoubtful ? 'maySeeLastValue' : 'seesLastValue',
          data,
          other: capture.overwrite,
          repair: repairs.get(capture),
        });
      }
    }
  },
});
