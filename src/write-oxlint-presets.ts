// A step of the build. oxlint takes no presets from a plugin, but its config can extend a file.

import { mkdirSync, writeFileSync } from 'node:fs';
import plugin from './index.js';
import { LEVELS } from './levels.js';
import { NAMESPACE } from './package.js';

const folder = new URL('../dist/oxlint/', import.meta.url);
mkdirSync(folder, { recursive: true });
for (const preset of LEVELS) {
  // Without `plugins`, extending the file would turn oxlint's default plugins back on.
  const config = {
    plugins: [],
    jsPlugins: [{ name: NAMESPACE, specifier: '../index.js' }],
    rules: plugin.configs[preset].rules,
  };
  writeFileSync(new URL(`${preset}.json`, folder), `${JSON.stringify(config, null, 2)}\n`);
}
