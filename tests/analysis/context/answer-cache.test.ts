import { expect, it } from 'vitest';
import { kindsOf } from '../../../src/analysis/values/kinds.js';
import { inspect } from '../../support/inspect.js';

it.each([
  'let xs = [1]; xs = «xs.filter(Boolean)»; log(«xs»);',
  'let a = [1], b = [2]; a = «b.slice()»; b = a.concat(a); log(«a», «b»);',
  'let text = "a"; text = «text + 1»; log(«text»);',
  'function f(n) { return n ? «g(n)» : []; } function g(n) { return «f(n - 1).slice()»; } log(«f(1)»);',
])('answers about a cycle alike, whichever question comes first: %s', (program) => {
  const inOrder = inspect(program, (file, ...nodes) => nodes.map((node) => kindsOf(file, node)));
  const inReverse = inspect(program, (file, ...nodes) => nodes.toReversed().map((node) => kindsOf(file, node)));
  expect(inReverse.toReversed()).toEqual(inOrder);
});
