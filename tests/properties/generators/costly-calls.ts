import { choices, keysOf, type Scenario } from '../scenario.js';

// Each is a primitive that comes from a costly call on `list`, `text` or `table`, and perhaps from `item`.
const CALLS = {
  parse: 'JSON.parse(/* trusted */ text).rate',
  stringify: 'JSON.stringify(table)',
  set: 'new Set(list).has(item)',
  keys: 'Object.keys(table).length',
  max: 'Math.max(...list)',
  filter: 'list.filter((each) => each > limit).length',
  reduce: 'list.reduce((sum, each) => sum + each, 0)',
  helper: 'total(list)',
  helperWithState: 'scaled(list)',
  regex: 'new RegExp(pattern).test("1")',
  globalRegex: 'new RegExp("1", "g").test("1")',
  replaced: '"1,1".replace(new RegExp(pattern, "g"), "x")',
  plural: 'new Intl.PluralRules(locale).select(item)',
  localeNumber: 'item.toLocaleString(locale, { minimumFractionDigits: 1 })',
  iterator: 'new Set(cursor).size',
  constant: 'new Intl.PluralRules("en").select(item)',
  constantLocale: 'item.toLocaleString("en", { minimumFractionDigits: 1 })',
  badLocale: 'new Intl.PluralRules("not a locale").select(item)',
};

// What else a pass does. Some of it changes an input, openly or not.
const MEANWHILE = {
  nothing: '',
  output: 'log(item);',
  push: 'list.push(item + 5);',
  alias: 'sameList.push(item + 5);',
  helper: 'grow(item);',
  unknown: 'now(hook);',
  property: 'table["k" + item] = item;',
  reassign: 'text = \'{"rate":\' + item + "}"; pattern = String(item); locale = "de"; limit++;',
  state: 'factor++;',
  pause: 'await null;',
  thrown: 'if (item === 2) throw new RangeError();',
};

const SHAPES = {
  forOf: (body: string) => `for (const item of items) {\n${body}\n}`,
  literal: (body: string) => `for (const item of [1, 2, 3]) {\n${body}\n}`,
  counted: (body: string) =>
    `for (let index = 0; index < items.length; index++) {\nconst item = items[index];\n${body}\n}`,
  labelled: (body: string) => `if (items) scan: for (const item of items) {\n${body}\ncontinue scan;\n}`,
  nested: (body: string) => `for (const round of [0, 1]) {\nlimit = round;\nfor (const item of items) {\n${body}\n}\n}`,
  callback: (body: string) => `items.forEach((item) => {\n${body.replace('await null;', '')}\n});`,
  arrowBody: (body: string) =>
    `const each = () => items.map((item) => {\n${body.replace('await null;', '')}\n});\neach();\nlist.push(8);\neach();`,
  twice: (body: string) => `const item = 1;\n${body}\n${body}`,
};

const USES = {
  plain: (call: string) => `results.push("" + ${call});`,
  guarded: (call: string) => `if (item > 1) results.push("" + ${call});`,
  caught: (call: string) => `try { results.push("" + ${call}); } catch (error) { log(error); }`,
  first: (call: string) => `${call} === 0 || results.push(item);`,
};

export const costlyCalls = choices({
  call: [...Array(4).fill(['constant', 'constantLocale']).flat(), ...keysOf(CALLS)],
  meanwhile: ['nothing', 'nothing', ...keysOf(MEANWHILE)],
  before: [true, false],
  shape: keysOf(SHAPES),
  use: keysOf(USES),
  items: ['[1, 2, 3]', '[1, 2, 3]', '[]'],
  broken: [false, false, true],
  varies: [false, false, false, false, true],
}).map(({ call, meanwhile, before, shape, use, items, broken, varies }): Scenario => {
  const isVaried = varies && shape !== 'twice';
  const used = USES[use](isVaried ? 'JSON.parse(`[${item}]`).length' : CALLS[call]);
  const code = `let factor = 1;
function total(values) { let sum = 0; for (const value of values) sum += value; return sum; }
function scaled(values) { return total(values) * factor; }
async function main(items, text, pattern, locale) {
const list = [1, 2], table = { a: 1 }, results = [], sameList = list, cursor = [1, 2].values(), listSet = 'taken', regex = 'taken';
let limit = 1;
function grow(item) { list.push(item * 7); table.grown = item; }
const hook = () => { list.length = 0; delete table.a; factor = 9; text = '{"rate":0}'; };
Promise.resolve().then(hook);
try {
${SHAPES[shape](before ? `${MEANWHILE[meanwhile]}\n${used}` : `${used}\n${MEANWHILE[meanwhile]}`)}
} finally { log(results, listSet, regex); }
}
await main(${items}, ${broken ? '"{", "(", "not a locale"' : '\'{"rate":2}\', "1", "en"'});`;
  // Waste is repaired without any change in behaviour, so the program is its own twin.
  return { code, twin: code, mayBeFaulty: !isVaried };
});

const waste = (code: string, syntax?: Scenario['syntax']): Scenario => ({
  code,
  twin: code,
  mayBeFaulty: true,
  syntax,
});

const COMPARISONS = {
  plain: (settings: string) => `a.name.localeCompare(b.name, ${settings})`,
  reversed: (settings: string) => `-b.name.localeCompare(/* other */ a.name, ${settings})`,
  tieBreak: (settings: string) => `a.rank - b.rank || a.name.localeCompare(b.name, ${settings})`,
  optional: (settings: string) => `a.name?.localeCompare(b.name, ${settings}) ?? 0`,
  converted: (settings: string) => `String(a.name).localeCompare(String(b.name), ${settings})`,
  logged: (settings: string) => `seen(a).localeCompare(seen(b), ${settings})`,
  collator: (settings: string) => `new Intl.Collator(${settings}).compare(a.name, b.name)`,
};
const SORTS = {
  statement: (comparison: string) =>
    `function order(rows, locale) {\nrows.sort((a, b) => ${comparison});\nreturn rows;\n}`,
  block: (comparison: string) =>
    `function order(rows, locale) {\nreturn [...rows].sort(function (a, b) {\nreturn ${comparison};\n});\n}`,
  arrow: (comparison: string) => `const order = (rows, locale) => rows.toSorted((a, b) => ${comparison});`,
  guarded: (comparison: string) =>
    `function order(rows, locale) {\nreturn rows.length > 1 ? rows.sort((a, b) => ${comparison}) : rows;\n}`,
};

export const comparators = choices({
  comparison: keysOf(COMPARISONS),
  sort: keysOf(SORTS),
  settings: [
    '"en", { numeric: true }',
    '"sv", { sensitivity: "base" }',
    'undefined, { numeric: true }',
    'locale, { numeric: true }',
    '"not a locale", { numeric: true }',
  ],
  locale: ['"de"', '"not a locale"'],
  names: ['["a10", "ä2", "a9", "Z"]', '["a10", "ä2", "a9", "Z"]', '[]', '["one"]'],
}).map(({ comparison, sort, settings, locale, names }) =>
  waste(`const collator = 'taken', seen = (row) => (log(row.name), row.name);
${SORTS[sort](COMPARISONS[comparison](settings))}
log(order(${names}.map((name, index) => ({ name, rank: index % 2 })), ${locale}), collator);`),
);

const MONEY = '"en", { style: "currency", currency: "EUR" }';
const DAY = '"en", { dateStyle: "medium", timeZone: "UTC" }';

// Each returns a text for `value`, which may be any number, a text or `null`.
const FORMATTINGS = {
  converted: `return Number(value).toLocaleString(${MONEY});`,
  product: `return (value * 2).toLocaleString(${MONEY});`,
  unproven: `return value.toLocaleString(${MONEY});`,
  formatter: `return new Intl.NumberFormat(${MONEY}).format(value);`,
  named: `const formatter = new Intl.NumberFormat(${MONEY});\nreturn formatter.format(value);`,
  badCurrency: 'return value === 99 ? new Intl.NumberFormat("en", { style: "currency" }).format(value) : "";',
  testedDate: `const date = new Date(value);\nif (Number.isNaN(date.getTime())) return "never";\nreturn date.toLocaleDateString(${DAY});`,
  coercedDate: `const date = new Date(value);\nreturn isNaN(date) ? "never" : date.toLocaleDateString(${DAY});`,
  finiteDate: `const date = new Date(value);\nif (!isFinite(date)) return "never";\nreturn date.toLocaleString(${DAY});`,
  untestedDate: `const date = new Date(value);\nreturn date.toLocaleDateString(${DAY});`,
  wronglyTestedDate: `const date = new Date(value);\nif (Number.isNaN(date)) return "never";\nreturn date.toLocaleDateString(${DAY});`,
  spoiledDate: `const date = new Date(value);\nif (isNaN(date)) return "never";\ndate.setTime(value * 1e20);\nreturn date.toLocaleDateString(${DAY});`,
};
const USE = 'for (const value of values) log(formatCell(value));';
const FORMATTER_PLACES = {
  callback: (body: string) =>
    `function show(list) {\nreturn list.map((value) => {\n${body}\n});\n}\nlog(show(values));`,
  helper: (body: string) => `/** Formats a cell. */\nfunction formatCell(value) {\n${body}\n}\n${USE}`,
  arrow: (body: string) => `const formatCell = (value) => {\n${body}\n};\n${USE}`,
  method: (body: string) =>
    `class Cell {\nstatic text(value) {\n${body}\n}\n}\nlog(values.map((value) => Cell.text(value)));`,
  usedAbove: (body: string) => `${USE}\nfunction formatCell(value) {\n${body}\n}`,
  usedThroughAnother: (body: string) =>
    `show();\nfunction formatCell(value) {\n${body}\n}\nfunction show() {\n${USE}\n}`,
};
const VALUES = ['[1234.5, 0]', '[86400000, "soon", NaN]', '["12", null]', '[]'];

export const formatters = choices({ body: keysOf(FORMATTINGS), place: keysOf(FORMATTER_PLACES), values: VALUES }).map(
  ({ body, place, values }) =>
    waste(`const values = Array.from(${values});\nlog('loaded');\n${FORMATTER_PLACES[place](FORMATTINGS[body])}`),
);

const MODULE_HEADS = {
  imports: (helper: string) => `// A report.\nimport { print } from './print.js';\nimport './setup.js';\n${helper}`,
  directive: (helper: string) => `'use client';\nimport { print } from './print.js';\nexport ${helper}`,
  required: (helper: string) => `const { print } = require('./print.js');\nrequire('./setup.js');\n${helper}`,
  usedAbove: (helper: string) => `import { print } from './print.js';\nprint(formatCell(1));\nexport default ${helper}`,
  listedAbove: (helper: string) => `export { formatCell };\nimport { print } from './print.js';\n${helper}`,
};

export const moduleHelpers = choices({ body: keysOf(FORMATTINGS), head: keysOf(MODULE_HEADS), values: VALUES }).map(
  ({ body, head, values }) =>
    waste(
      `${MODULE_HEADS[head](`function formatCell(value) {\n${FORMATTINGS[body]}\n}`)}\nfor (const value of Array.from(${values})) print(formatCell(value));`,
      'module',
    ),
);

const ARRAY_WORK = {
  max: (list: string) => `Math.max(...${list}.map((each) => each.size))`,
  count: (list: string) => `${list}.filter((each) => each.size > 1).length`,
  sum: (list: string) => `${list}.reduce((sum, each) => sum + each.size, 0)`,
  largest: (list: string) => `${list}.reduce((best, each) => (each.size > best.size ? each : best)).size`,
  distinct: (list: string) => `new Set(${list}.map((each) => each.size)).size`,
  joined: (list: string) => `${list}.map((each) => each.size).join("+")`,
  deep: (list: string) => `${list}.filter((each) => each.box.open).length`,
  first: (list: string) => `${list}.filter((each) => each.size > 1)[0].size`,
};
const ARRAY_LOOPS = {
  forOf: (work: string, rest: string) =>
    `for (const row of rows) {\nconst share = ${work};\n${rest}\nresults.push(share, row.size);\n}`,
  late: (work: string, rest: string) =>
    `for (const row of rows) {\nresults.push(row.size);\n${rest}\nresults.push(${work});\n}`,
  guarded: (work: string, rest: string) =>
    `for (const row of rows) {\nif (row.size > 5) results.push(${work});\n${rest}\n}`,
  map: (work: string) => `const shares = rows.map((row) => ${work} + "/" + row.size);\nlog(shares);`,
  forEach: (work: string, rest: string) =>
    `rows.forEach((row) => {\nresults.push(${work} + "/" + row.size);\n${rest}\n});`,
};
const FULL = '[{ size: 1, box: {} }, { size: 3, box: { open: true } }, { size: 3, box: {} }]';

export const wholeArrayWork = choices({
  work: keysOf(ARRAY_WORK),
  list: ['rows', 'rows', 'others'],
  loop: ['forOf', 'map', ...keysOf(ARRAY_LOOPS)],
  rest: ['', '', '', '', 'log(row);', 'row.size++;', 'others.pop();'],
  rows: [FULL, FULL, '[]', '[]', '[{ size: 1 }]'],
  others: [FULL, '[]', '[{ size: 1 }]', 'rows'],
  isTyped: [true, true, false],
}).map(({ work, list, loop, rest, rows, others, isTyped }) => {
  const type = isTyped ? ': Row[]' : '';
  return waste(
    `${isTyped ? 'interface Row { size: number; box: { open?: boolean } }' : ''}
function report(rows${type}, others${type}) {
const results = [];
try {
${ARRAY_LOOPS[loop](ARRAY_WORK[work](list), rest)}
} finally { log(results); }
}
const rows = now(() => ${rows});
report(rows, now(() => ${others}));`,
    isTyped ? 'typescript' : undefined,
  );
});
