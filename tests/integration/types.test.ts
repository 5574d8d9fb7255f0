import { expect, it } from 'vitest';
import { projectWith } from '../support/project.js';
import { CONFIG_IN_TYPESCRIPT, TYPED_FILES, TYPED_TOOLS, typedConfig } from '../support/typed-project.js';

const typed = (preset: string, parserOptions?: string) =>
  projectWith({ ...TYPED_FILES, 'eslint.config.js': typedConfig(preset, parserOptions) }, TYPED_TOOLS);
const compile = (project: ReturnType<typeof typed>) =>
  project.run(process.execPath, ['node_modules/typescript/bin/tsc']).output;

const RECOMMENDED = [
  'app.ts:2 no-void-result',
  'app.ts:3 no-void-result',
  'app.ts:4 no-uncalled-function',
  'app.ts:6 no-repeated-costly-call',
  'app.ts:8 no-invoked-callback',
];
// The parameter might want the index. A date formatter throws on an invalid date, so that waste has no autofix.
const ALL = [...RECOMMENDED, 'app.ts:5 no-callback-arity-mismatch', 'app.ts:7 no-repeated-costly-call'];

it.each([
  ['recommended-type-checked', RECOMMENDED],
  ['strict-type-checked', RECOMMENDED],
  ['all-type-checked', ALL],
])('%s reaches across files, and turns suggestions into autofixes', (preset, reports) => {
  const project = typed(preset);
  expect(project.reports('app.ts')).toEqual(reports.toSorted());
  project.eslint(['--fix', 'app.ts']);
  for (const text of ['job.isDone() ? 1 : job.onStop ? 2', 'percentFormat.format(n)', 'setTimeout(() => save(1))'])
    expect(project.read('app.ts')).toContain(text);
  expect(compile(project)).toBe('');
});

it('the plain presets ignore types that are there', () => {
  const project = typed('all');
  expect(project.reports('--fix', 'app.ts')).toEqual([
    'app.ts:6 no-repeated-costly-call',
    'app.ts:7 no-repeated-costly-call',
  ]);
  expect(project.read('app.ts')).toBe(TYPED_FILES['app.ts']);
});

it('a file without type information gets an error with the cause and the remedy', () => {
  const { status, output } = typed('recommended-type-checked', '{}').eslint(['app.ts']);
  expect(status).toBe(2);
  expect(output).toMatch(/need type information, but the parser gave none for .*app\.ts.*projectService/);
});

it.each(['tseslint.configs.disableTypeChecked.languageOptions.parserOptions', '{ projectService: false }'])(
  'a file whose types are turned off by %s gets the plain analysis',
  (parserOptions) => {
    expect(typed('all-type-checked', parserOptions).reports('app.ts')).toEqual([
      'app.ts:6 no-repeated-costly-call',
      'app.ts:7 no-repeated-costly-call',
    ]);
  },
);

it('a function in a `let` may be replaced by one that returns something', () => {
  const project = typed('recommended-type-checked');
  project.write(
    'hook.ts',
    'export let hook = () => {};\nexport const setHook = (next: () => number) => (hook = next);\n',
  );
  project.write(
    'app.ts',
    `import { hook } from './hook.js';
import { save } from './lib.js';
let own = () => {};
let borrowed = save;
const fixed = save;
export const replace = (next: () => number) => (own = borrowed = next);
export const results = () => [hook(), own(), borrowed(1)];
export const nothing = () => [fixed(1)];
`,
  );
  expect(project.reports('app.ts')).toEqual(['app.ts:8 no-void-result']);
});

it('an eslint.config.ts type-checks without a cast', () => {
  const project = projectWith(
    { 'tsconfig.json': TYPED_FILES['tsconfig.json'], 'eslint.config.ts': CONFIG_IN_TYPESCRIPT },
    TYPED_TOOLS,
  );
  expect(compile(project)).toBe('');
});
