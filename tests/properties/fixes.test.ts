import { expect, it } from 'vitest';
import plugin from '../../src/index.js';
import { GENERATORS, SUGGESTION_GENERATORS } from './generators/index.js';
import { typedPrograms } from './generators/typed.js';
import { checkRule, checkTogether, checkTypes, describeTally, hasAutofix } from './harness.js';

const seed = 20_240_229;

it('has a generator for every rule with an autofix', () => {
  const fixable = Object.keys(plugin.rules).filter((name) => hasAutofix(plugin, name));
  expect(Object.keys(GENERATORS).sort()).toEqual(fixable.sort());
});

it.each(Object.entries({ ...GENERATORS, ...SUGGESTION_GENERATORS }))(
  '%s: a fixed program behaves as its twin',
  async (rule, generator) => {
    const tally = await checkRule(plugin, rule, generator, { seed, numRuns: 120 });
    console.log(describeTally(rule, tally));
    expect(tally.fixed / tally.programs).toBeGreaterThan(0.1);
  },
);

it('a typed program still compiles', () => {
  const tally = checkTypes(plugin, typedPrograms, { seed, numRuns: 80 });
  expect(tally.fixed / tally.programs).toBeGreaterThan(0.3);
});

it('all rules at once fix a file as they fix its parts', async () => {
  const tally = await checkTogether(plugin, Object.values(GENERATORS), { seed, numRuns: 50 });
  expect(tally.fixed / tally.programs).toBeGreaterThan(0.4);
});
