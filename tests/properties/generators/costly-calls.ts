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
