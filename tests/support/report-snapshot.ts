// Writes reports down as their reader sees them, for a snapshot.
import { structuredPatch } from 'diff';
import type { Linter } from 'eslint';

/** A snapshot file escapes backticks, which would make every message hard to read. */
const readable = (text: string) => text.replace(/`([^`]*)`/g, '‘$1’');

function underlined(code: string, { line, column, endLine, endColumn = column }: Linter.LintMessage) {
  const text = code.split('\n')[line - 1];
  const indentation = text.length - text.trimStart().length;
  const width = (endLine === line ? endColumn : text.length + 1) - column;
  return [`  ${text.trim()}`, `  ${' '.repeat(column - 1 - indentation)}${'^'.repeat(width)}`];
}

function changes(before: string, after: string) {
  const { hunks } = structuredPatch('', '', `${before}\n`, `${after}\n`, '', '', { context: 0 });
  return hunks.flatMap(({ lines }) => lines).map((line) => `  ${line[0]} ${line.slice(1)}`.trimEnd());
}

export function describeReports(code: string, reports: Linter.LintMessage[], level: string): string {
  const describe = (report: Linter.LintMessage) => {
    const { line, column, endLine, endColumn, messageId, message, fix, suggestions } = report;
    const edit = fix ?? suggestions?.[0].fix;
    return [
      `${line}:${column}-${endLine}:${endColumn} ${messageId} (${level})`,
      readable(message),
      ...underlined(code, report),
      suggestions ? `Suggestion: ${readable(suggestions[0].desc)}` : fix ? 'Autofix:' : 'No repair.',
      ...(edit ? changes(code, code.slice(0, edit.range[0]) + edit.text + code.slice(edit.range[1])) : []),
    ].join('\n');
  };
  return reports.map(describe).join('\n\n');
}
