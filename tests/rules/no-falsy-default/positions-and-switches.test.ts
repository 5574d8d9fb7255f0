import { testRule } from '../../support/rule-suite.js';

testRule('no-falsy-default', {
  quiet: {
    'a position with another fallback': `
      export const cut = (text) => text.indexOf(':') || 0;`,
    'a string that falls back to true': {
      lang: 'ts',
      code: `
        export function open(options: { enabled?: string }) {
          const enabled = options.enabled || true;
          show(enabled);
        }`,
    },
  },
  suggested: {
    'the first position': {
      before: '-1',
      after: '0',
      code: `
        const positionOf = (tabs, name) => tabs?.indexOf(name) || -1;
        log(positionOf(['home'], 'home'));`,
    },
    'a switch whose type is not in view': `
      export function open(options) {
        const isModal = options.isModal || true;
        show(isModal);
      }`,
  },
  kept: {
    'a switch that is also passed 0': `
      function open(isModal) {
        isModal = isModal || true;
        return isModal;
      }
      open(false);
      log(open(0));`,
  },
});
