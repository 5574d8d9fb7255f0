import { testRule } from '../../support/rule-suite.js';

testRule('no-faulty-memo', {
  quiet: {
    'a parameter that no caller passes': `
      const cache = new Map();
      function scaled(size, factor = 2) {
        if (!cache.has(size)) cache.set(size, size * factor);
        return cache.get(size);
      }
      log(scaled(4));`,
    'the groups of a match': `
      const cache = new Map();
      export const shout = (text) =>
        text.replace(/<(\\w+)>/g, (match, word) => {
          if (!cache.has(match)) cache.set(match, word.toUpperCase());
          return cache.get(match);
        });`,
    'keyed state with a factory': `
      const carts = {};
      export const cartOf = (first) => (user) => (carts[user] ??= [first()]);`,
    'a loop that asks the clock': `
      const overdue = new Map();
      export function isOverdue(project) {
        if (overdue.get(project)) return overdue.get(project);
        let isLate = false;
        for (const task of project.tasks) if (task.due < Date.now()) isLate = true;
        overdue.set(project, isLate);
        return isLate;
      }`,
    'a private decorator of known functions': `
      function remembering(fn) {
        const cache = {};
        return (key) => cache[key] || (cache[key] = fn(key));
      }
      export const quoted = remembering((text) => \`"\${text}"\`);`,
  },
  doubted: {
    'a cheap falsy result': `
      const signs = new Map();
      export function isNegative(n) {
        if (!signs.get(n)) signs.set(n, n < 0);
        return signs.get(n);
      }`,
  },
  fixed: {
    'a result that a loop builds up': {
      code: `
        const primes = new Map();
        function isPrime(n) {
          const known = primes.get(n);
          if (known) return known;
          let prime = n > 1;
          for (let i = 2; i * i <= n; i++) if (n % i === 0) prime = false;
          primes.set(n, prime);
          return prime;
        }
        log(isPrime(9), isPrime(9), isPrime(7));`,
      after: 'false false true',
      has: 'known !== undefined',
    },
    'a costly falsy result': {
      after: 'false',
      code: `
        const primes = new Map();
        function test(n) {
          for (let divisor = 2; divisor < n; divisor++) if (n % divisor === 0) return false;
          return true;
        }
        function isPrime(n) {
          if (!primes.get(n)) primes.set(n, test(n));
          return primes.get(n);
        }
        log(isPrime(9));`,
    },
  },
});
