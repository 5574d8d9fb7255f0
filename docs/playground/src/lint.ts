import { Linter } from 'eslint-linter-browserify';
import plugin from '../../../src/index.ts';
import { reportsOf, type Report } from './reports.ts';
import { hasJsx, hasTypes, type Language, type Preset, type State } from './state.ts';

const linter = new Linter();

export const VERSIONS = `${plugin.meta.version} · ESLint ${Linter.version}`;

async function languageOptionsFor(language: Language): Promise<Linter.LanguageOptions> {
  if (!hasTypes(language)) return { parserOptions: { ecmaFeatures: { jsx: hasJsx(language) } } };
  // The compiler is most of the site's weight, so JavaScript does without it.
  const { parser } = await import('./typescript-parser.ts');
  return { parser };
}

export async function lint({ code, language, preset }: State): Promise<Report[]> {
  const filename = `example.${language}`;
  const config = [{ files: [filename], languageOptions: await languageOptionsFor(language) }, plugin.configs[preset]];
  return reportsOf(code, linter.verify(code, config, filename));
}

export function isInPreset(rule: string, preset: Preset): boolean {
  return `${plugin.meta.namespace}/${rule}` in plugin.configs[preset].rules;
}
