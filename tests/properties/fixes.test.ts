import { expect, it } from 'vitest';
import plugin from '../../src/index.js';
import { AUTOFIXED, FORMS, GENERATORS, MEANT_FORMS, TYPED_GENERATORS } from './generators/index.js';
import { checkRule, checkTogether, checkTypes, describeTally, hasAutofix } from './harness.js';

const seed = 20_240_229;

it('has a generator for every rule with an autofix', () => {
  const fixable = Object.keys(plugin.rules).filter((name) => hasAutofix(plugin, name));
  expect(Object.keys(GENERATORS).sort()).toEqual(fixable.sort());
});

it.each(FORMS)('$name: a fixed program behaves as its twin', async ({ rule, name, generator }) => {
  const tally = await checkRule(plugin, rule, generator, { seed, numRuns: 70 });
  console.log(describeTally(name, tally));
  expect(tally.fixed / tally.programs).toBeGreaterThan(0.1);
});

it.each(MEANT_FORMS)('$name: a program that no repair fits is left as it is', async ({ rule, generator }) => {
  const tally = await checkRule(plugin, rule, generator, { seed, numRuns: 50 });
  expect(tally.fixed).toBe(0);
});

it.each(Object.entries(TYPED_GENERATORS))('%s: a typed program still compiles', (_, generator) => {
  const tally = checkTypes(plugin, generator, { seed, numRuns: 60 });
  expect(tally.fixed / tally.programs).toBeGreaterThan(0.3);
});

it('all rules at once fix a file as they fix its parts', async () => {
  const tally = await checkTogether(plugin, AUTOFIXED, { seed, numRuns: 50 });
  expect(tally.fixed / tally.programs).toBeGreaterThan(0.4);
});
