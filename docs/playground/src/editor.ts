import { javascript } from '@codemirror/lang-javascript';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { Compartment } from '@codemirror/state';
import { basicSetup, EditorView } from 'codemirror';
import type { Repair, Report } from './reports.ts';
import { hasJsx, hasTypes, type Language } from './state.ts';

export class Editor {
  readonly #syntax = new Compartment();
  readonly #view: EditorView;
  /** The text that the reports on show are about. */
  #reportedCode: string | undefined;

  constructor(parent: HTMLElement, onChange: () => void) {
    this.#view = new EditorView({
      parent,
      extensions: [
        basicSetup,
        lintGutter(),
        this.#syntax.of([]),
        EditorView.contentAttributes.of({ 'aria-label': 'Code' }),
        EditorView.updateListener.of(({ docChanged }) => {
          if (docChanged) onChange();
        }),
      ],
    });
  }

  get code(): string {
    return this.#view.state.doc.toString();
  }

  setCode(code: string): void {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert: code } });
  }

  setLanguage(language: Language): void {
    const syntax = javascript({ jsx: hasJsx(language), typescript: hasTypes(language) });
    this.#view.dispatch({ effects: this.#syntax.reconfigure(syntax) });
  }

  underline(reports: readonly Report[]): void {
    this.#reportedCode = this.code;
    const diagnostics = reports.map(({ from, to, severity, message, rule, repairs }) => ({
      from,
      to,
      severity,
      message,
      source: rule,
      actions: repairs.map((repair) => ({ name: repair.label, apply: this.apply.bind(this, repair) })),
    }));
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics));
  }

  select({ from, to }: Report): void {
    if (this.#isOutdated()) return;
    this.#view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.#view.focus();
  }

  apply({ change }: Repair): void {
    if (this.#isOutdated()) return;
    this.#view.dispatch({ changes: change });
    this.#view.focus();
  }

  /** Between an edit and the next run, the offsets of reports point at the wrong text. */
  #isOutdated(): boolean {
    return this.code !== this.#reportedCode;
  }
}
