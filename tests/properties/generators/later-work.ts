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
  search: ['includes', 'includes', 'includes', ...keysOf(SEARCHES)],
  meanwhile: ['nothing', 'nothing', 'nothing', ...keysOf(MEANWHILE)],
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
  return { code: isFaulty ? program('text') : twin, twin, mayBeFaulty: isFaulty };
});
