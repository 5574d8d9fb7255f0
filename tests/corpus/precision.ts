// Lints the corpus with `all`, and compares the reports with the ledger. Arguments pick `packages`, `applications`, or
// some by name. `--repos DIR` takes the applications from a folder. `--strict` and `--all` list the reports without a
// verdict that those presets add, and `--show` prints the code of each report that is listed.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { holds, LEVELS, type Level } from '../../src/levels.js';
import { differences } from './comparison.js';
import { reportsOf, type Report } from './kinds.js';
import { keyOf, LEDGER, MISSED, tally, type Place } from './ledger.js';
import { lint, presetFinding, repairsParse } from './lint.js';
import { download, PACKAGES, readJson, type SourceFile } from './packages.js';
import { filesOf, sourcesMatching } from './sources.js';

const { values: flags, positionals } = parseArgs({
  options: {
    strict: { type: 'boolean' },
    all: { type: 'boolean' },
    show: { type: 'boolean' },
    repos: { type: 'string' },
  },
  allowPositionals: true,
});
const listed = flags.all ? 'all' : flags.strict ? 'strict' : 'recommended';
const entries = new Map(LEDGER.map((entry) => [keyOf(entry), entry]));
const reports = new Map<string, Report & Place>();
const problems: string[] = [];
const totals = { files: 0, lines: 0, unparsed: 0 };

function excerpt({ text }: SourceFile, { line, message, fix, suggestions }: Report['message']) {
  const code = text
    .split('\n')
    .slice(Math.max(0, line - 5), line + 3)
    .map((each) => `    | ${each.trim().slice(0, 150)}`);
  return `    ${message} [${fix ? 'fix' : suggestions ? 'suggestion' : 'no repair'}]\n${code.join('\n')}`;
}

function list(sourceFile: SourceFile, report: Report & Place) {
  const { level, kind, message } = report;
  // Those of `recommended` are among the problems at the end.
  if (level === 'recommended' && !flags.show) return;
  console.log(`${level} adds: ${keyOf(report)} (${kind})`);
  if (flags.show) console.log(excerpt(sourceFile, message));
}

function checkFile(sourceFile: SourceFile) {
  const { source, file, text } = sourceFile;
  const messages = lint(sourceFile, 'all');
  if (messages[0]?.fatal) {
    totals.unparsed++;
    return;
  }
  totals.files++;
  totals.lines += text.split('\n').length;
  if (!repairsParse(sourceFile, messages)) problems.push(`a repair does not parse: ${source} ${file}`);
  for (const each of reportsOf(messages)) {
    const report = { ...each, source, file, line: each.message.line };
    const key = keyOf(report);
    // A verdict is on a line and a rule, and the first report there stands for the others.
    if (reports.has(key)) continue;
    reports.set(key, report);
    if (!entries.has(key) && holds(listed, report.level)) list(sourceFile, report);
  }
}

/** Lints a package or an application, and tells whether it could be had. */
function checkSource(source: string): boolean {
  const files = filesOf(source, flags);
  if (typeof files === 'string') {
    problems.push(`could not get ${source}, which the figures leave out: ${files}`);
    return false;
  }
  for (const sourceFile of files) {
    try {
      checkFile(sourceFile);
    } catch (error) {
      problems.push(`crash: ${source} ${sourceFile.file}: ${error instanceof Error ? error.stack : error}`);
    }
  }
  return true;
}

function printVerdicts(title: string, sources: Set<string>) {
  if (sources.size === 0) return;
  const rowOf = (some: Place[]) => ({
    reports: some.length,
    ...tally(some.flatMap((report) => entries.get(keyOf(report)) ?? [])),
  });
  const rows = LEVELS.flatMap((level) => {
    const own = [...reports.values()].filter((report) => report.level === level && sources.has(report.source));
    const rules = [...new Set(own.map(({ rule }) => rule))].sort();
    return [
      ...rules.map((rule) => ({ level, rule, ...rowOf(own.filter((report) => report.rule === rule)) })),
      { level, rule: 'total', ...rowOf(own) },
    ];
  });
  console.log(`${sources.size} ${title}`);
  console.table(rows);
}

function checkKnownBugs(sources: Set<string>) {
  const bugs = readJson<(Place & { endLine: number; hard?: true; preset?: Level })[]>('known-bugs.json');
  for (const bug of bugs.filter(({ source }) => sources.has(source))) {
    const { file, rule, hard, preset = 'recommended' } = bug;
    const text = readFileSync(path.join(download(bug.source), file), 'utf8');
    const foundBy = presetFinding({ ...bug, rules: [rule] }, { file, text });
    console.log(`found by ${foundBy}: ${keyOf(bug)}${hard ? ' (hard)' : ''}`);
    if (!holds(preset, foundBy) && !hard) problems.push(`a known bug is missed by ${preset}: ${keyOf(bug)}`);
  }
}

const wanted = sourcesMatching(positionals);
if (wanted.length === 0) problems.push(`no package or application matches ${positionals.join(' or ')}`);
const linted = new Set(wanted.filter(checkSource));
const isLinted = ({ source }: Place) => linted.has(source);
problems.push(...differences(reports, LEDGER.filter(isLinted), MISSED.filter(isLinted)));
printVerdicts('packages', new Set([...linted].filter((source) => source in PACKAGES)));
printVerdicts('applications', new Set([...linted].filter((source) => !(source in PACKAGES))));
console.log(`${totals.files} files, ${totals.lines} lines. ESLint can't parse ${totals.unparsed} more files.`);
checkKnownBugs(linted);
for (const problem of problems) console.log(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
