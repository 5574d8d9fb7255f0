import { testRule } from '../../support/rule-suite.js';

testRule('no-hardcoded-class', {
  quiet: {
    'a subclass whose constructor takes another type': {
      lang: 'ts',
      code: `
        export class Path {
          constructor(text: string) {
            log(text);
          }
          static parse(text: string) {
            return new Path(text);
          }
        }
        export class Route extends Path {
          constructor(parts: string[]) {
            super(parts.join('/'));
          }
        }`,
    },
  },
});
