// Reads the source of public repositories straight from their git objects. Nothing is checked out, built or run.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { CACHE } from '../support/paths.js';

export interface Pin {
  repo: string;
  commit: string;
}

export interface Whereabouts {
  /** A folder with one git repository per project, as `OWNER+NAME` or one level inside that. Nothing is then cloned. */
  repos?: string;
  /** Where `OWNER/NAME` is cloned from, and where the clones are kept. */
  host?: string;
  clones?: string;
}

const SOURCE = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)$/;
const OTHERS_FOLDERS = ['node_modules', 'dist', 'build', 'vendor', 'vendors', 'libs', 'third_party', '.yarn'];
const GENERATED_FOLDERS = ['generated', '__generated__', 'locales'];

/** Larger files, and those with longer lines on average, are bundles or tables that a program wrote. */
const MOST_BYTES = 600_000;
const MOST_PER_LINE = 250;

function git(gitDir: string, commandLine: string[], input?: string): Buffer {
  return execFileSync('git', ['--git-dir', gitDir, ...commandLine], {
    input,
    maxBuffer: 2 ** 31 - 1,
    stdio: 'pipe',
    env: { ...process.env, GIT_TERMINAL_PROMPT: '0' },
  });
}

function succeeds(gitDir: string, ...commandLine: string[]): boolean {
  try {
    git(gitDir, commandLine);
    return true;
  } catch {
    return false;
  }
}

/** The git directory that holds a pinned commit, or why there is none. */
export function locate(
  { repo, commit }: Pin,
  { repos, host = 'https://github.com', clones = path.join(CACHE, 'repositories') }: Whereabouts,
): { gitDir: string; problem?: undefined } | { gitDir?: undefined; problem: string } {
  const folder = path.join(repos ?? clones, repo.replace('/', '+'));
  const hasCommit = (gitDir: string) => succeeds(gitDir, 'cat-file', '-e', `${commit}^{tree}`);
  if (repos) {
    if (!existsSync(folder)) return { problem: `there is no folder ${folder}` };
    const inside = readdirSync(folder).map((name) => path.join(folder, name));
    const gitDir = [folder, ...inside].find((each) => existsSync(path.join(each, 'objects')) && hasCommit(each));
    return gitDir ? { gitDir } : { problem: `no repository in ${folder} has the commit ${commit}` };
  }
  mkdirSync(folder, { recursive: true });
  const isThere =
    hasCommit(folder) ||
    (succeeds(folder, 'init', '--bare') && succeeds(folder, 'fetch', '--depth=1', `${host}/${repo}`, commit));
  return isThere ? { gitDir: folder } : { problem: `git could not fetch ${commit} from ${host}/${repo}` };
}

function isOwnSource(file: string): boolean {
  const isSkipped = (folder: string) => OTHERS_FOLDERS.includes(folder) || GENERATED_FOLDERS.includes(folder);
  return SOURCE.test(file) && !/\.(?:d\.[cm]?ts|min\.js)$/.test(file) && !file.split('/').slice(0, -1).some(isSkipped);
}

/** The files of a commit that its authors wrote. */
export function* filesAt(gitDir: string, commit: string): Generator<{ file: string; text: string }> {
  const files = git(gitDir, ['ls-tree', '-r', '-z', commit])
    .toString()
    .split('\0')
    .map((row) => ({ mode: row.slice(0, 6), id: row.slice(12, 52), file: row.slice(53) }))
    .filter(({ mode, file }) => mode.startsWith('100') && isOwnSource(file));
  let rest = git(gitDir, ['cat-file', '--batch=%(objectsize)'], files.map(({ id }) => `${id}\n`).join(''));
  for (const { file } of files) {
    const start = rest.indexOf('\n') + 1;
    // A partial copy of a repository answers with the id and `missing`, and no content.
    const size = Number(rest.subarray(0, start).toString());
    const text = size < MOST_BYTES ? rest.subarray(start, start + size).toString() : '';
    rest = rest.subarray(Number.isNaN(size) ? start : start + size + 1);
    if (text && text.length <= MOST_PER_LINE * text.split('\n').length) yield { file, text };
  }
}

export function fileAt(gitDir: string, commit: string, file: string): string {
  return git(gitDir, ['show', `${commit}:${file}`]).toString();
}
