import { testRule } from '../../support/rule-suite.js';

testRule('no-void-result', {
  quiet: {
    'a table of commands that run on another object':
      'export const commands = { copy() { this.copy().catch(report); }, paste() { this.insert(); } };',
    'a resolve that is kept for later':
      'let done; export const ready = new Promise((resolve) => (done = resolve)); function fill() { store.fill(); } done(fill());',
    'a warning that markup sets off': {
      lang: 'jsx',
      code: "function warn() { console.warn('unknown'); } export const Row = () => <p>{warn()}</p>;",
    },
  },
});
