import { expect, it } from 'vitest';
import { projectWith } from '../../support/project.js';
import { TYPED_FILES, TYPED_TOOLS, typedConfig } from '../../support/typed-project.js';

const FILES = {
  'tsconfig.json': TYPED_FILES['tsconfig.json'],
  'users.ts': `export async function isAdmin(id: number) { return id === 0; }
export const nameOf = (id: number) => Promise.resolve(String(id));
export const isKnown = (id: number): boolean | Promise<boolean> => id > 0;
export const pending = (): Promise<void> | undefined => undefined;
export const isGuest = (id: number) => id < 0;
`,
  'app.ts': `import { isAdmin, isGuest, isKnown, nameOf, pending } from './users.js';
export const role = async (id: number) => (!isAdmin(id) ? 'user' : 'admin');
export const greeting = async (id: number) => 'Hello, ' + nameOf(id);
export const known = async (id: number) => (isKnown(id) ? 1 : 0);
export const busy = async () => (pending() ? 1 : 0);
export const guest = async (id: number) => (isGuest(id) ? 1 : 0);
`,
};
const projectUnder = (preset: string) =>
  projectWith({ ...FILES, 'eslint.config.js': typedConfig(preset) }, TYPED_TOOLS);

it.each([
  ['strict', []],
  ['recommended-type-checked', [2, 3]],
  ['strict-type-checked', [2, 3, 4]],
])('%s reports the promises of imported functions in the lines %j', (preset, lines) => {
  expect(projectUnder(preset).reports('app.ts')).toEqual(lines.map((line) => `app.ts:${line} no-missing-await`));
});

it('awaits what is always a promise, and the result compiles', () => {
  const project = projectUnder('strict-type-checked');
  expect(project.reports('--fix', 'app.ts')).toEqual(['app.ts:4 no-missing-await']);
  for (const text of ['!(await isAdmin(id))', '+ (await nameOf(id))']) expect(project.read('app.ts')).toContain(text);
  expect(project.run(process.execPath, ['node_modules/typescript/bin/tsc']).output).toBe('');
});
