import type { Node } from '../../analysis/syntax/ast.js';
import { createRule, nameList } from '../../create-rule.js';
import { bindPerPass } from './bind-per-pass.js';
import { capturesOf } from './captures.js';

export default createRule({
  name: 'no-loop-variable-capture',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow functions that run later and read a variable which the loop overwrites',
      preset: 'recommended',
      hasAutofix: true,
    },
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          synchronousCallers: nameList(
            'More functions and methods that are done with their callback when they return.',
          ),
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ synchronousCallers: new Array<string>() }],
    messages: {
      seesLastValue:
        '`{{name}}` changes on every pass{{atLine}}, but this code runs later, so it sees only the last value. Give each pass its own `{{name}}`.',
      repair: 'Give each pass its own `{{name}}`. Check that this code is not meant to see the latest value.',
    },
  },
  check({ file, options, report }) {
    const groups = capturesOf(file, options.synchronousCallers);
    if (groups.length === 0) return;
    const repairs = bindPerPass(file, groups);
    for (const captures of groups) {
      const reported = new Set<Node>();
      for (const capture of captures) {
        if (reported.has(capture.lateUnit)) continue;
        reported.add(capture.lateUnit);
        const data = { name: capture.variable.name };
        report({
          node: capture.read,
          messageId: 'seesLastValue',
          data,
          other: capture.overwrite,
          repair: repairs.get(capture),
        });
      }
    }
  },
});
