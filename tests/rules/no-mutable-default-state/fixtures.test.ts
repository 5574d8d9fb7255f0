import { testRule } from '../../support/rule-suite.js';

testRule('no-mutable-default-state', {
  quiet: {},
  fixed: {
    "every merge of one function, by a library's method": {
      has: '_.merge({}, READING, { value: 3 })',
      code: `
        import _ from 'lodash';
        const READING = { value: 1 };
        it('compares', () => {
          check([_.merge(READING, { value: 2 }), _.merge(READING, { value: 3 })]);
        });`,
    },
  },
  suggested: {
    'a fixture that a test merges into': `
      const reading = { value: 1, unit: 'mg' };
      it('converts', () => {
        const high = Object.assign(reading, { value: 9 });
        check(high);
      });`,
  },
});
