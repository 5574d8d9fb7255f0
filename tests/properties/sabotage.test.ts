import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { CACHE, ROOT } from '../support/paths.js';
import { FORMS, MEANT_FORMS, TYPED_GENERATORS } from './generators/index.js';
import { checkRule, checkTypes } from './harness.js';

// Each row makes one safety condition of the built plugin give the unsafe answer.
const SABOTAGES = [
  ['loopCaptures', 'canBeBlockScoped', 'true'],
  ['loopCaptures', 'isInUse', 'false'],
  ['meantCaptures', 'mayWantLiveValue', 'false'],
  ['outerVariables', 'hasComments', 'false'],
  ['sharedDefaults', 'mayNoticeCopy', 'false'],
  ['comparators', 'acceptsConstants', 'true'],
  ['formatters', 'isValidDate', 'true'],
  ['wholeArrayWork', 'isSafeWhenEmpty', 'true'],
  ['wholeArrayWork', 'cannotThrow', 'true'],
  ['typedSearches', 'runsAtOnce', 'true'],
  ['meantIndexes', 'isHarmedByIndex', 'true'],
  ['invokedCallbacks', 'keepsBindingAfter', 'true'],

  ['sequentialWork', 'staysTheSame', 'true'],
  ['typedPrograms', 'losesNarrowing', 'false'],
  ['typedPrograms', 'takesTypeFromPlace', 'false'],
  ['typedPrograms', 'directivesTouchedBy', '[]'],
  ['typedMerges', 'mayBeOverwritten', 'false'],
  ['typedRepairs', 'mayBeUnionOfArrays', 'false'],
];

it.each(SABOTAGES)('%s: the properties fail without %s', async (generator, name, answer) => {
  mkdirSync(CACHE, { recursive: true });
  const copy = mkdtempSync(path.join(CACHE, 'sabotage-'));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  for (const entry of ['dist', 'package.json'])
    cpSync(path.join(ROOT, entry), path.join(copy, entry), { recursive: true });
  const target = path.join(copy, 'dist/index.js');
  const source = readFileSync(target, 'utf8');
  const sabotaged = source.replace(new RegExp(`function ${name}\\(.*\\{$`, 'm'), (head) => `${head} return ${answer};`);
  expect(sabotaged).not.toBe(source);
  writeFileSync(target, sabotaged);

  const { default: plugin } = await import(target);
  const parameters = { seed: 1, numRuns: 1000 };
  const form = [...FORMS, ...MEANT_FORMS].find((each) => each.name === generator);
  const check = async () =>
    form
      ? checkRule(plugin, form.rule, form.generator, parameters)
      : checkTypes(plugin, TYPED_GENERATORS[generator], parameters);
  await expect(check()).rejects.toThrow(/differs from its twin|The output (?:does not|has other comments)/);
});
