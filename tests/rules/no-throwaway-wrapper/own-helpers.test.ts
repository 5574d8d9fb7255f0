import { testRule } from '../../support/rule-suite.js';

testRule('no-throwaway-wrapper', {
  quiet: {
    "a delay for this call's own object":
      "import { debounce } from 'lodash'; export function add(tasks) { const task = { active: false }; tasks.push(task); const show = debounce(() => { task.active = true; }, 9); show(); }",
    "a project's own debounce, which may run its function itself":
      "import { debounce } from './timers.js'; export function onInput() { debounce(search, 50); }",
  },
});
