import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const SOURCE = /[^/]\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)$/;
const GENERATED = /(?:^|\/)(?:node_modules|dist)\/|\.min\.js$/;

function git(cwd: string, ...commandLine: string[]) {
  // Inside a git hook, these variables point at the user's repository and index.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_')));
  const result = spawnSync('git', commandLine, { cwd, env, encoding: 'utf8', maxBuffer: Infinity });
  if (result.error) throw new Error(`Could not run git, which reads the .gitignore files: ${result.error.message}`);
  // `check-ignore` answers "no" with 1.
  if (result.status !== 0 && result.status !== 1) throw new Error(`Could not list the files: ${result.stderr.trim()}`);
  return result;
}

/**
 * Runs git on `top` with an empty repository of our own. So the folder needs no repository, and the config of one that
 * it has, which can name programs to run, is not applied.
 */
function gitOn(top: string, ...commandLine: string[]) {
  const scratch = mkdtempSync(path.join(os.tmpdir(), 'function-handling-demo-'));
  try {
    git(scratch, 'init', '--bare', '--template=');
    return git(top, `--git-dir=${scratch}`, '--work-tree=.', '-c', `core.excludesFile=${os.devNull}`, ...commandLine);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** The highest folder whose .gitignore applies to `folder`. */
function topOf(folder: string): string {
  let top = folder;
  for (let current = folder; ; current = path.dirname(current)) {
    if (existsSync(path.join(current, '.gitignore'))) top = current;
    if (existsSync(path.join(current, '.git')) || current === path.dirname(current)) break;
  }
  // Whoever names an ignored folder wants it read, and the rules above it would hide all of it.
  const isIgnored = top !== folder && gitOn(top, 'check-ignore', '--', folder).status === 0;
  return isIgnored ? folder : top;
}

function sourceFilesIn(folder: string): string[] {
  const top = topOf(folder);
  const { stdout } = gitOn(
    top,
    '--literal-pathspecs',
    'ls-files',
    '-z',
    '--others',
    '--exclude-per-directory=.gitignore',
    '--',
    folder,
  );
  return stdout.split('\0').flatMap((entry) => {
    const file = path.join(top, entry);
    // Git lists a nested repository as one entry that ends in a slash.
    const isRepository = entry.endsWith('/');
    const below = path.relative(folder, file).replaceAll(path.sep, '/');
    if (GENERATED.test(isRepository ? `${below}/` : below)) return [];
    if (isRepository) return sourceFilesIn(file);
    // A link may be broken or lead to a folder.
    return SOURCE.test(entry) && existsSync(file) && statSync(file).isFile() ? [file] : [];
  });
}

export function sourceFilesAt(target: string): string[] {
  if (statSync(target).isDirectory()) return sourceFilesIn(target);
  return SOURCE.test(target) ? [target] : [];
}

/** The deepest folder that holds every target, so that names relative to it are short and distinct. */
export function commonFolder(targets: string[]): string {
  return targets
    .map((target) => (statSync(target).isDirectory() ? target : path.dirname(target)))
    .reduce((common, folder) => {
      while (path.relative(common, folder).split(path.sep)[0] === '..') common = path.dirname(common);
      return common;
    });
}
