import tsParser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import type { Node } from '../../src/analysis/syntax/ast.js';
import { fileOf, type File } from '../../src/analysis/context/file.js';
import { partsOf } from '../../src/analysis/syntax/children.js';

/** Parses TypeScript in which nodes are marked as `«…»`, and asks `question` about them in source order. */
export function inspect<Answer>(
  marked: string,
  question: (file: File, ...nodes: Node[]) => Answer,
  ecmaVersion?: number,
): Answer {
  const ranges: number[][] = [];
  const open: number[][] = [];
  let code = '';
  for (const character of marked) {
    if (character === '«') ranges.push(open[open.push([code.length]) - 1]);
    else if (character === '»') open.pop()?.push(code.length);
    else code += character;
  }
  const answers: Answer[] = [];
  const create = (context) => ({
    'Program:exit'(program) {
      const file = fileOf(context);
      const all = partsOf(file, program);
      answers.push(
        question(
          file,
          ...ranges.map(([start, end]) => all.findLast(({ range }) => range[0] === start && range[1] === end) as Node),
        ),
      );
    },
  });
  const languageOptions = { parser: tsParser, ...(ecmaVersion && { ecmaVersion }) };
  const [error] = new Linter().verify(
    code,
    {
      files: ['*.ts'],
      languageOptions,
      plugins: { own: { rules: { ask: { create } } } },
      rules: { 'own/ask': 'error' },
    },
    'inspected.ts',
  );
  if (error) throw new Error(error.message);
  return answers[0];
}
