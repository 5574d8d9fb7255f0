import { PACKAGES, readJson, sourceFiles, type SourceFile } from './packages.js';
import { filesAt, locate, type Pin, type Whereabouts } from './repositories.js';

const APPLICATIONS = readJson<Pin[]>('applications.json');

/** The packages and applications whose names hold one of the words, or all of them. */
export function sourcesMatching(words: string[]): string[] {
  const groups = { packages: Object.keys(PACKAGES), applications: APPLICATIONS.map(({ repo }) => repo) };
  return Object.entries(groups).flatMap(([group, names]) =>
    names.filter((name) => words.length === 0 || words.some((word) => word === group || name.includes(word))),
  );
}

/** The files of a package or an application, or why they can't be had. */
export function filesOf(source: string, whereabouts: Whereabouts): Iterable<SourceFile> | string {
  const pin = APPLICATIONS.find(({ repo }) => repo === source);
  if (!pin) return sourceFiles([source]);
  const { gitDir, problem } = locate(pin, whereabouts);
  return problem ?? Array.from(filesAt(gitDir, pin.commit), (each) => ({ source, ...each }));
}
