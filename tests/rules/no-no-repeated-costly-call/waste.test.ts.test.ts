import { testRule } from '../../support/rule-suite.js';

testRule('no-no-repeated-costly-call', {
  quiet: {
    'a helper fills its list of locales from its argument': `
      function sorted(language, names) {
        const locales = new Set();
        locales.add(language);
        const collator = new Intl.Collator(Array.from(locales));
        return names.sort(collator.compare);
      }
      export const all = (pages) => pages.map((page) => sorted(page.language, page.names));`,
  },
});
