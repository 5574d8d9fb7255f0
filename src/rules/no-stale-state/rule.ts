import { variableOf } from '../../analysis/scope/variables.js';
import { lastName, lastNameNode } from '../../analysis/syntax/ast.js';
import { createRule } from '../../create-rule.js';
import { staleFieldsOf } from './class-state.js';
import { staleReadsOf } from './stale-reads.js';
import { useNewValue } from './use-new-value.js';

export default createRule({
  name: 'no-stale-state',
  type: 'problem',
  description: 'Disallow reading a React state after setting it, as if it had changed already',
  kinds: {
    read: {
      level: 'strict',
      message:
        '`{{setter}}`{{atLine}} changes `{{state}}` only for the next render, so this still gets the old value. Use the value that was set.',
    },
    through: {
      level: 'strict',
      message:
        '`{{name}}` reads `{{state}}`, which `{{setter}}`{{atLine}} changes only for the next render, so it still gets the old value. Pass it the value that was set.',
    },
  },
  labels: {
    repair: 'Use the value that was set. Check that the old one is not wanted here.',
  },
  check({ file, report }) {
    for (const { node, key, set, method } of staleFieldsOf(file)) {
      const data = { name: method ?? key, state: `this.state.${key}`, setter: 'setState' };
      report({ node: lastNameNode(node), messageId: method ? 'through' : 'read', data, other: set });
    }
    for (const stale of staleReadsOf(file)) {
      const { node, state, set } = stale;
      const data = { name: lastName(node) ?? '', state: state.value.name, setter: state.setter.name };
      const messageId = variableOf(file, node) === state.value ? 'read' : 'through';
      report({ node, messageId, data, other: set, repair: useNewValue(file, stale) });
    }
  },
});
