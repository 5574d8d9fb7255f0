import { Linter } from 'eslint-linter-browserify';
import plugin from '../../../src/index.ts';
import { LEVELS, type Level } from '../../../src/levels.ts';
import { reportsOf, type Report } from './reports.ts';
import { hasJsx, hasTypes, type Language, type State } from './state.ts';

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

/** The first preset, from the state's own on, under which the rule reports the code. To have the rule is not enough. */
export async function presetThatReports(rule: string, state: State): Promise<Level | undefined> {
  for (const preset of LEVELS.slice(LEVELS.indexOf(state.preset))) {
    const reports = await lint({ ...state, preset });
    if (reports.some((report) => report.rule === `${plugin.meta.namespace}/${rule}`)) return preset;
  }
  return undefined;
}
