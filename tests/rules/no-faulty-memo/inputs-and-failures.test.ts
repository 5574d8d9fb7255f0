import { testRule } from '../../support/rule-suite.js';

testRule('no-faulty-memo', {
  quiet: {
    'a setter that clears the cache': `
      const cache = new Map();
      let locale = 'en';
      export function setLocale(next) {
        locale = next;
        cache.clear();
      }
      export function label(key) {
        if (!cache.has(key)) cache.set(key, translate(key, locale));
        return cache.get(key);
      }`,
    'a key that holds the setting': `
      const cache = new Map();
      let locale = 'en';
      export function setLocale(next) {
        locale = next;
      }
      export function label(name) {
        const key = \`\${locale}:\${name}\`;
        if (!cache.has(key)) cache.set(key, translate(name, locale));
        return cache.get(key);
      }`,
    'a failed entry is deleted': `
      const requests = new Map();
      export function load(url) {
        if (!requests.has(url))
          requests.set(
            url,
            fetch(url).catch((error) => {
              requests.delete(url);
              throw error;
            }),
          );
        return requests.get(url);
      }`,
    'a callback that is only told of the result': `
      const cache = new Map();
      export function loader(notify) {
        return (name) => {
          if (!cache.has(name))
            cache.set(
              name,
              compile(name, () => {
                notify(name);
              }),
            );
          return cache.get(name);
        };
      }`,
  },
  reported: {
    'a setting that a setter changes': `
      const cache = new Map();
      let locale = 'en';
      export function setLocale(next) {
        locale = next;
      }
      export function label(key) {
        if (!cache.has(key)) cache.set(key, translate(key, locale));
        return cache.get(key);
      }`,
    'a table that keeps a failed request': `
      const requests = new Map();
      export function load(url) {
        if (!requests.has(url))
          requests.set(
            url,
            fetch(url).then((response) => response.json()),
          );
        return requests.get(url);
      }`,
    'two calls that share a key and differ in a parameter': `
      const cache = new Map();
      function price(net, rate) {
        if (!cache.has(net)) cache.set(net, net * rate);
        return cache.get(net);
      }
      log(price(10, 2), price(10, 3));`,
  },
});
