import { shortNameOf } from '../../analysis/scope/name-words.js';
import { callTo, lastName, lastNameNode } from '../../analysis/syntax/ast.js';
import { outlineOf } from '../../analysis/syntax/outline.js';
import { useOf } from '../../analysis/syntax/uses.js';
import { isInTest } from '../../analysis/values/call-frequency.js';
import { mayGivePromise, promiseFrom } from '../../analysis/values/promises.js';
import { createRule } from '../../create-rule.js';
import { awaitResult } from './await-result.js';
import { awaitedTwinOf, dropOf } from './dropped-promises.js';
import { earlyCleanUpOf, isSafeToWait } from './early-returns.js';
import { misusesOf } from './misuses.js';

export default createRule({
  name: 'no-missing-await',
  type: 'problem',
  description: 'Disallow using a promise as if it were its result',
  hasAutofix: true,
  kinds: {
    tested: {
      level: 'recommended',
      message:
        '`{{name}}` returns a promise, which is never falsy or `null`, so this test{{atLine}} never sees its result. Await it.',
    },
    property: {
      level: 'recommended',
      message: '`{{name}}` returns a promise, which has no `{{key}}`{{atLine}}. Await it.',
    },
    value: {
      level: 'recommended',
      message: '`{{name}}` returns a promise, which is used{{atLine}} as if it were the result. Await it.',
    },
    cleanUpTooEarly: {
      level: 'recommended',
      message: '`{{name}}` is still at work when `finally` cleans up{{atLine}}. Use `return await`.',
    },
    ignoredCheck: {
      level: 'recommended',
      message: '`{{name}}` is async, so what it throws does not stop the code after it. Await it.',
    },
    noPause: {
      level: 'recommended',
      message: '`{{name}}` only returns a promise to wait for, so on its own it pauses nothing. Await it.',
    },
    cutShort: {
      level: 'recommended',
      message: '`{{name}}` is not awaited, so `process.exit` ends the program before it is done. Await it.',
    },
    maybePromise: {
      level: 'strict',
      message:
        'By its type, `{{name}}` may return a promise, which is used{{atLine}} as if it were the result. Await it.',
    },
    awaitedElsewhere: {
      level: 'strict',
      message:
        'Calls like this one are awaited elsewhere{{atLine}}, but here the result of `{{name}}` is used at once. If it returns a promise, await it.',
    },
  },
  labels: { repair: 'Await it. Check that the code after it may wait.' },
  check({ file, wants, report }) {
    for (const call of outlineOf(file).calls) {
      const isDropped = call.parent.type === 'ExpressionStatement';
      if (useOf(call).kind === 'awaited') continue;

      const promise = mayGivePromise(file, call) ? promiseFrom(file, call) : undefined;
      const twin = !promise && !isDropped && wants('awaitedElsewhere') ? awaitedTwinOf(file, call) : undefined;
      if (!promise && !twin) continue;
      const node = lastNameNode(call.callee);
      const name = shortNameOf(file, call.callee) ?? lastName(call.callee) ?? 'this function';

      if (isDropped) {
        const messageId = promise === 'always' ? dropOf(file, call) : undefined;
        if (messageId)
          report({
            node,
            messageId,
            data: { name },
            repair: awaitResult(file, call, [], true),
          });
        continue;
      }
      // What is awaited may be a builder, with methods of its own.
      const misuses = misusesOf(file, call).filter(
        ({ node: use, kind }) => !twin || kind !== 'property' || !callTo(use.parent ?? use),
      );
      const [first] = misuses;
      const cleanUp = !first && promise === 'always' ? earlyCleanUpOf(file, call) : undefined;
      // A test that passes while it looks at a promise means to.
      if ((!first && !cleanUp) || (first && first.kind !== 'tested' && isInTest(file, call))) continue;
      report({
        node,
        messageId: twin
          ? 'awaitedElsewhere'
          : promise === 'sometimes'
            ? 'maybePromise'
            : (first?.kind ?? 'cleanUpTooEarly'),
        data: { name, key: first?.key ?? '' },
        other: twin ?? cleanUp ?? (first?.node === call ? undefined : first?.node),
        repair: awaitResult(file, call, misuses, promise === 'always' && (!cleanUp || isSafeToWait(call, cleanUp))),
      });
    }
  },
});
