import { configWith, PLUGIN } from './project.js';

export const TYPED_TOOLS = ['typescript', 'typescript-eslint'];

export function typedConfig(preset: string, parserOptions = '{ projectService: true }') {
  const parsing = `{ files: ['**/*.ts'], languageOptions: { parser: tseslint.parser, parserOptions: ${parserOptions} } }`;
  return configWith(`${parsing}, functionHandling.configs['${preset}']`, "import tseslint from 'typescript-eslint';");
}

/** A project whose faults show only across files. */
export const TYPED_FILES = {
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      strict: true,
      module: 'nodenext',
      target: 'es2022',
      noEmit: true,
      types: [],
      skipLibCheck: true,
    },
  }),
  'lib.ts': `export function save(n: number): void { total += n; }
export async function flush(): Promise<void> { total = 0; }
export const pad = (n: number, width = 2): string => String(n).padStart(width);
export class Job { isDone(): boolean { return total > 0; } onStop?(): boolean; }
export const listen = (): (() => void) => () => {};
export const prices = (): number[] => [total];
export const days = (): Date[] => [new Date()];
let total = 0;
`,
  'app.ts': `import { days, flush, Job, listen, pad, prices, save } from './lib.js';
export const saved = [save(1)];
export const flushed = [await flush()];
export const state = (job: Job) => (job.isDone ? 1 : job.onStop ? 2 : 3);
export const padded = prices().map(pad);
export const shown = prices().map((n) => n.toLocaleString('en', { style: 'percent' }));
export const months = days().map((day) => day.toLocaleDateString('en', { month: 'long' }));
setTimeout(save(1));
export const stopped = [listen()()];
`,
};

/** A config file that must type-check as it is. */
export const CONFIG_IN_TYPESCRIPT = `import type { Linter } from 'eslint';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';
import functionHandling from '${PLUGIN}';
export const plain: Linter.Config[] = [functionHandling.configs.strict, functionHandling.configs.all, functionHandling.configs['all-type-checked']];
export const helped = tseslint.config(functionHandling.configs.recommended);
export default defineConfig(functionHandling.configs['strict-type-checked'], {
  plugins: { 'function-handling': functionHandling },
  extends: [functionHandling.configs.recommended],
});
`;
