import { expect, it } from 'vitest';
import { BODY_READERS } from '../../src/catalogues/dom.js';
import { ASYNCHRONOUS_FUNCTIONS } from '../../src/catalogues/index.js';
import { named } from './real-things.js';

const IN_BROWSERS_ONLY = /^(?:navigator\.|createImageBitmap$)/;
const NEWER_THAN_NODE_20 = ['Promise.try', 'Array.fromAsync'];

function expectPromise(result: unknown) {
  expect(result).toBeInstanceOf(Promise);
  Promise.resolve(result).catch(() => undefined);
}

it('finds every asynchronous function that Node.js has', () => {
  const found = new Set(named(ASYNCHRONOUS_FUNCTIONS).map(({ name }) => name));
  const missing = [...ASYNCHRONOUS_FUNCTIONS].filter((name) => !found.has(name));
  expect(missing.filter((name) => !IN_BROWSERS_ONLY.test(name) && !NEWER_THAN_NODE_20.includes(name))).toEqual([]);
});

// A symbol is neither a path nor a URL, so these calls reject before they touch a file or the network.
it.each(named(ASYNCHRONOUS_FUNCTIONS))('$title gives a promise', ({ run, name }) => {
  expectPromise(run(name === 'Promise' ? () => undefined : Symbol('no input')));
});

it.each([...BODY_READERS].filter((method) => method in Response.prototype))(
  '%s of a response gives a promise',
  (method) => {
    expectPromise(new Response('{}')[method]());
  },
);
