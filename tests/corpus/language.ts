import tsParser from '@typescript-eslint/parser';
import type { Linter } from 'eslint';
import vueParser from 'vue-eslint-parser';

export function isModule(file: string, text: string): boolean {
  return file.endsWith('.mjs') || /^\s*(?:import\s*[\w{*"']|export\s)/m.test(text);
}

/** How to parse a file of the corpus, whose own ESLint config and directives are not used. */
export function languageFor(file: string, text: string): Linter.Config {
  const languageOptions = file.endsWith('.vue')
    ? { parser: vueParser, parserOptions: { parser: tsParser } }
    : /\.[cm]?tsx?$/.test(file)
      ? { parser: tsParser }
      : { sourceType: isModule(file, text) ? 'module' : 'commonjs', parserOptions: { ecmaFeatures: { jsx: true } } };
  return {
    files: ['**/*.{js,jsx,cjs,mjs,ts,tsx,cts,mts,vue}'],
    languageOptions,
    linterOptions: { reportUnusedDisableDirectives: 'off' },
  };
}

export function lintOptions(file: string): Linter.LintOptions {
  return { filename: file.replaceAll('node_modules', 'modules'), allowInlineConfig: false };
}
