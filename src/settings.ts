import { NAMESPACE } from './package.js';

export interface Settings {
  /** Ask the TypeScript program about imports, methods and receivers. */
  readonly typeChecked: boolean;
  /** Let `--fix` apply suggestions too. */
  readonly unsafeFixes: boolean;
}

const DEFAULTS: Settings = { typeChecked: false, unsafeFixes: false };

/** Reads the plugin's entry in a config's `settings`. A mistake there would otherwise go unnoticed. */
export function settingsFrom(all: Readonly<Record<string, unknown>>): Settings {
  const own = all[NAMESPACE];
  if (own === undefined) return DEFAULTS;
  const place = `settings['${NAMESPACE}']`;
  if (typeof own !== 'object' || own === null || Array.isArray(own))
    throw new Error(`${place} must be an object, such as { unsafeFixes: true }, but is ${JSON.stringify(own)}.`);
  for (const [key, value] of Object.entries(own)) {
    if (!Object.hasOwn(DEFAULTS, key))
      throw new Error(
        `${place} has the unknown key "${key}". The known ones are ${Object.keys(DEFAULTS).join(' and ')}.`,
      );
    if (typeof value !== 'boolean' && value !== undefined)
      throw new Error(`${place}.${key} must be true or false, but is ${JSON.stringify(value)}.`);
  }
  return { ...DEFAULTS, ...own };
}
