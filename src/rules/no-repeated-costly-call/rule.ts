import { nameOf } from '../../analysis/scope/name-words.js';
import {
  contains,
  isPlainPath,
  lastName,
  lastNameNode,
  lineOf,
  methodCallOf,
  type Call,
  type Node,
} from '../../analysis/syntax/ast.js';
import { loopCallOf, runsOnce, servesLoop } from '../../analysis/values/call-frequency.js';
import { loopAround } from '../../analysis/values/loops.js';
import { LOCALE_METHODS } from '../../catalogues/intl.js';
import { INTL_BUILDER_NAMES } from '../../catalogues/last-names.js';
import { createRule, nameList } from '../../create-rule.js';
import { textOf } from '../../fixes/edit.js';
import { buildOutsideHelper, computeAtFirstCall, computeOutsideLoop } from './compute-once.js';
import { costlyCallAt, possiblyCostlyCallsOf, reuseOf, takesValueOfPass, type CostlyCall } from './costly-calls.js';
import { isInsideOneOf, twinsAmong } from './equal-calls.js';
import { helperBuilding, repeatingLoopOf, repeatsOnOnePath } from './repetition.js';

export default createRule({
  name: 'no-repeated-costly-call',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Disallow running a costly call again with the same inputs',
      preset: 'recommended',
      strictOptions: { helpers: true },
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          costlyFunctions: nameList('More functions that are costly, and give the same result for the same arguments.'),
          helpers: {
            type: 'boolean',
            description: 'Report a helper that builds an `Intl` formatter from constants, wherever it is called from.',
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ costlyFunctions: new Array<string>(), helpers: false }],
    messages: {
      everyPass:
        '`{{name}}` repeats the same work on every pass of the loop on line {{line}}. Compute it once, before the loop.',
      hiddenFormatter:
        'With options, `{{name}}` builds the same `Intl` object on every pass of the loop on line {{line}}. Build it once, before the loop.',
      statefulRegex:
        'This regex is compiled on every pass of the loop on line {{line}}. Build it once, without the `g` or `y` flag, which would carry `lastIndex` from pass to pass.',
      twice: '`{{name}}` repeats the work that line {{line}} has just done. Keep the first result in a variable.',
      helperInLoop:
        '`{{helper}}` builds the same `Intl` object on every call, and line {{line}} calls it in a loop. Build it once, outside `{{helper}}`.',
      helper:
        '`{{helper}}` builds the same `Intl` object on every call, which is slow. Build it once, outside `{{helper}}`.',
      repair: 'Compute it once. Check that no code in between changes its inputs or its result.',
    },
  },
  check({ file, options, report }) {
    const reported: Call[] = [];
    const twinned = new Set<Node>();

    const nameIn = (call: Call): string =>
      `${call.type === 'NewExpression' ? 'new ' : ''}${isPlainPath(call.callee) ? textOf(file, call.callee).replace(/\s+/g, '') : (lastName(call.callee) ?? 'call')}`;
    const calleeToUnderline = (call: Call): Node =>
      isPlainPath(call.callee) ? call.callee : lastNameNode(call.callee);

    function checkInLoop(costly: CostlyCall): boolean {
      const { call, cost } = costly;
      const repeat = repeatingLoopOf(file, costly);
      const reuse = repeat && reuseOf(file, costly);
      if (!repeat || reuse === 'fresh' || reuse === 'returned') return false;
      report({
        node: calleeToUnderline(call),
        messageId: reuse === 'stateful' ? 'statefulRegex' : cost.kind === 'locale' ? 'hiddenFormatter' : 'everyPass',
        data: {
          name: nameIn(call),
          line: lineOf(repeat.loop.callback ? lastNameNode(repeat.loop.node.callee) : repeat.loop.node),
        },
        repair: reuse === 'stateful' ? undefined : computeOutsideLoop(file, costly, repeat, reuse === 'fine'),
      });
      return true;
    }

    function checkInHelper(costly: CostlyCall): boolean {
      const helper = helperBuilding(file, costly);
      const reuse = helper && reuseOf(file, costly);
      const name = helper && nameOf(helper);
      if (!helper || !name || reuse === 'fresh' || reuse === 'returned' || runsOnce(file, helper)) return false;
      const loopCall = loopCallOf(file, helper);
      if (!loopCall && (!options.helpers || servesLoop(file, costly.call))) return false;
      const data = { helper: name, line: lineOf(loopCall ?? helper) };
      report({
        node: calleeToUnderline(costly.call),
        messageId: loopCall ? 'helperInLoop' : 'helper',
        data,
        repair: buildOutsideHelper(file, costly),
      });
      return true;
    }

    /** Reports a call that a loop or a helper repeats, and tells whether it may still be repeated on one path. */
    function checkAlone(call: Call): boolean {
      const last = reported.at(-1);
      // The repair of a call takes the calls inside it along.
      if (last && contains(last, call) && !LOCALE_METHODS.has(methodCallOf(last)?.name ?? '')) return false;
      const loop = loopAround(file, call);
      const mayBuildIntl = INTL_BUILDER_NAMES.has(lastName(call.callee) ?? '');
      if (!mayBuildIntl && (!loop || takesValueOfPass(file, call, loop))) return true;
      const costly = costlyCallAt(file, call, options.costlyFunctions);
      if (!costly) return false;
      const isReported = (loop !== undefined && checkInLoop(costly)) || (mayBuildIntl && checkInHelper(costly));
      if (isReported) reported.push(call);
      return !isReported && costly.cost.kind !== 'locale';
    }

    function checkTwins(calls: readonly Call[]): void {
      const candidates = calls.filter((call) => !isInsideOneOf(twinned, call));
      const costly = candidates.flatMap((call) => costlyCallAt(file, call, options.costlyFunctions) ?? []);
      for (const repeat of repeatsOnOnePath(file, costly)) {
        const [first, second = first] = repeat.calls;
        for (const { call } of repeat.calls) twinned.add(call);
        report({
          node: calleeToUnderline(second.call),
          messageId: 'twice',
          data: { name: nameIn(second.call), line: lineOf(first.call) },
          repair: computeAtFirstCall(file, repeat),
        });
      }
    }

    twinsAmong(file, possiblyCostlyCallsOf(file, options.costlyFunctions).filter(checkAlone)).forEach(checkTwins);
  },
});
