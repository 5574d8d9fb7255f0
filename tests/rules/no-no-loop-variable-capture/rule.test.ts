import { testRule } from '../../support/rule-suite.js';

testRule('no-no-loop-variable-capture', {
  quiet: {
    "the keys of a library's object may be an array": `
      export function drain(stream, rows) {
        let row;
        while ((row = stream.read()) !== null) {
          const keys = row.keys();
          rows.push(keys.map((key) => row[key]));
        }
      }`,
  },
});
