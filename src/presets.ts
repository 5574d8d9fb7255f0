import type { Rule } from './create-rule.js';
import { holds, type Level } from './levels.js';
import { NAMESPACE } from './package.js';
import type { Preset, Presets } from './public-types.js';

function entriesOf(rules: readonly Rule[], level: Level): Preset['rules'] {
  const entries: Preset['rules'] = {};
  for (const { name, meta } of rules) {
    const severity = meta.type === 'problem' ? 'error' : 'warn';
    const { preset, presetOptions } = meta.docs;
    const options = preset === level ? presetOptions : { ...presetOptions, level };
    if (holds(level, preset)) entries[`${NAMESPACE}/${name}`] = options ? [severity, options] : severity;
  }
  return entries;
}

/** Derives the presets from each rule's own metadata. */
export function presetsOf(plugin: Preset['plugins'][string], rules: readonly Rule[]): Presets {
  const plain = (level: Level): Preset => ({
    name: `${NAMESPACE}/${level}`,
    plugins: { [NAMESPACE]: plugin },
    rules: entriesOf(rules, level),
  });
  const typeChecked = (level: Level): Preset => ({
    ...plain(level),
    name: `${NAMESPACE}/${level}-type-checked`,
    settings: { [NAMESPACE]: { typeChecked: true } },
  });
  return {
    recommended: plain('recommended'),
    strict: plain('strict'),
    all: plain('all'),
    'recommended-type-checked': typeChecked('recommended'),
    'strict-type-checked': typeChecked('strict'),
    'all-type-checked': typeChecked('all'),
  };
}
