import { isLargeEachTime } from '../../analysis/behaviour/call-costs.js';
import type { File } from '../../analysis/context/file.js';
import { libraryName } from '../../analysis/scope/library-names.js';
import { nameOf, shortNameOf } from '../../analysis/scope/name-words.js';
import { isPlainPath, lastName, lastNameNode, type Call } from '../../analysis/syntax/ast.js';
import { outlineOf } from '../../analysis/syntax/outline.js';
import { mayHaveLoops } from '../../analysis/values/loops.js';
import { describePasses, headOf } from '../../analysis/values/passes.js';
import { createRule } from '../../create-rule.js';
import { loopRepeatingRead } from './awaited-reads.js';
import { cachePerLocale } from './cache-per-locale.js';
import { computeOnce } from './compute-once.js';
import type { CostlyCall } from './costly-calls.js';
import type { HelperRepeat } from './helpers.js';
import { repeatsOf } from './repeats.js';
import { eagerStartValuesOf, startLazily } from './start-values.js';
import { mattersTwice, wasteKindOf } from './waste.js';

const SELDOM_WORTH_IT = { level: 'all', levelIfAutofixed: 'recommended' } as const;

function kindOfHelper(
  file: File,
  costly: CostlyCall,
  { from, loopCall }: HelperRepeat,
): 'everyCall' | 'helper' | 'helperInLoop' | 'helperWork' | 'perLocale' | 'smallHelperWork' {
  if (from === 'locale') return 'perLocale';
  if (!isLargeEachTime(costly.cost)) return 'smallHelperWork';
  if (isIntl(file, costly)) return loopCall ? 'helperInLoop' : 'helper';
  return loopCall ? 'helperWork' : 'everyCall';
}

function isIntl(file: File, { call, cost }: CostlyCall): boolean {
  return cost.kind === 'locale' || libraryName(file, call.callee)?.startsWith('Intl.') === true;
}

function nameIn(file: File, call: Call): string {
  return `${call.type === 'NewExpression' ? 'new ' : ''}${shortNameOf(file, call.callee) ?? lastName(call.callee) ?? 'call'}`;
}

export default createRule({
  name: 'no-repeated-costly-call',
  type: 'suggestion',
  description: 'Disallow running a costly call again with the same inputs',
  hasAutofix: true,
  lists: {
    costlyFunctions: 'More functions that are costly, and give the same result for the same arguments.',
  },
  switches: {
    helpers:
      'Report a function that builds an `Intl` formatter from constants or a locale, reads a file that ships with the code, or calls one of `costlyFunctions` with constants, wherever it is called from.',
    smallRepeats: 'Report every repeat, also one that is neither large each time nor grows with the data.',
  },
  kinds: {
    collator: {
      ...SELDOM_WORTH_IT,
      message:
        '`{{name}}` builds the same `Intl.Collator` {{passes}}{{atLine}}, which makes the sort many times slower. Build one before the sort.',
    },
    formatter: {
      ...SELDOM_WORTH_IT,
      message:
        '`{{name}}` loads the same locale data {{passes}}{{atLine}}, which takes many times longer than using it. Build it once, before the loop.',
    },
    hiddenFormatter: {
      ...SELDOM_WORTH_IT,
      message:
        'With options, `{{name}}` builds the same `Intl` object {{passes}}{{atLine}}, which takes many times longer than using it. Build it once, before the loop.',
    },
    helperInLoop: {
      ...SELDOM_WORTH_IT,
      message:
        'The same `Intl` object is built on every call of {{helper}}, which runs for every item{{atLine}}. That takes many times longer than using it. Build it once, outside.',
    },
    helper: {
      ...SELDOM_WORTH_IT,
      option: 'helpers',
      message:
        'The same `Intl` object is built on every call of {{helper}}, which takes many times longer than using it. Build it once, outside.',
    },
    multiplies: {
      ...SELDOM_WORTH_IT,
      message:
        '`{{name}}` goes through all of {{data}} again {{passes}}{{atLine}}, so the loop takes quadratic time. Compute it once, before the loop.',
    },
    large: {
      level: 'recommended',
      message: '`{{name}}` is slow, and runs with the same inputs {{passes}}{{atLine}}. Call it once, before the loop.',
    },
    doubles: {
      level: 'recommended',
      message:
        '`{{name}}` repeats an equal call{{atLine}}, so the work doubles at every level of the recursion. Keep the first result in a variable.',
    },
    awaitedRead: {
      level: 'recommended',
      message: '`{{name}}` waits for the same answer {{passes}}{{atLine}}. Ask once, before the loop.',
    },
    eagerStart: {
      ...SELDOM_WORTH_IT,
      message:
        '`{{name}}` runs on every render, but only the first one uses its result. Compute it in the first render alone.',
    },
    twice: {
      level: 'strict',
      message: '`{{name}}` is slow, and repeats an equal call{{atLine}}. Keep the first result in a variable.',
    },
    helperWork: {
      level: 'strict',
      message:
        '`{{name}}` is slow, and repeats the same work on every call of {{helper}}, which runs for every item{{atLine}}. Do it once, outside.',
    },
    regex: {
      level: 'all',
      message:
        'The same pattern is compiled again {{passes}}{{atLine}}, which takes longer than matching it. Build the regex once, before the loop.',
    },
    statefulRegex: {
      level: 'all',
      message:
        'This regex is compiled again {{passes}}{{atLine}}. Build it once, and set its `lastIndex` to 0 before each use: with the `g` or `y` flag, it goes on from its last match.',
    },
    everyCall: {
      level: 'none',
      option: 'helpers',
      message: '`{{name}}` is slow, and repeats the same work on every call of {{helper}}. Do it once, outside.',
    },
    perLocale: {
      level: 'all',
      option: 'helpers',
      message:
        'An `Intl` object is built on every call of {{helper}}, which takes many times longer than using it. Keep one for each locale.',
    },
    everyPass: {
      level: 'all',
      option: 'smallRepeats',
      message: '`{{name}}` repeats the same work {{passes}}{{atLine}}. Compute it once, before the loop.',
    },
    smallTwice: {
      level: 'all',
      option: 'smallRepeats',
      message:
        '`{{name}}` repeats the work that an equal call{{atLine}} has just done. Keep the first result in a variable.',
    },
    smallHelperWork: {
      level: 'all',
      option: 'smallRepeats',
      message:
        '`{{name}}` repeats the same work on every call of {{helper}}, which runs for every item{{atLine}}. Do it once, outside.',
    },
  },
  labels: {
    startLazily: 'Pass a function, which only the first render calls.',
    repairPerLocale: 'Keep one for each locale. Check that there are only so many locales.',
    repair:
      'Compute it once, earlier. Check that it may always run there, and that nothing changes its inputs or its result.',
    repairCollator: 'Compare with one `Intl.Collator`. Check that the values are strings.',
    repairDate: 'Format with one `Intl.DateTimeFormat`. Check that the dates are valid: it throws on one that is not.',
  },
  check({ file, lists, wants, report }) {
    for (const call of eagerStartValuesOf(file, lists.costlyFunctions))
      report({
        node: lastNameNode(call.callee),
        messageId: 'eagerStart',
        data: { name: nameIn(file, call) },
        repair: startLazily(file, call),
      });
    for (const call of mayHaveLoops(file) ? outlineOf(file).calls : []) {
      const loop = loopRepeatingRead(file, call);
      if (loop)
        report({
          node: lastNameNode(call.callee),
          messageId: 'awaitedRead',
          data: { name: nameIn(file, call), passes: describePasses(file, loop) },
          other: headOf(loop),
        });
    }
    const repeats = repeatsOf(file, {
      costlyFunctions: lists.costlyFunctions,
      helpers: wants('helper', 'perLocale', 'everyCall'),
      smallRepeats: wants('everyPass'),
    });
    if (repeats.length === 0) return;
    const repairs = computeOnce(file, repeats);
    for (const repeat of repeats) {
      const { costly } = repeat;
      const { callee } = costly.call;
      const name = nameIn(file, costly.call);
      const finding = { node: isPlainPath(callee) ? callee : lastNameNode(callee), repair: repairs.get(repeat) };
      if (repeat.kind === 'path') {
        const messageId = !mattersTwice(costly) ? 'smallTwice' : costly.cost.kind === 'helper' ? 'doubles' : 'twice';
        report({ ...finding, messageId, data: { name }, other: repeat.run.calls[0].call });
      } else if (repeat.kind === 'helper') {
        const { fn, from, loopCall } = repeat.helper;
        const helper = nameOf(fn);

        report({
          ...finding,
          ...(from === 'locale' && { repair: cachePerLocale(file, costly) }),
          messageId: kindOfHelper(file, costly, repeat.helper),
          data: { name, helper: helper === undefined ? 'this function' : `\`${helper}\`` },
          other: loopCall,
        });
      } else {
        const { product, reuse } = repeat;
        const loop = product?.loop ?? repeat.within.loop;
        const input = product && shortNameOf(file, product.data);
        report({
          ...finding,
          messageId: reuse === 'stateful' ? 'statefulRegex' : wasteKindOf(file, costly, product),
          data: { name, passes: describePasses(file, loop), data: input ? `\`${input}\`` : 'its input' },
          other: headOf(loop),
        });
      }
    }
  },
});
