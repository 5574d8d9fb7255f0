import { testRule } from '../../support/rule-suite.js';

testRule('no-loop-variable-capture', {
  quiet: {
    'the counter is compared with a constant of the pass': `
      export function preload(rows) {
        for (var i = 0; i < rows.length; i++) {
          const end = rows[i].end;
          later(() => log(end === i));
        }
      }`,
  },
  doubted: {
    'the counter is the total that progress is set against': `
      export function preload(urls, done) {
        let loaded = 0;
        for (var i = 0; i < urls.length; i++) {
          later(() => {
            loaded++;
            done(loaded / i);
          });
        }
      }`,
  },
  kept: {
    'the counter is set against an end that the pass has read': `
      const rows = [{ end: 2 }, { end: 2 }];
      for (var i = 0; i < rows.length; i++) {
        const end = rows[i].end;
        later(() => log(i, end === i));
      }`,
    "the latest item is read beside the pass's own": `
      let last;
      for (const item of ['a', 'b']) {
        last = item;
        later(() => log(item, last));
      }`,
  },
});
