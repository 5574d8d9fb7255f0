// Searches, promises and renders.
import { choices, keysOf, type Scenario } from '../scenario.js';

const SEARCHES = {
  includes: 'ids.includes(item)',
  indexOf: 'ids.indexOf(item) === -1',
  position: 'ids.indexOf(item)',
  some: 'rows.some((row) => row.id === item)',
  find: 'rows.find((row) => row.id === item)?.name',
};
const MEANWHILE = {
  nothing: '',
  push: 'ids.push(item);\nrows.push({ id: item });',
  unknown: 'now(hook);',
  pause: 'await null;',
};

export const repeatedSearches = choices({
  search: [...Array(6).fill('includes'), ...keysOf(SEARCHES)],
  meanwhile: [...Array(5).fill('nothing'), ...keysOf(MEANWHILE)],
  guard: ['', '', 'if (item > 1) '],
  items: ['[1, 2, 2, 9, NaN]', '[]'],
}).map(({ search, meanwhile, guard, items }): Scenario => {
  const code = `async function main(items, rows) {
const ids = Array.from(rows, (row) => row.id), results = [];
const hook = () => { ids.length = 0; };
for (const item of items) {
${guard}results.push(${SEARCHES[search]});
${MEANWHILE[meanwhile]}
}
log(results);
}
await main(${items}, [{ id: 2, name: 'first' }, { id: 2, name: 'second' }, { id: NaN }]);`;
  // An index changes no result, so the program is its own twin.
  return { code, twin: code, mayBeFaulty: true };
});

const BODIES = {
  sum: 'const amount = await load(id);\ntotal += amount;',
  skip: 'if (id === 1) return;\nconst amount = await load(id);\ntotal += amount;',
  commented: '// one by one\nconst amount = await load(id);\ntotal += amount;',
};
const STARTS = {
  forEach: 'ids.forEach',
  awaited: 'await ids.forEach',
  map: 'ids.map',
  collected: 'await Promise.all(ids.map',
};

export const unawaitedCallbacks = choices({
  body: keysOf(BODIES),
  start: keysOf(STARTS),
  ids: ['[1, 2, 3]', '[]'],
}).map(({ body, start, ids }): Scenario => {
  const program = (form: keyof typeof STARTS) => `async function sum(ids, load) {
let total = 0;
${STARTS[form]}(async (id) => {
${BODIES[body]}
})${form === 'collected' ? ')' : ''};
[total].forEach((each) => log(each));
}
await sum(${ids}, async (id) => id * 2);`;
  return { code: program(start), twin: program('collected'), mayBeFaulty: start !== 'collected' };
});

const NEXT_VALUES = { name: 'typed', path: 'event.value', derived: 'text + typed' };
const READS = {
  now: (name: string) => `log(${name});`,
  timer: (name: string) => `setTimeout(() => log({ text: ${name} }));`,
  pause: (name: string) => `await null;\nlog(${name});`,
};

export const staleStates = choices({
  next: keysOf(NEXT_VALUES),
  read: keysOf(READS),
  isFaulty: [true, true, false],
}).map(({ next, read, isFaulty }): Scenario => {
  const program = (value: string) => `const useState = (first) => [first, (next) => log('set', next)];
function useField() {
const [text, setText] = useState('old');
return async (typed, event) => {
setText(${NEXT_VALUES[next]});
${READS[read](value)}
};
}
await useField()('new', { value: 'new' });`;
  const twin = program(NEXT_VALUES[next]);
  return { code: isFaulty ? program('text') : twin, twin, mayBeFaulty: isFaulty, isSuggested: true };
});

// The type says "array", and the caller's value is one only as far as the compiler would have checked.
const TYPED_LISTS = {
  parameter: ['ids: number[]', 'ids', '[2, NaN, 2]'],
  readonly: ['ids: ReadonlyArray<number>', 'ids', '[2, , 9]'],
  property: ['user: { ids: number[] }', 'user.ids', '{ ids: [2] }'],
  optional: ['ids?: number[]', 'ids!', 'undefined'],
  cast: ['ids: unknown', '(ids as number[])', '"129"'],
};
const SEARCH_LOOPS = {
  filter: (search: string) => `log(items.filter((item) => !${search}));`,
  forOf: (search: string) => `for (const item of items) {\nif (${search}) results.push(item);\n}`,
  counted: (search: string) =>
    `for (let index = 0; index < items.length; index++) {\nconst item = items[index];\nresults.push(${search});\n}`,
  lazy: (search: string) => `const found = view.filter((item: number) => ${search});\nedit();\nlog(found.toArray());`,
};

export const typedSearches = choices({
  list: ['parameter', 'readonly', ...keysOf(TYPED_LISTS)],
  loop: keysOf(SEARCH_LOOPS),
  items: ['[1, 2, 2, 12, NaN]', '[]'],
}).map(({ list, loop, items }): Scenario => {
  const [parameter, path, value] = TYPED_LISTS[list];
  const code = `function main(items: number[], view: View, edit: () => void, ${parameter}) {
const results = [];
${SEARCH_LOOPS[loop](`${path}.includes(item)`)}
log(results);
}
const items = now(() => ${items}), given = now(() => (${value}));
const view = { filter: (keep) => ({ toArray: () => items.filter(keep) }) };
main(items, view, () => given?.push?.(1), given);`;
  return { code, twin: code, mayBeFaulty: true, syntax: 'typescript' };
});

const WORK_LISTS = {
  literal: 'const ids = [1, 2, 3];',
  split: 'const ids = "1,2,3".split(",").map(Number);',
  keys: 'const ids = Object.keys(source).map(Number);',
  empty: 'const ids = Array.from(source).slice(3);',
  set: 'const ids = new Set([1, 2, 3]);',
  unknown: 'const ids = source;',
};
const WORK = {
  ...BODIES,
  nested: 'const amount = await load(id);\n[amount].forEach((each) => {\nif (each === 4) return;\ntotal += each;\n});',
  innerLoop: 'for (const by of [1, 2]) {\nconst amount = await load(id);\nif (id === by) return;\ntotal += amount;\n}',
  growing: 'const amount = await load(id);\nif (id === 1) ids.push?.(9);\ntotal += amount;',
  caught:
    'try {\nconst amount = await load(id);\nif (id === 2) throw new RangeError();\ntotal += amount;\n} catch (error) { log(error); }',
};

export const sequentialWork = choices({
  list: ['literal', 'keys', ...keysOf(WORK_LISTS)],
  work: keysOf(WORK),
  head: ['async (id) =>', 'async function (id)'],
  awaited: ['', 'await '],
}).map(({ list, work, head, awaited }): Scenario => {
  const program = (statement: string) => `async function sum(source, load) {
${WORK_LISTS[list]}
let total = 0;
${statement}
return total;
}
log(await sum(now(() => new Map([[7, 1], [8, 2]])), async (id) => id * 2));`;
  const callback = `${head} {\n${WORK[work]}\n}`;
  return {
    code: program(`${awaited}ids.forEach(${callback});`),
    twin: program(
      `const all = [];\nids.forEach((id) => all.push(id));\nfor (const id of all) await (${callback})(id);`,
    ),
    mayBeFaulty: true,
  };
});

const PROMISE_TESTS = {
  condition: (call: string) => `if (${call}) log('yes');\nelse log('no');`,
  negated: (call: string) => `if (!${call}) return log('refused');`,
  ternary: (call: string) => `log(${call} ? 'yes' : 'no');`,
  operand: (call: string) => `if (id > 0 && ${call}) log('both');`,
  statement: (call: string) => `log(id);\n${call} && log('yes');`,
  inCallback: (call: string) => `log([1].filter(() => (${call} ? true : false)));`,
};

export const testedPromises = choices({
  test: keysOf(PROMISE_TESTS),
  call: ['isKnown(id)', 'isKnown(/* own */ id)', 'store.has(id)'],
  id: [1, 2],
  isAwaited: [false, false, false, true],
}).map(({ test, call, id, isAwaited }): Scenario => {
  const program = (value: string) => `async function isKnown(id) { return id === 1; }
const store = { known: 1, async has(id) { return id === this.known; } };
async function main(id) {
${PROMISE_TESTS[test](value)}
log('done');
}
await main(${id});`;
  // A plain callback can't wait, so there is nothing that it could be changed to.
  const canWait = test !== 'inCallback';
  const twin = program(canWait ? `(await ${call})` : call);
  return { code: isAwaited ? twin : program(call), twin, mayBeFaulty: !isAwaited || !canWait };
});
