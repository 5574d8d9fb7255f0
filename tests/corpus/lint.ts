// Lints a file of the corpus with a preset of the built plugin.
import { Linter } from 'eslint';
import plugin from '../../dist/index.js';
import { LEVELS, type Level, type Placement } from '../../src/levels.js';
import { languageFor, lintOptions } from './language.js';

interface Text {
  file: string;
  text: string;
}

/** Where a known fault is, and the rules whose report there counts as finding it. */
export interface Fault {
  line: number;
  endLine: number;
  rules: string[];
}

const linter = new Linter();

export function lint({ file, text }: Text, preset: Level): Linter.LintMessage[] {
  return linter.verify(text, [languageFor(file, text), plugin.configs[preset]], lintOptions(file));
}

/** The narrowest preset that reports a fault. */
export function presetFinding({ line, endLine, rules }: Fault, source: Text): Placement['level'] {
  const isHit = (message: Linter.LintMessage) =>
    rules.includes(message.ruleId?.split('/')[1] ?? '') && line <= message.line && message.line <= endLine;
  return LEVELS.find((preset) => lint(source, preset).some(isHit)) ?? 'none';
}

/** Whether the file still parses after each of the suggestions, and after `--fix`. */
export function repairsParse({ file, text }: Text, messages: Linter.LintMessage[]): boolean {
  const language = languageFor(file, text);
  // ESLint counts offsets from after a byte order mark.
  const bare = text.replace(/^\uFEFF/, '');
  const outputs = messages
    .flatMap(({ suggestions = [] }) => suggestions)
    .map(({ fix }) => bare.slice(0, fix.range[0]) + fix.text + bare.slice(fix.range[1]));
  if (messages.some(({ fix }) => fix))
    outputs.push(linter.verifyAndFix(text, [language, plugin.configs.all], lintOptions(file)).output);
  return outputs.every((output) => !linter.verify(output, [language], lintOptions(file)).some(({ fatal }) => fatal));
}
