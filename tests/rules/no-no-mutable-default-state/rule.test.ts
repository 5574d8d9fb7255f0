import { testRule } from '../../support/rule-suite.js';

testRule('no-no-mutable-default-state', {
  quiet: {
    'an empty start is only reordered': `
      const EMPTY_LIST = [];
      export function chainOf(node) {
        let members = EMPTY_LIST;
        if (node.members) members = node.members;
        return members.reverse();
      }`,
    'a default is told from the others by its identity': `
      const defaultState = { bound: null };
      let current = null;
      export function reset() {
        if (current === defaultState) return;
        current = defaultState;
      }
      export function bind(buffer) {
        current.bound = buffer;
      }`,
    'a test puts its fixture back': `
      const DEFAULT_REQUEST = { script: '' };
      describe('run', () => {
        let request = DEFAULT_REQUEST;
        afterEach(() => {
          request = DEFAULT_REQUEST;
        });
        it('runs', () => {
          request.script = 'go()';
        });
      });`,
    "a package's own instance is configured": `
      import axios from 'axios';
      export function showProgress(instance = axios) {
        instance.defaults.onUploadProgress = update;
      }`,
    'MobX copies an observable field': {
      lang: 'ts',
      code: `
        const DEFAULT_APP = { dark: false };
        export class Controller {
          @observable settings = { app: DEFAULT_APP };
          darken() {
            this.settings.app.dark = true;
          }
        }`,
    },
  },
});
