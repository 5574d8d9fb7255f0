// The record as a Markdown table, and its place in the docs.
import path from 'node:path';
import { format } from 'prettier';
import { ROOT } from '../support/paths.js';
import type { Row } from './record.js';

export const EVIDENCE = path.join(ROOT, 'docs/evidence.md');

const BEGIN = '<!-- begin record -->';
const END = '<!-- end record -->';
const HEADINGS = ['rule', 'kind', 'level', 'judged', 'worth acting on', 'wrong', 'autofixes fit to merge'];

function fixesCell({ autofixed, fixesJudged, fitToMerge }: Row): string {
  const unjudged = autofixed - fixesJudged;
  return [fixesJudged > 0 && `${fitToMerge} of ${fixesJudged}`, unjudged > 0 && `${unjudged} not judged`]
    .filter(Boolean)
    .join(', ');
}

function cellsOf(row: Row): (number | string)[] {
  const { rule, label, level, judged, worth, wrong } = row;
  const place = level === 'none' ? 'option only' : `\`${level}\``;
  return [`\`${rule}\``, label.replace(/^\w+/, '`$&`'), place, judged, worth, wrong, fixesCell(row)];
}

/** Prettier pads the columns, so that formatting the docs leaves the table as it is. */
export function tableOf(rows: Row[]): Promise<string> {
  const lines = [HEADINGS, HEADINGS.map(() => '---'), ...rows.map(cellsOf)];
  return format(lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n'), { parser: 'markdown' });
}

export function withTable(page: string, table: string): string {
  const [begin, end] = [page.indexOf(BEGIN), page.indexOf(END)];
  if (begin < 0 || end < begin) throw new Error(`The page needs ${BEGIN} and then ${END}, to hold the table.`);
  return `${page.slice(0, begin)}${BEGIN}\n\n${table}\n${page.slice(end)}`;
}
