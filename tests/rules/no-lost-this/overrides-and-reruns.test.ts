import { testRule } from '../../support/rule-suite.js';

testRule('no-lost-this', {
  quiet: {
    'an override of a method that an unseen parent may bind': `
      export class Panel extends Widget {
        open() {
          setTimeout(this.place, 9);
        }
        place() {
          super.place();
          log(this.width);
        }
      }`,
  },
  suggested: {
    'a listener that is added on every call, and so far only once': `
      export class Panel {
        open(emitter) {
          window.addEventListener('resize', this.place);
        }
        place() {
          this.draw();
        }
        draw() {}
      }`,
  },
});
