import { testRule } from '../../support/rule-suite.js';

testRule('no-mutable-default-state', {
  quiet: {},
  suggested: {
    'a fixture that a test merges into': `
      const reading = { value: 1, unit: 'mg' };
      it('converts', () => {
        const high = Object.assign(reading, { value: 9 });
        check(high);
      });`,
  },
});
