// Lints the files that public projects have fixed, as they were just before the fix.
import { writeFileSync } from 'node:fs';
import { holds, LEVELS, type Placement } from '../../src/levels.js';
import { presetFinding, type Fault } from './lint.js';
import { readJson } from './packages.js';
import { fileAt, locate, type Pin, type Whereabouts } from './repositories.js';

interface Bug extends Pin, Fault {
  file: string;
}

/** A bug that was searched for because a rule knows its kind. */
interface FixedBug extends Bug {
  /** The first preset that is known to find it. */
  foundBy: Placement['level'];
}

/** A bug that was chosen whatever its kind, so its `rules` may be none. */
interface FieldBug extends Bug {
  kind: string;
}

/** Lints the bugs whose commit can be had. The others fail the run, and are left out of the figures. */
function lintAll<Each extends Bug>(bugs: Each[], whereabouts: Whereabouts) {
  return bugs.flatMap((bug) => {
    const { gitDir, problem } = locate(bug, whereabouts);
    const { repo, commit, file } = bug;
    if (gitDir) return { bug, preset: presetFinding(bug, { file, text: fileAt(gitDir, commit, file) }) };
    console.log(`could not get ${repo}: ${problem}`);
    process.exitCode = 1;
    return [];
  });
}

/** Prints found/total for each preset, per group of bugs and for all of them. */
function printRecall(results: { group: string; preset: Placement['level'] }[]) {
  const rowOf = (some: typeof results) =>
    Object.fromEntries(
      LEVELS.map((level) => [level, `${some.filter(({ preset }) => holds(level, preset)).length}/${some.length}`]),
    );
  const groups = [...new Set(results.map(({ group }) => group))].sort();
  const rows = groups.map((name) => [name, rowOf(results.filter(({ group }) => group === name))]);
  console.table({ ...Object.fromEntries(rows), total: rowOf(results) });
}

export function checkFixedBugs({ write, ...whereabouts }: Whereabouts & { write?: boolean }) {
  const bugs = readJson<FixedBug[]>('fixed-bugs.json');
  const results = lintAll(bugs, whereabouts);
  for (const { bug, preset } of results) {
    if (preset === bug.foundBy) continue;
    console.log(`${bug.repo} ${bug.file}:${bug.line}: found by ${preset}, not ${bug.foundBy}`);
    if (write) bug.foundBy = preset;
    else process.exitCode = 1;
  }
  if (write) writeFileSync(new URL('fixed-bugs.json', import.meta.url), `${JSON.stringify(bugs, null, 2)}\n`);
  printRecall(results.map(({ bug, preset }) => ({ group: bug.rules[0], preset })));
}

export function countFieldBugs(whereabouts: Whereabouts) {
  const results = lintAll(readJson<FieldBug[]>('field-bugs.json'), whereabouts);
  printRecall(results.map(({ bug, preset }) => ({ group: bug.kind, preset })));
}
