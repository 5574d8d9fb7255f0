// Projects that set the rules' options by hand, with the reports that every version of ESLint must give on them.
import plugin from '../../src/index.js';
import { LEVELS } from '../../src/levels.js';
import { configWith } from './project.js';
import { examplesOfPages } from './rule-pages.js';

/** Each line has a fault of one rule: the first of `recommended`, the second of `strict`, the third of `all`. */
export const ONE_PER_LEVEL = {
  rule: 'no-faulty-memo',
  code: `const areas = {}; export const area = (width, height) => (areas[width] ??= width * height); area(1, 2); area(1, 3);
import memoize from 'lodash/memoize'; export const sum = memoize((first, second) => first + second);
let editor; export const loadEditor = () => (editor ??= fetch('/editor.json'));
`,
};

/** A rule's entry in a config, and the lines of `code` that it then reports. */
interface Trial {
  name: string;
  rule: string;
  options?: object;
  code: string;
  lines: number[];
}

/** One line that a switch turns on. */
const SWITCHES = [
  ['no-falsy-default', 'numbers', 'export const play = ({ volume }) => start(volume || 50);'],
  ['no-faulty-memo', 'rejections', "let editor; export const loadEditor = () => (editor ??= fetch('/editor.json'));"],
  [
    'no-faulty-memo',
    'cheapResults',
    'const cache = {}; export function isBig(n) { if (!cache[n]) cache[n] = n > 1; return cache[n]; }',
  ],
  [
    'no-repeated-costly-call',
    'helpers',
    'export const format = (price, locale) => new Intl.NumberFormat(locale).format(price);',
  ],
  [
    'no-repeated-costly-call',
    'smallRepeats',
    'export const sizes = (table) => [Object.keys(table).length, Object.keys(table).length + 1];',
  ],
  ['no-shared-fill', 'anyObject', 'export const cells = Array(3).fill(new Cell());'],
  [
    'no-unawaited-callback',
    'anyLaterCode',
    "export async function save(rows) { rows.forEach(async (row) => { await put(row); }); log('saved'); }",
  ],
  ['no-unawaited-callback', 'testedPromises', 'async function isOpen() { return false; } if (isOpen()) enter();'],
];

/** One line whose verdict a listed name turns round. */
const LISTS = [
  {
    rule: 'no-loop-variable-capture',
    option: 'synchronousCallers',
    listed: 'attempt',
    code: "import { attempt } from './attempt.js'; for (var i = 0; i < 2; i++) attempt(() => i);",
    isReportedIfListed: false,
  },
  {
    rule: 'no-mutable-default-state',
    option: 'shared',
    listed: 'DEFAULTS',
    code: 'const DEFAULTS = { tries: 0 }; export const attempt = (options = DEFAULTS) => ++options.tries;',
    isReportedIfListed: false,
  },
  {
    rule: 'no-repeated-costly-call',
    option: 'costlyFunctions',
    listed: 'compile',
    code: "import { compile } from './compile.js'; export const render = (rows) => rows.map((row) => compile('row') + row);",
    isReportedIfListed: true,
  },
];

const firstLineIf = (isReported: boolean) => (isReported ? [1] : []);

const TRIALS: Trial[] = [
  { ...ONE_PER_LEVEL, name: 'level-unset', lines: [1] },
  { ...ONE_PER_LEVEL, name: 'level-left-out', options: {}, lines: [1] },
  ...LEVELS.map((level, index) => ({
    ...ONE_PER_LEVEL,
    name: `level-${level}`,
    options: { level },
    lines: [1, 2, 3].slice(0, index + 1),
  })),
  { ...ONE_PER_LEVEL, name: 'switched-on', options: { rejections: true }, lines: [1, 3] },
  { ...ONE_PER_LEVEL, name: 'switched-off', options: { level: 'all', rejections: false }, lines: [1, 2] },
  ...SWITCHES.flatMap(([rule, option, code]) =>
    [true, false].map((isOn) => ({
      name: `${option}-${isOn}`,
      rule,
      code,
      options: { [option]: isOn },
      lines: firstLineIf(isOn),
    })),
  ),
  ...LISTS.flatMap(({ rule, option, listed, code, isReportedIfListed }) => [
    { name: `${option}-listed`, rule, code, options: { [option]: [listed] }, lines: firstLineIf(isReportedIfListed) },
    { name: `${option}-empty`, rule, code, options: { [option]: [] }, lines: firstLineIf(!isReportedIfListed) },
  ]),
];

/** A config with no preset. Each entry turns one rule on for some files. */
function configByHand(entries: { files: string; rule: string; options?: object }[]) {
  const objects = entries.map(({ files, rule, options }) =>
    JSON.stringify({
      files: [files],
      languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } },
      rules: { [`function-handling/${rule}`]: options ? ['error', options] : 'error' },
    }),
  );
  return configWith(["{ plugins: { 'function-handling': functionHandling } }", ...objects].join(',\n'));
}

/** Users' configs hold these options, so none may be dropped or lose its effect. */
export const WITH_OPTIONS = {
  files: {
    ...Object.fromEntries(TRIALS.map(({ name, code }) => [`src/${name}.js`, code])),
    'eslint.config.js': configByHand(TRIALS.map((trial) => ({ ...trial, files: `src/${trial.name}.js` }))),
  },
  reports: TRIALS.flatMap(({ name, rule, lines }) => lines.map((line) => `src/${name}.js:${line} ${rule}`)).sort(),
};

// A page's example may be of a wider level than the rule has by default.
const FAULTS = [
  ...examplesOfPages().filter(({ isFaulty }) => isFaulty),
  ONE_PER_LEVEL,
  {
    rule: 'no-stale-state',
    code: `import { useState } from 'react';
export function Counter() {
  const [count, setCount] = useState(0);
  const addTwo = () => {
    setCount(count + 1);
    setCount(count + 1);
  };
  return <button onClick={addTwo}>{count}</button>;
}`,
  },
  {
    rule: 'no-repeated-search',
    code: `export function allowed(ids, bans) {
  const bannedIds = Array.from(bans, (ban) => ban.id);
  const kept = [];
  for (const id of ids) if (!bannedIds.includes(id)) kept.push(id);
  return kept;
}`,
  },
];

/** Every rule is on without options, for its own faults. */
export const WITHOUT_OPTIONS = {
  files: {
    ...Object.fromEntries(FAULTS.map(({ rule, code }, index) => [`src/${rule}/${index}.js`, code])),
    'eslint.config.js': configByHand(Object.keys(plugin.rules).map((rule) => ({ rule, files: `src/${rule}/*.js` }))),
  },
  rules: Object.keys(plugin.rules).sort(),
};

/** The rules that some reports of a project come from. */
export function rulesOf(reports: string[]): string[] {
  return [...new Set(reports.map((report) => report.slice(report.indexOf(' ') + 1)))].sort();
}

export const WITH_BAD_LEVEL = {
  files: {
    'app.js': '',
    'eslint.config.js': configByHand([{ files: 'app.js', rule: 'no-lost-this', options: { level: 'stict' } }]),
  },
  error: /function-handling\/no-lost-this.*Value "stict" should be equal to one of the allowed values/s,
};
