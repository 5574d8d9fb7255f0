// Shows what the plugin reports and repairs: `npm run demo`, or `npm run demo -- PATH…`. It changes no file.
import path from 'node:path';
import { readCommandLine, stop } from './demo/command-line.js';
import { commonFolder, sourceFilesAt } from './demo/files.js';
import { ROOT } from './support/paths.js';

function filesOrStop(target: string): string[] {
  try {
    const files = sourceFilesAt(target);
    if (files.length > 0) return files;
  } catch (error) {
    stop(error instanceof Error ? error.message : String(error));
  }
  stop(`There is no JavaScript, TypeScript, Vue or Svelte file to lint at ${target}.`);
}

const given = readCommandLine();
const targets = given.length > 0 ? given : [path.join(ROOT, 'docs/examples')];
const files = new Set(targets.flatMap(filesOrStop));

// ESLint is slow to load, and neither the help nor a mistyped path should wait for it.
const { show } = await import('./demo/show.js');
show([...files], { base: commonFolder(targets), runsFiles: given.length === 0 });
