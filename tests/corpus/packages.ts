import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { CACHE } from '../support/paths.js';

export function readJson<Data>(name: string): Data {
  return JSON.parse(readFileSync(new URL(name, import.meta.url), 'utf8')) as Data;
}

/** The pinned packages, with the paths that hold their source. */
export const PACKAGES = readJson<Record<string, string[]>>('packages.json');

/** Downloads a pinned package into the ignored cache, once, and gives its folder. None of its scripts run. */
export function download(spec: string): string {
  const folder = path.join(CACHE, 'packages', spec.replace('/', '+'));
  if (existsSync(path.join(folder, 'package.json'))) return folder;
  mkdirSync(path.dirname(folder), { recursive: true });
  const staging = mkdtempSync(`${folder}-`);
  const tarball = execFileSync('npm', ['pack', spec, '--silent', '--ignore-scripts'], {
    cwd: staging,
    encoding: 'utf8',
  }).trim();
  execFileSync('tar', ['xzf', tarball, '--strip-components=1'], { cwd: staging, stdio: 'ignore' });
  rmSync(path.join(staging, tarball));
  rmSync(folder, { recursive: true, force: true });
  renameSync(staging, folder);
  return folder;
}

export interface SourceFile {
  source: string;
  file: string;
  text: string;
}

function sourcesUnder(root: string, entry: string): string[] {
  const full = path.join(root, entry);
  if (!statSync(full).isDirectory())
    return /\.[cm]?[jt]sx?$/.test(entry) && !/\.min\.js$|\.d\.[cm]?ts$/.test(entry) ? [entry] : [];
  const names = readdirSync(full).filter((name) => !['node_modules', 'dist', 'libs'].includes(name));
  return names.sort().flatMap((name) => sourcesUnder(root, path.posix.join(entry, name)));
}

export function* sourceFiles(specs = Object.keys(PACKAGES)): Generator<SourceFile> {
  for (const spec of specs) {
    const root = download(spec);
    for (const file of PACKAGES[spec].flatMap((entry) => sourcesUnder(root, entry))) {
      yield { source: spec, file, text: readFileSync(path.join(root, file), 'utf8') };
    }
  }
}
