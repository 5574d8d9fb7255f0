// Lints the files that public projects have fixed, as they were just before the fix.
import { Linter } from 'eslint';
import plugin from '../../dist/index.js';
import { languageFor, lintOptions } from './language.js';
import { readJson } from './packages.js';
import { fileAt, locate, type Pin, type Whereabouts } from './repositories.js';

interface FixedBug extends Pin {
  file: string;
  line: number;
  endLine: number;
  rules: string[];
  /** The first preset that is known to find it. */
  foundBy: 'recommended' | 'strict' | 'none';
}

function presetFinding({ file, line, endLine, rules }: FixedBug, text: string): FixedBug['foundBy'] {
  const finds = (preset: 'recommended' | 'strict') =>
    new Linter()
      .verify(text, [languageFor(file, text), plugin.configs[preset]], lintOptions(file))
      .some(
        (message) =>
          rules.includes(message.ruleId?.split('/')[1] ?? '') && line <= message.line && message.line <= endLine,
      );
  return (['recommended', 'strict'] as const).find(finds) ?? 'none';
}

export function checkFixedBugs(whereabouts: Whereabouts) {
  const rows: Record<string, { bugs: number; recommended: number; strict: number }> = {};
  for (const bug of readJson<FixedBug[]>('fixed-bugs.json')) {
    const { gitDir, problem } = locate(bug, whereabouts);
    const foundBy = gitDir ? presetFinding(bug, fileAt(gitDir, bug.commit, bug.file)) : undefined;
    if (foundBy !== bug.foundBy) {
      console.log(
        problem
          ? `could not get ${bug.repo}: ${problem}`
          : `${bug.repo} ${bug.file}:${bug.line}: found by ${foundBy}, not ${bug.foundBy}`,
      );
      process.exitCode = 1;
    }
    for (const name of foundBy ? [bug.rules[0], 'all'] : []) {
      const row = (rows[name] ??= { bugs: 0, recommended: 0, strict: 0 });
      row.bugs++;
      row.recommended += Number(foundBy === 'recommended');
      row.strict += Number(foundBy !== 'none');
    }
  }
  console.table(rows);
}
