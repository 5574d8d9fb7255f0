import { testRule } from '../../support/rule-suite.js';

testRule('no-throwaway-wrapper', {
  quiet: {
    "a project's own debounce, which may run its function itself":
      "import { debounce } from './timers.js'; export function onInput() { debounce(search, 50); }",
  },
});
