import { testRule } from '../../support/rule-suite.js';

testRule('no-mutable-default-state', {
  quiet: {
    'an object that a request is given to work on': `
      const shop = { orders: [] };
      export function attach(request) {
        request.shop = shop;
        request.shop.orders.push(request.body);
      }`,
  },
  doubted: {
    'a function that only writes to its parameter': `
      export const settings = { name: '' };
      export function rename(name, target = settings) {
        target.name = name;
      }`,
    'a copy of a list of records that stays in its function': `
      const players = [{ score: 0 }, { score: 1 }];
      export function reward() {
        const ranked = [...players];
        ranked[0].score = 9;
      }`,
    'a merge in a function that hands nothing back': `
      const player = { volume: 1 };
      export function tune(changes) {
        const next = Object.assign(player, changes);
        show(next);
      }`,
  },
  suggested: {
    'settings that a function without a result may add to': `
      const config = { volume: 1 };
      export function play(changes) {
        const own = Object.assign(config, changes);
        show(own);
      }`,
    'a copy that is too long for a line': `
      const DEFAULT_OPTIONS = { connection: { authentication: { credentials: { scopes: [] } } } };
      export function connect(options = DEFAULT_OPTIONS) {
        options.connection.authentication.credentials.scopes.push('read');
        return options;
      }`,
  },
});
