import type { File } from '../../analysis/context/file.js';
import { nameOf, shortNameOf } from '../../analysis/scope/name-words.js';
import { isPlainPath, lastName, lastNameNode, type Call } from '../../analysis/syntax/ast.js';
import { describePasses, headOf } from '../../analysis/values/passes.js';
import { createRule } from '../../create-rule.js';
import { cachePerLocale } from './cache-per-locale.js';
import { computeOnce } from './compute-once.js';
import { repeatsOf } from './repeats.js';
import { mattersTwice, wasteKindOf } from './waste.js';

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
    everyPass: {
      level: 'all',
      option: 'smallRepeats',
      message: '`{{name}}` repeats the same work {{passes}}{{atLine}}. Compute it once, before the loop.',
    },
    formatter: {
      level: 'recommended',
      message:
        '`{{name}}` loads the same locale data {{passes}}{{atLine}}, which takes many times longer than using it. Build it once, before the loop.',
    },
    regex: {
      level: 'recommended',
      message:
        'The same pattern is compiled again {{passes}}{{atLine}}, which takes longer than matching it. Build the regex once, before the loop.',
    },
    large: {
      level: 'recommended',
      message: '`{{name}}` is slow, and runs with the same inputs {{passes}}{{atLine}}. Call it once, before the loop.',
    },
    multiplies: {
      level: 'recommended',
      message:
        '`{{name}}` goes through all of {{data}} again {{passes}}{{atLine}}, so the two sizes multiply. Compute it once, before the loop.',
    },
    hiddenFormatter: {
      level: 'recommended',
      message:
        'With options, `{{name}}` builds the same `Intl` object {{passes}}{{atLine}}, which makes the loop about 25 times slower than with a shared one. Build it once, before the loop.',
    },
    statefulRegex: {
      level: 'recommended',
      message:
        'This regex is compiled again {{passes}}{{atLine}}. Build it once, without the `g` or `y` flag, which would carry `lastIndex` from pass to pass.',
    },
    twice: {
      level: 'recommended',
      message:
        '`{{name}}` repeats the work that an equal call{{atLine}} has just done. Keep the first result in a variable.',
    },
    doubles: {
      level: 'recommended',
      message:
        '`{{name}}` repeats an equal call{{atLine}}, so the work doubles at every level of the recursion. Keep the first result in a variable.',
    },
    helperInLoop: {
      level: 'recommended',
      message:
        'The same `Intl` object is built on every call of {{helper}}, which runs for every item{{atLine}}. That takes many times longer than using it. Build it once, outside.',
    },
    helperWork: {
      level: 'recommended',
      message: '`{{name}}` repeats the same work on every call of {{helper}}{{atLine}}. Do it once, outside.',
    },
    perLocale: {
      level: 'all',
      option: 'helpers',
      message:
        'An `Intl` object is built on every call of {{helper}}, which takes many times longer than using it. Keep one for each locale.',
    },
    helper: {
      level: 'all',
      option: 'helpers',
      message: 'The same `Intl` object is built on every call of {{helper}}, which is slow. Build it once, outside.',
    },
  },
  labels: {
    repairPerLocale: 'Keep one for each locale. Check that there are only so many locales.',
    repair:
      'Compute it once, earlier. Check that it may always run there, and that nothing changes its inputs or its result.',
    repairCollator: 'Compare with one `Intl.Collator`. Check that the values are strings.',
    repairDate: 'Format with one `Intl.DateTimeFormat`. Check that the dates are valid: it throws on one that is not.',
  },
  check({ file, lists, wants, report }) {
    const repeats = repeatsOf(file, {
      costlyFunctions: [...lists.costlyFunctions],
      helpers: wants('helper'),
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
        const messageId = costly.cost.kind === 'helper' && mattersTwice(costly) ? 'doubles' : 'twice';
        report({ ...finding, messageId, data: { name }, other: repeat.run.calls[0].call });
      } else if (repeat.kind === 'helper') {
        const { fn, from, loopCall } = repeat.helper;
        const helper = nameOf(fn);
        const isIntl = ['formatter', 'hiddenFormatter'].includes(wasteKindOf(file, costly, undefined));
        report({
          ...finding,
          ...(from === 'locale' && { repair: cachePerLocale(file, costly) }),
          messageId: from === 'locale' ? 'perLocale' : !isIntl ? 'helperWork' : loopCall ? 'helperInLoop' : 'helper',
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
