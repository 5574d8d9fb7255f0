import { testRule } from '../../support/rule-suite.js';

testRule('no-void-result', {
  quiet: {
    'one branch of an assignment': `
      function run() {
        log('run');
      }
      let timer;
      export function start(isNow) {
        timer = isNow ? run() : setTimeout(run, 9);
      }
      export const stop = () => clearTimeout(timer);`,
    'statements in markup': {
      lang: 'jsx',
      code: `
        export const view = (
          <p>
            {(() => {
              log('drawn');
            })()}
          </p>
        );`,
    },
  },
});
