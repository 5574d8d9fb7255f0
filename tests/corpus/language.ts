import tsParser from '@typescript-eslint/parser';
import type { Linter } from 'eslint';
import * as svelteParser from 'svelte-eslint-parser';
import vueParser from 'vue-eslint-parser';

export function isModule(file: string, text: string): boolean {
  return file.endsWith('.mjs') || /^\s*(?:import\s*[\w{*"']|export\s)/m.test(text);
}

function languageOptionsFor(file: string, text: string): Linter.Config['languageOptions'] {
  if (file.endsWith('.vue')) return { parser: vueParser, parserOptions: { parser: tsParser } };
  if (file.endsWith('.svelte')) return { parser: svelteParser, parserOptions: { parser: tsParser } };
  if (/\.[cm]?tsx?$/.test(file)) return { parser: tsParser };
  return { sourceType: isModule(file, text) ? 'module' : 'commonjs', parserOptions: { ecmaFeatures: { jsx: true } } };
}

/** How to parse a file of the corpus, whose own ESLint config and directives are not used. */
export function languageFor(file: string, text: string): Linter.Config {
  return {
    files: ['**/*.{js,jsx,cjs,mjs,ts,tsx,cts,mts,vue,svelte}'],
    languageOptions: languageOptionsFor(file, text),
    linterOptions: { reportUnusedDisableDirectives: 'off' },
  };
}

export function lintOptions(file: string): Linter.LintOptions {
  return { filename: file.replaceAll('node_modules', 'modules'), allowInlineConfig: false };
}
