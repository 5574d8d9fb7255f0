import { testRule } from '../../support/rule-suite.js';

testRule('no-premature-override-call', {
  quiet: {
    'a field that has only a type': {
      lang: 'ts',
      code: `
        class View {
          constructor() {
            this.setUp();
          }
          setUp() {}
        }
        export class List extends View {
          rows!: string[];
          setUp() {
            this.rows = [];
          }
        }`,
    },
  },
  reported: {
    'a field that is reset afterwards': `
      class View {
        constructor() {
          this.setUp();
        }
        setUp() {}
      }
      export class List extends View {
        rows = null;
        setUp() {
          this.rows = [];
        }
      }`,
    'methods are followed in the order of their calls': `
      class View {
        constructor() {
          this.setUp();
        }
        setUp() {}
      }
      export class List extends View {
        head = [];
        foot = [];
        setUp() {
          this.drawHead();
          this.drawFoot();
        }
        drawHead() {
          log(this.head.length);
        }
        drawFoot() {
          log(this.foot.length);
        }
      }`,
  },
});
