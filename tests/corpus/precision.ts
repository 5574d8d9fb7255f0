// Lints the corpus and compares the reports with the ledger. Arguments pick `packages`, `applications`, or some by name.
// `--repos DIR` takes the applications from a folder, `--strict` lists what that preset adds, and `--show` prints code.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { Linter } from 'eslint';
import plugin from '../../dist/index.js';
import { languageFor, lintOptions } from './language.js';
import { keyOf, LEDGER, tally, type Place } from './ledger.js';
import { download, PACKAGES, readJson, type SourceFile } from './packages.js';
import { filesOf, sourcesMatching } from './sources.js';

const { values: flags, positionals } = parseArgs({
  options: { strict: { type: 'boolean' }, show: { type: 'boolean' }, repos: { type: 'string' } },
  allowPositionals: true,
});
const preset = flags.strict ? 'strict' : 'recommended';
const linter = new Linter();
const problems: string[] = [];
const seen = new Set<string>();
const totals = { files: 0, lines: 0, unparsed: 0 };

function lint({ file, text }: SourceFile, name: 'recommended' | 'strict') {
  return linter.verify(text, [languageFor(file, text), plugin.configs[name]], lintOptions(file));
}

function checkRepairs(original: SourceFile, messages: Linter.LintMessage[]) {
  const { source, file, text } = original;
  const config = [languageFor(file, text), plugin.configs[preset]];
  const outputs = messages
    .flatMap(({ suggestions = [] }) => suggestions)
    .map(({ fix }) => text.slice(0, fix.range[0]) + fix.text + text.slice(fix.range[1]));
  if (messages.some(({ fix }) => fix)) outputs.push(linter.verifyAndFix(text, config, lintOptions(file)).output);
  if (outputs.some((output) => lint({ ...original, text: output }, 'recommended').some(({ fatal }) => fatal)))
    problems.push(`a repair does not parse: ${source} ${file}`);
}

function describe({ text }: SourceFile, { line, message, fix, suggestions }: Linter.LintMessage) {
  if (!flags.show) return '';
  const code = text
    .split('\n')
    .slice(Math.max(0, line - 5), line + 3)
    .map((each) => `    | ${each.trim().slice(0, 150)}`);
  return `\n    ${message} [${fix ? 'fix' : suggestions ? 'suggestion' : 'no repair'}]\n${code.join('\n')}`;
}

function checkFile(sourceFile: SourceFile) {
  const messages = lint(sourceFile, preset);
  if (messages[0]?.fatal) {
    totals.unparsed++;
    return;
  }
  totals.files++;
  totals.lines += sourceFile.text.split('\n').length;
  checkRepairs(sourceFile, messages);
  for (const message of messages) {
    const key = keyOf({ ...sourceFile, line: message.line, rule: message.ruleId?.split('/')[1] ?? '' });
    seen.add(key);
    if (LEDGER.has(key)) continue;
    if (flags.strict) console.log(`strict adds: ${key}${describe(sourceFile, message)}`);
    else problems.push(`not in the ledger: ${key}${describe(sourceFile, message)}`);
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
      problems.push(`crash: ${source} ${sourceFile.file}: ${(error as Error).stack}`);
    }
  }
  return true;
}

function printVerdicts(title: string, sources: string[]) {
  if (sources.length === 0) return;
  const entries = [...LEDGER.values()].filter((entry) => seen.has(keyOf(entry)) && sources.includes(entry.source));
  const rows = Object.keys(plugin.rules).map((rule) => ({
    rule,
    ...tally(entries.filter((entry) => entry.rule === rule)),
  }));
  console.log(`${sources.length} ${title}`);
  console.table([...rows.filter(({ reports }) => reports > 0), { rule: 'all', ...tally(entries) }]);
}

function checkKnownBugs(sources: string[]) {
  const bugs = readJson<(Place & { endLine: number; hard?: true; preset?: 'strict' })[]>('known-bugs.json');
  for (const bug of bugs.filter(({ source }) => sources.includes(source))) {
    const text = readFileSync(path.join(download(bug.source), bug.file), 'utf8');
    const isFound = lint({ ...bug, text }, bug.preset ?? 'recommended').some(
      ({ ruleId, line }) => ruleId?.endsWith(`/${bug.rule}`) && bug.line <= line && line <= bug.endLine,
    );
    console.log(`${isFound ? 'found ' : 'missed'} ${keyOf(bug)}${bug.hard ? ' (hard)' : ''}`);
    if (!isFound && !bug.hard) problems.push(`a known bug is missed: ${keyOf(bug)}`);
  }
}

const wanted = sourcesMatching(positionals);
if (wanted.length === 0) problems.push(`no package or application matches ${positionals.join(' or ')}`);
const linted = wanted.filter(checkSource);
for (const [key, { source, missed }] of LEDGER) {
  if (!linted.includes(source)) continue;
  if (!missed && !seen.has(key)) problems.push(`no longer reported: ${key}`);
  if (missed && seen.has(key) && !flags.strict) problems.push(`no longer missed: ${key}`);
}
printVerdicts(
  'packages',
  linted.filter((source) => source in PACKAGES),
);
printVerdicts(
  'applications',
  linted.filter((source) => !(source in PACKAGES)),
);
console.log(`${totals.files} files, ${totals.lines} lines. ESLint can't parse ${totals.unparsed} more files.`);
checkKnownBugs(linted);
for (const problem of problems) console.log(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
