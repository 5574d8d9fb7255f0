import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import plugin from '../../src/index.js';
import { ROOT } from '../support/paths.js';

it.each(Object.entries(plugin.rules))('%s has each of its kinds of report in a snapshot', (name, { meta }) => {
  const folder = path.join(ROOT, 'tests/rules', name, '__snapshots__');
  const snapshots = readdirSync(folder).map((file) => readFileSync(path.join(folder, file), 'utf8'));
  const pinned = [...snapshots.join('\n').matchAll(/^"?\d+:\d+-\d+:\d+ (\w+) \(\w+\)$/gm)].map(([, id]) => id);
  expect(Object.keys(meta.docs.kinds).filter((id) => !pinned.includes(id))).toEqual([]);
});
