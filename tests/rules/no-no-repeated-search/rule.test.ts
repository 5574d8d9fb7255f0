import { testRule } from '../../support/rule-suite.js';

testRule('no-no-repeated-search', {
  quiet: {
    'a rest parameter': `export const only = (events, ...kinds) => events.filter((event) => kinds.includes(event.kind));`,
  },
});
