import { lastName, lastNameNode } from '../../analysis/syntax/ast.js';
import { outlineOf } from '../../analysis/syntax/outline.js';
import { callsAmong } from '../../analysis/values/call-index.js';
import { WRAPPER_CALL_NAMES } from '../../catalogues/last-names.js';
import { createRule } from '../../create-rule.js';
import { textOf } from '../../fixes/edit.js';
import { testHitExactly } from './exact-hit-test.js';
import { memosOf } from './hand-written-caches.js';
import {
  canComputeFalsy,
  isCostlyToRepeat,
  isPureComputation,
  omittedInputOf,
  stringifiedObjectOf,
  wrappedFunctionOf,
} from './memo-faults.js';
import { changingInputOf, keepsRejectedEntry, keepsRejection, unkeyedParameterOf } from './other-memos.js';

export default createRule({
  name: 'no-faulty-memo',
  type: 'problem',
  description: 'Disallow hand-written caches that return wrong entries, or fail to remember some',
  hasAutofix: true,
  switches: {
    rejections: 'Report a promise that is stored on first use, and is kept even if it fails.',
    cheapResults:
      'Report a hit test that misses falsy results even where computing them again is not seen to be costly.',
  },
  kinds: {
    omitsInput: {
      level: 'recommended',
      message:
        'The cached value depends on `{{name}}`, but the key does not, so a call with another `{{name}}` gets the first result. Add it to the key.',
    },
    mayOmitInput: {
      level: 'strict',
      message:
        'The cached value is computed from `{{name}}`, but the key is not. If `{{name}}` can differ for one key, add it to the key.',
    },
    staleInput: {
      level: 'strict',
      message:
        'The cached value is made from `{{name}}`, which a setter changes, but the key is not. Add it to the key, or clear the cache.',
    },
    rejectedEntry: {
      level: 'strict',
      option: 'rejections',
      message:
        '`{{name}}` keeps a promise even if it fails, so one failure is the answer for that key from then on. Delete it in a `catch`.',
    },
    objectKey: {
      level: 'recommended',
      message:
        '`{{name}}` becomes the text `[object Object]` in this key, so all objects share one entry. Use its id as the key, or a `WeakMap`.',
    },
    sharedCache: {
      level: 'recommended',
      message:
        'Every `{{name}}` that is wrapped here shares `{{cache}}`, so one function gets the results of another. Create the cache inside the wrapper.',
    },
    firstArgument: {
      level: 'strict',
      message:
        '`{{memoizer}}` goes by the first argument alone, so a call with another `{{name}}` gets the first result. Give it a function that makes the key.',
    },
    keepsRejection: {
      level: 'all',
      option: 'rejections',
      message:
        '`{{name}}` keeps its promise even if that fails, so one failure is the answer for ever. Clear it in a `catch`.',
    },
    missesCheapFalsy: {
      level: 'all',
      option: 'cheapResults',
      message:
        'This test takes a cached `0`, `false` or `null` for a miss, so those results are computed every time. Test whether the entry exists.',
    },
    missesFalsy: {
      level: 'strict',
      message:
        'This test takes a cached `0`, `false` or `null` for a miss, so those results are computed every time. Test whether the entry exists.',
    },
  },
  labels: {
    repair: 'Test whether the entry exists. Check that a falsy result does not mean "try again".',
  },
  check({ file, wants, report }) {
    for (const call of callsAmong(file, WRAPPER_CALL_NAMES)) {
      const parameter = unkeyedParameterOf(file, call);
      const data = { memoizer: lastName(call.callee) ?? 'memoize', name: lastName(parameter ?? call) ?? '' };
      if (parameter) report({ node: lastNameNode(call.callee), messageId: 'firstArgument', data });
    }
    for (const assignment of wants('keepsRejection') ? outlineOf(file).assignments : []) {
      const { left } = assignment;
      if (keepsRejection(file, assignment))
        report({ node: lastNameNode(left), messageId: 'keepsRejection', data: { name: textOf(file, left) } });
    }
    for (const memo of memosOf(file)) {
      const { key, cache, looseTest } = memo;
      const wrapped = wrappedFunctionOf(file, memo);
      const object = stringifiedObjectOf(file, memo);
      const omitted = omittedInputOf(file, memo);
      const changing = wants('staleInput') ? changingInputOf(file, memo) : undefined;
      if (changing) report({ node: changing, messageId: 'staleInput', data: { name: textOf(file, changing) } });
      if (wants('rejectedEntry') && keepsRejectedEntry(file, memo))
        report({ node: lastNameNode(cache), messageId: 'rejectedEntry', data: { name: textOf(file, cache) } });
      if (wrapped)
        report({
          node: lastNameNode(cache),
          messageId: 'sharedCache',
          data: { name: wrapped.name, cache: lastName(cache) ?? '' },
        });
      else if (object) report({ node: object, messageId: 'objectKey', data: { name: textOf(file, object) } });
      else if (omitted)
        report({
          node: key,
          messageId: omitted.collides ? 'omitsInput' : 'mayOmitInput',
          data: { name: omitted.name },
        });
      else if (
        looseTest &&
        canComputeFalsy(file, memo) &&
        (isCostlyToRepeat(file, memo) || isPureComputation(file, memo))
      )
        report({
          node: looseTest,
          messageId: isCostlyToRepeat(file, memo) ? 'missesFalsy' : 'missesCheapFalsy',
          repair: testHitExactly(file, memo, looseTest),
        });
    }
  },
});
