import type { Editor } from './editor.ts';
import type { Report } from './reports.ts';

/** Messages quote the code, which may come from a stranger's link. `append` adds a string as text, never as markup. */
function element(tag: keyof HTMLElementTagNameMap, className: string, ...content: (Node | string)[]): HTMLElement {
  const created = document.createElement(tag);
  created.className = className;
  created.append(...content);
  return created;
}

function button(className: string, label: string, onClick: () => void): HTMLElement {
  const created = element('button', className, label);
  created.addEventListener('click', onClick);
  return created;
}

export function itemOf(report: Report, editor: Editor): HTMLElement {
  const position = button('position', `${report.severity} at ${report.position}`, editor.select.bind(editor, report));
  return element(
    'li',
    report.severity,
    element('div', 'origin', position, element('code', 'rule', report.rule)),
    element('p', 'message', report.message),
    ...report.repairs.map((repair) => button('repair', repair.label, editor.apply.bind(editor, repair))),
  );
}

export function summaryOf({ length }: readonly Report[]): string {
  if (length === 0) return 'No reports';
  return length === 1 ? '1 report' : `${String(length)} reports`;
}
