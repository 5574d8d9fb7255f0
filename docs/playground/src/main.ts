import { EXAMPLES } from 'virtual:examples';
import { Editor } from './editor.ts';
import { hashOf, stateOf } from './link.ts';
import { lint, presetThatReports, VERSIONS } from './lint.ts';
import { page } from './page.ts';
import { itemOf, summaryOf } from './report-list.ts';
import type { Report } from './reports.ts';
import { isLanguage, isPreset, WELCOME, type State } from './state.ts';

const TYPING_PAUSE_MS = 150;

const editor: Editor = new Editor(page.editor, () => {
  // Once the code differs from an example, choosing that example again must count as a change.
  if (editor.code !== chosenExample()?.code) page.example.value = '';
  scheduleRun();
});
let latestRun: number | undefined;

function currentState(): State {
  const [language, preset] = [page.language.value, page.preset.value];
  return {
    code: editor.code,
    language: isLanguage(language) ? language : WELCOME.language,
    preset: isPreset(preset) ? preset : WELCOME.preset,
  };
}

function showReports(reports: readonly Report[], summary: string): void {
  editor.underline(reports);
  page.reports.replaceChildren(...reports.map((report) => itemOf(report, editor)));
  page.reports.ariaBusy = 'false';
  page.summary.textContent = summary;
}

function saveInAddress(): void {
  history.replaceState(null, '', hashOf(currentState()));
}

async function run(): Promise<void> {
  // The code may change while the TypeScript parser is on its way.
  const thisRun = latestRun;
  try {
    const reports = await lint(currentState());
    if (thisRun === latestRun) showReports(reports, summaryOf(reports));
  } catch (error) {
    if (thisRun === latestRun) showReports([], `ESLint could not run. ${String(error)}`);
  }
}

function scheduleRun(): void {
  page.reports.ariaBusy = 'true';
  page.notice.textContent = '';
  window.clearTimeout(latestRun);
  latestRun = window.setTimeout(() => {
    saveInAddress();
    void run();
  }, TYPING_PAUSE_MS);
}

function load({ code, language, preset }: State): void {
  page.language.value = language;
  page.preset.value = preset;
  editor.setLanguage(language);
  editor.setCode(code);
  scheduleRun();
}

function openLink(): void {
  const state = location.hash ? stateOf(location.hash) : WELCOME;
  load(state ?? WELCOME);
  if (!state) page.notice.textContent = 'This link is broken or cut short, so the opening example is shown instead.';
}

function chosenExample(): (typeof EXAMPLES)[number] | undefined {
  return EXAMPLES.find(({ rule }) => rule === page.example.value);
}

async function openExample(): Promise<void> {
  const example = chosenExample();
  if (!example) return;
  const state = { ...example, preset: currentState().preset };
  load(state);
  const thisRun = latestRun;
  // The run that `load` has scheduled meets the same failure, and shows it.
  const preset = await presetThatReports(example.rule, state).catch(() => undefined);
  if (!preset || thisRun !== latestRun) return;
  page.preset.value = preset;
  scheduleRun();
}

async function share(): Promise<void> {
  saveInAddress();
  try {
    await navigator.clipboard.writeText(location.href);
    page.notice.textContent = 'The link is copied.';
  } catch {
    page.notice.textContent = 'The browser gave no access to the clipboard. Copy the link from the address bar.';
  }
}

page.versions.textContent = VERSIONS;
page.example.append(...EXAMPLES.map(({ rule }) => new Option(rule)));
page.example.addEventListener('change', () => void openExample());
page.preset.addEventListener('change', scheduleRun);
page.language.addEventListener('change', () => {
  editor.setLanguage(currentState().language);
  scheduleRun();
});
page.share.addEventListener('click', () => void share());
window.addEventListener('hashchange', openLink);
openLink();
