// Counts how many faults are found, and checks their repairs. Arguments pick parts:
// `bugs` and `field` lint the commits before real fixes, from `--repos DIR` if given: of the kinds that the rules know,
// and of any kind. `--write` stores which preset finds each of `bugs`. `reports` plants faults in the corpus.
// `tests` and `types` plant them, apply `--fix`, and run the packages' own tests or `tsc`.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { Linter } from 'eslint';
import plugin from '../../dist/index.js';
import { holds, LEVELS, type Level } from '../../src/levels.js';
import { CACHE } from '../support/paths.js';
import { npm } from '../support/toolbox.js';
import { errorsAddedBy } from './compile.js';
import { checkFixedBugs, countFieldBugs } from './fixed-bugs.js';
import { reportsOf } from './kinds.js';
import { languageFor, lintOptions } from './language.js';
import { lint } from './lint.js';
import { download, sourceFiles } from './packages.js';
import { planted, plantsIn, type Plant } from './planting.js';

const TARGET = 0.9;

/** Packages that ship their tests: the file to plant in, and the test tools where fewer than the package lists will do. */
const SELF_TESTING = {
  'find-my-way@9.1.0': { file: 'index.js' },
  'pino-pretty@13.0.0': { file: 'index.js' },
  'shell-quote@1.8.2': { file: 'parse.js', devDependencies: { tape: '5.9.0' } },
};

const linter = new Linter();

/** Most planted costs are small constants, which the narrower presets leave alone. */
const dueLevelOf = ({ rule }: Plant): Level => (rule === 'no-repeated-costly-call' ? 'all' : 'recommended');

function fixed(file: string, text: string, unsafeFixes: boolean): string {
  const config = [languageFor(file, text), plugin.configs.all, { settings: { 'function-handling': { unsafeFixes } } }];
  // With every number default changed, a package's own tests would rightly fail.
  const rules: Linter.RulesRecord = {
    'function-handling/no-falsy-default': ['error', { level: 'all', numbers: /\.tsx?$/.test(file) }],
  };
  return linter.verifyAndFix(text, [...config, { rules }], lintOptions(file)).output;
}

function checkCompiles() {
  const rows = { '--fix': { changed: 0, newErrors: 0 }, unsafeFixes: { changed: 0, newErrors: 0 } };
  for (const { source, file, text } of sourceFiles()) {
    if (!/\.tsx?$/.test(file)) continue;
    const faulty = planted(text, plantsIn(file, text));
    for (const [mode, row] of Object.entries(rows)) {
      const output = fixed(file, faulty, mode === 'unsafeFixes');
      if (output === faulty) continue;
      const errors = errorsAddedBy(download(source), file, faulty, output);
      for (const error of errors) console.log(`${mode} breaks ${source} ${file}: ${error}`);
      row.changed++;
      row.newErrors += errors.length;
    }
  }
  console.table(rows);
  if (Object.values(rows).some(({ changed, newErrors }) => changed === 0 || newErrors > 0)) process.exitCode = 1;
}

function countReports() {
  const rows: Record<string, Record<Level | 'planted' | 'autofixed', number>> = {};
  let misses = 0;
  for (const { source: spec, file, text } of sourceFiles()) {
    for (const plant of plantsIn(file, text)) {
      const [first, last] = plant.lines;
      const report = reportsOf(lint({ file, text: planted(text, [plant]) }, 'all')).find(
        ({ rule, message: { line } }) => rule === plant.rule && first <= line && line <= last,
      );
      const foundBy = report?.level ?? 'none';
      if (!holds(dueLevelOf(plant), foundBy)) {
        console.log(`missed by ${dueLevelOf(plant)}: ${spec} ${file}:${first} ${plant.rule}`);
        misses++;
      }
      for (const name of [plant.rule, 'total']) {
        const row = (rows[name] ??= { planted: 0, recommended: 0, strict: 0, all: 0, autofixed: 0 });
        row.planted++;
        for (const level of LEVELS) row[level] += Number(holds(level, foundBy));
        row.autofixed += Number(report?.autofixed ?? false);
      }
    }
  }
  console.table(rows);
  if (rows.total.planted - misses < TARGET * rows.total.planted) process.exitCode = 1;
}

/** Runs each test file as a program that prints TAP, and counts the outcomes. */
function runTests(folder: string): string {
  const outputs = readdirSync(path.join(folder, 'test'))
    .filter((name) => name.endsWith('.js'))
    .map(
      (name) =>
        spawnSync(process.execPath, [path.join('test', name)], {
          cwd: folder,
          encoding: 'utf8',
          timeout: 120_000,
          maxBuffer: 2 ** 28,
        }).stdout,
    );
  const count = (pattern: RegExp) => outputs.join('\n').match(pattern)?.length ?? 0;
  return `${count(/^\s*ok \d/gm)} ok, ${count(/^\s*not ok \d/gm)} not ok`;
}

function checkOwnTests(spec: string, { file, ...tools }: { file: string }) {
  const original = download(spec);
  const folder = path.join(CACHE, 'self-testing', spec);
  cpSync(original, folder, { recursive: true });
  const manifest = path.join(folder, 'package.json');
  writeFileSync(manifest, JSON.stringify({ ...JSON.parse(readFileSync(manifest, 'utf8')), ...tools }));
  if (!existsSync(path.join(folder, 'node_modules'))) npm(folder, 'install', '--ignore-scripts', '--legacy-peer-deps');

  const text = readFileSync(path.join(original, file), 'utf8');
  const faulty = planted(text, plantsIn(file, text));
  const output = fixed(file, faulty, true);
  const [before, withFault, after] = [text, faulty, output].map((code) => {
    writeFileSync(path.join(folder, file), code);
    return runTests(folder);
  });
  console.log(`${spec}: as shipped ${before}; planted ${withFault}; after --fix with unsafeFixes ${after}`);
  if (faulty === text || output === faulty || after !== before || before.startsWith('0 ok')) process.exitCode = 1;
}

const { values: flags, positionals } = parseArgs({
  options: { repos: { type: 'string' }, write: { type: 'boolean' } },
  allowPositionals: true,
});
const PARTS = {
  bugs: () => checkFixedBugs(flags),
  field: () => countFieldBugs(flags),
  reports: countReports,
  tests: () => Object.entries(SELF_TESTING).forEach(([spec, setup]) => checkOwnTests(spec, setup)),
  types: checkCompiles,
};

for (const part of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  if (!(part in PARTS)) throw new Error(`There is no part ${part}. The parts are ${Object.keys(PARTS).join(', ')}.`);
  PARTS[part]();
}
