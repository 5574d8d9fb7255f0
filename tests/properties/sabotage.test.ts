import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { CACHE, ROOT } from '../support/paths.js';
import { GENERATORS } from './generators/index.js';
import { typedPrograms } from './generators/typed.js';
import { checkRule, checkTypes } from './harness.js';

// Each row makes one safety condition of the built plugin give the unsafe answer.
const SABOTAGES = [
  ['no-loop-variable-capture', 'canBeBlockScoped', 'true'],
  ['no-loop-variable-capture', 'isInUse', 'false'],
  ['no-loop-variable-capture', 'mayWantLiveValue', 'false'],
  ['no-mutable-default-state', 'isPrivateStart', 'true'],
  ['no-repeated-costly-call', 'acceptsConstants', 'true'],
  ['no-callback-arity-mismatch', 'isHarmedByIndex', 'true'],
  ['no-invoked-callback', 'keepsBindingAfter', 'true'],
  ['typed', 'losesNarrowing', 'false'],
  ['typed', 'takesTypeFromPlace', 'false'],
  ['typed', 'directivesTouchedBy', '[]'],
];

it.each(SABOTAGES)('%s: the properties fail without %s', async (rule, name, answer) => {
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
  const check = async () =>
    rule === 'typed'
      ? checkTypes(plugin, typedPrograms, parameters)
      : checkRule(plugin, rule, GENERATORS[rule], parameters);
  await expect(check()).rejects.toThrow(/differs from its twin|does not parse|The output does not compile/);
});
