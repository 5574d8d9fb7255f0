import { calledBy, lastNameNode } from '../../analysis/syntax/ast.js';
import { outlineOf } from '../../analysis/syntax/outline.js';
import { createRule } from '../../create-rule.js';
import { lossesOf } from './dropped-parts.js';
import { forward } from './forward.js';
import { wrapperAt } from './patches-and-decorators.js';

export default createRule({
  name: 'no-lossy-wrapper',
  type: 'problem',
  description: "Disallow patches and decorators that drop the wrapped function's result, `this` or arguments",
  kinds: {
    result: {
      level: 'strict',
      message: 'This wrapper drops the result of `{{name}}`, so its callers get `undefined`. Return the result.',
    },
    this: {
      level: 'strict',
      message:
        'This wrapper calls `{{name}}` without its `this`, so the method loses its object. Use `{{name}}.call(this, …)`.',
    },
    spread: {
      level: 'strict',
      message: 'This wrapper passes all its arguments to `{{name}}` as one list. Spread them with `...`.',
    },
    arguments: {
      level: 'strict',
      message:
        'This wrapper does not pass its arguments on, so `{{name}}` gets `undefined` for them. Forward them all.',
    },
    call: {
      level: 'strict',
      message:
        'This wrapper never calls `{{name}}`, so the wrapped function no longer runs. Call it, or remove `{{name}}`.',
    },
    apply: {
      level: 'strict',
      message:
        'This wrapper passes its `this` and the list of its arguments to `{{name}}` as two arguments. Use `{{name}}.apply`.',
    },
  },
  labels: {
    addApply: 'Use `apply`. Check that `{{name}}` does not take an object and a list.',
    returnResult: 'Return the result of `{{name}}`. Check that callers are meant to get it, or to wait for it.',
    passThis: 'Call `{{name}}` on its object. Check that it is not meant to run without one.',
    spreadArguments: 'Spread the arguments. Check that `{{name}}` does not take one list.',
    passArguments: 'Pass on all the arguments. Check that none is dropped on purpose.',
  },
  check({ file, report }) {
    for (const fn of outlineOf(file).functions) {
      const wrapper = wrapperAt(file, fn);
      if (!wrapper) continue;
      for (const loss of lossesOf(file, wrapper)) {
        const node =
          loss.kind === 'call'
            ? lastNameNode(wrapper.target ?? wrapper.original.identifiers[0] ?? fn)
            : calledBy(loss.call);
        report({
          node,
          messageId: loss.kind,
          data: { name: wrapper.original.name },
          repair: forward(file, wrapper, loss),
        });
      }
    }
  },
});
