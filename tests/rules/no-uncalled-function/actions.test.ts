import { testRule } from '../../support/rule-suite.js';

testRule('no-uncalled-function', {
  quiet: {},
  suggested: {
    'a function that changes something': `
      let count = 0;
      function next() {
        return ++count;
      }
      export const state = () => (next ? 'on' : 'off');`,
    'a function that passes work on': `
      function sync() {
        return send('all');
      }
      export const state = () => (sync ? 'on' : 'off');`,
    'a function that reads its arguments': `
      function hasAny() {
        return arguments.length > 0;
      }
      export const state = () => (hasAny ? 'on' : 'off');`,
    'a method that changes its array': `
      export function drain() {
        const jobs = [1, 2];
        return jobs.pop + 1;
      }`,
  },
});
