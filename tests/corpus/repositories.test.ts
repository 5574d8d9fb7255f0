import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, it } from 'vitest';
import { filesAt, locate } from './repositories.js';

const scratch = mkdtempSync(path.join(tmpdir(), 'repositories-'));
afterAll(() => rmSync(scratch, { recursive: true }));

function commitFiles(folder: string, files: Record<string, string>): string {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text);
  }
  const git = (...commandLine: string[]) =>
    execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.test', ...commandLine], {
      cwd: folder,
      encoding: 'utf8',
      stdio: 'pipe',
    });
  git('init');
  git('add', '--force', '.');
  git('commit', '-m', 'Add files');
  return git('rev-parse', 'HEAD').trim();
}

const FILES = {
  'src/café menu.ts': 'export const é = 1;\n',
  'src/App.vue': '<script></script>\n',
  'src/Till.svelte': '<script></script>\n',
  'src/types.d.ts': 'export {};\n',
  'dist/app.js': 'run();\n',
  'bundle.js': 'a;'.repeat(500),
};
const OWN = ['src/App.vue', 'src/Till.svelte', 'src/café menu.ts'].map((file) => ({ file, text: FILES[file] }));

it('takes a pinned commit from a folder of repositories, without the generated files', () => {
  const commit = commitFiles(path.join(scratch, 'given/shop+till'), FILES);
  commitFiles(path.join(scratch, 'given/shop+till'), { 'later.js': 'run();\n' });
  const { gitDir = '' } = locate({ repo: 'shop/till', commit }, { repos: path.join(scratch, 'given') });
  expect([...filesAt(gitDir, commit)]).toEqual(OWN);
});

it('clones a pinned commit once', () => {
  const commit = commitFiles(path.join(scratch, 'host/shop/till'), FILES);
  const whereabouts = { host: pathToFileURL(path.join(scratch, 'host')).href, clones: path.join(scratch, 'clones') };
  expect(locate({ repo: 'shop/till', commit }, whereabouts).problem).toBeUndefined();
  rmSync(path.join(scratch, 'host'), { recursive: true });
  const { gitDir = '' } = locate({ repo: 'shop/till', commit }, whereabouts);
  expect([...filesAt(gitDir, commit)]).toEqual(OWN);
});

it('says why it could not get a commit', () => {
  const pin = { repo: 'shop/gone', commit: 'a'.repeat(40) };
  const repos = path.join(scratch, 'few');
  expect(locate(pin, { repos }).problem).toMatch(/no folder .*shop\+gone/);
  commitFiles(path.join(repos, 'shop+gone'), FILES);
  expect(locate(pin, { repos }).problem).toMatch(/has the commit a{40}/);
  expect(locate(pin, { host: pathToFileURL(repos).href, clones: path.join(scratch, 'none') }).problem).toMatch(
    /could not fetch/,
  );
});
