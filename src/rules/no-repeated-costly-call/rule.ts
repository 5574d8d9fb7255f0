import { isLargeEachTime } from '../../analysis/behaviour/call-costs.js';
import { nameOf, shortNameOf } from '../../analysis/scope/name-words.js';
import {
  contains,
  isPlainPath,
  lastName,
  lastNameNode,
  methodCallOf,
  type Call,
  type Node,
} from '../../analysis/syntax/ast.js';
import { loopCallOf, runsOnce, servesLoop } from '../../analysis/values/call-frequency.js';
import { loopAround } from '../../analysis/values/loops.js';
import { describePasses, headOf } from '../../analysis/values/passes.js';
import { LOCALE_METHODS } from '../../catalogues/intl.js';
import { INTL_BUILDER_NAMES } from '../../catalogues/last-names.js';
import { createRule, nameList } from '../../create-rule.js';
import { textOf } from '../../fixes/edit.js';
import { buildOutsideHelper, computeAtFirstCall, computeOutsideLoop } from './compute-once.js';
import { costlyCallAt, possiblyCostlyCallsOf, reuseOf, takesValueOfPass, type CostlyCall } from './costly-calls.js';
import { isInsideOneOf, twinsAmong } from './equal-calls.js';
import { helperBuilding, repeatingLoopOf, repeatsOnOnePath } from './repetition.js';
import { mattersTwice, productOf, wasteKindOf } from './waste.js';

export default createRule({
  name: 'no-repeated-costly-call',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Disallow running a costly call again with the same inputs',
      preset: 'recommended',
      strictOptions: { helpers: true, smallRepeats: true },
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
          smallRepeats: {
            type: 'boolean',
            description: 'Report every repeat, also one that is neither large each time nor grows with the data.',
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ costlyFunctions: new Array<string>(), helpers: false, smallRepeats: false }],
    messages: {
      everyPass: '`{{name}}` repeats the same work {{passes}}{{atLine}}. Compute it once, before the loop.',
      formatter:
        '`{{name}}` loads the same locale data {{passes}}{{atLine}}, which takes many times longer than using it. Build it once, before the loop.',
      regex:
        'The same pattern is compiled again {{passes}}{{atLine}}, which takes longer than matching it. Build the regex once, before the loop.',
      large: '`{{name}}` is slow, and runs with the same inputs {{passes}}{{atLine}}. Call it once, before the loop.',
      multiplies:
        '`{{name}}` goes through all of {{data}} again {{passes}}{{atLine}}, so the two sizes multiply. Compute it once, before the loop.',
      hiddenFormatter:
        'With options, `{{name}}` builds the same `Intl` object {{passes}}{{atLine}}, which makes the loop about 25 times slower than with a shared one. Build it once, before the loop.',
      statefulRegex:
        'This regex is compiled again {{passes}}{{atLine}}. Build it once, without the `g` or `y` flag, which would carry `lastIndex` from pass to pass.',
      twice:
        '`{{name}}` repeats the work that an equal call{{atLine}} has just done. Keep the first result in a variable.',
      doubles:
        '`{{name}}` repeats an equal call{{atLine}}, so the work doubles at every level of the recursion. Keep the first result in a variable.',
      helperInLoop:
        '`{{helper}}` builds the same `Intl` object on every call, which takes many times longer than using it, and a loop calls it{{atLine}}. Build it once, outside `{{helper}}`.',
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
      const isLarge = isLargeEachTime(cost);
      const product = isLarge ? undefined : productOf(file, costly, repeat.repeaters);
      if (!isLarge && !product && !options.smallRepeats) return false;
      const loop = product?.loop ?? repeat.loop;
      const data = product && shortNameOf(file, product.data);

      report({
        node: calleeToUnderline(call),
        messageId: reuse === 'stateful' ? 'statefulRegex' : wasteKindOf(file, costly, product),
        data: { name: nameIn(call), passes: describePasses(file, loop), data: data ? `\`${data}\`` : 'its input' },
        other: headOf(loop),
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

      report({
        node: calleeToUnderline(costly.call),
        messageId: loopCall ? 'helperInLoop' : 'helper',
        data: { helper: name },
        other: loopCall,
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
      for (const repeat of repeatsOnOnePath(file, options.smallRepeats ? costly : costly.filter(mattersTwice))) {
        const [first, second = first] = repeat.calls;
        for (const { call } of repeat.calls) twinned.add(call);
        report({
          node: calleeToUnderline(second.call),
          messageId: first.cost.kind === 'helper' && mattersTwice(first) ? 'doubles' : 'twice',
          data: { name: nameIn(second.call) },
          other: first.call,
          repair: computeAtFirstCall(file, repeat),
        });
      }
    }

    twinsAmong(file, possiblyCostlyCallsOf(file, options.costlyFunctions).filter(checkAlone)).forEach(checkTwins);
  },
});
