import { testRule } from '../../support/rule-suite.js';

testRule('no-invoked-callback', {
  quiet: {},
  kept: {
    'a later call reads what this one sets': `
      let isReady = false;
      function prepare() {
        isReady = true;
      }
      function show() {
        log(isReady);
      }
      setTimeout(prepare(), 9);
      show();`,
  },
});
