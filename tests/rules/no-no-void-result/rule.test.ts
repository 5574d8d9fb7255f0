import { testRule } from '../../support/rule-suite.js';

testRule('no-no-void-result', {
  quiet: {
    'one case of a dispatch has no answer': `
      function log(message) {
        console.log(message);
      }
      export function dispatch(message) {
        let result;
        if (message.kind === 'log') result = log(message);
        else result = compute(message);
        reply({ result });
      }`,
  },
});
