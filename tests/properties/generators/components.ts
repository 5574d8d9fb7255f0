// Components and hooks. They run on the host's small React, which the plugin does not see.
import { choices, keysOf, type Scenario } from '../scenario.js';

const START = 'const React = createReact();';

const RESOURCES = {
  arrow: ["element.addEventListener('change', (value) => log(id, value));", 'element.listeners.clear()'],
  commented: ["element.addEventListener('change', /* own */ () => log(id)); // listens", 'element.listeners.clear()'],
  named: ["const show = () => log(id);\nelement.addEventListener('change', show);", 'element.listeners.clear()'],
  function: ["emitter.on('change', function (value) {\nlog(id, value);\n});", 'emitter.removeAllListeners()'],
  interval: ['setInterval(() => log(id), 9);', 'intervals.clear()'],
  heldInterval: ['const poll = setInterval(() => log(id), 9);', 'intervals.clear()'],
};
const EFFECT_BODIES = {
  alone: (start: string) => start,
  followed: (start: string) => `${start}\nlog('started');`,
  takenNames: (start: string) => `const interval = 1, handleChange = 2;\n${start}\nlog(interval, handleChange);`,
  twoKinds: (start: string) => `${start}\nsetInterval(() => log('tock', id), 90);`,
  lastComment: (start: string) => `${start}\n// that is all`,
};

export const leakingEffects = choices({
  resource: keysOf(RESOURCES),
  body: keysOf(EFFECT_BODIES),
  list: [', [id]', ', [id, 1]', ''],
}).map(({ resource, body, list }): Scenario => {
  const [start, end] = RESOURCES[resource];
  const program = (cleanUp: string) => `${START}
function Room({ id }) {
React.useEffect(() => {
${EFFECT_BODIES[body](start)}
${cleanUp}}${list});
}
for (const id of [1, 1, 2]) {
React.render(Room, { id });
fire('event');
}
React.unmount();
fire('late');`;
  return { code: program(''), twin: program(`return () => { ${end}; intervals.clear(); };\n`), mayBeFaulty: true };
});

const DEFAULTINGS = {
  pattern: (value: string) => `({ size, rows = ${value} }) {`,
  renamed: (value: string) => `({ size, items: rows = ${value} }) {`,
  inBody: (value: string) => `(props) {\nconst { size, rows = ${value} } = props;`,
  nullish: (value: string) => `(props) {\nconst size = props.size;\nconst rows = props.rows ?? ${value};`,
  or: (value: string) => `({ size, items }) {\nconst rows = items || ${value};`,
};
const DEFAULTS = ['[]', '{}', '[1, /* two */ 2]', '{ page: 1 }', 'new Map()'];
const RENEWALS = ['setOwn(rows);', 'setOwn({ rows });', 'if (size) setOwn([rows]);', 'setOwn(() => ({ rows }));'];

export const unstableDefaults = choices({
  form: keysOf(DEFAULTINGS),
  value: DEFAULTS,
  renewal: RENEWALS,
  taken: ['', 'const EMPTY_ROWS = 0, DEFAULT_ROWS = 0;\n'],
  isStable: [false, false, false, true],
}).map(({ form, value, renewal, taken, isStable }): Scenario => {
  const program = (head: string, fallback: string) => `${START}
${taken}${head}function List${DEFAULTINGS[form](fallback)}
const [own, setOwn] = React.useState(null);
React.useEffect(() => {
log('effect');
${renewal}
}, [rows, size]);
return own;
}
log(React.render(List, { size: 1 }), React.render(List, { size: 1 }));
log(React.render(List, { size: 2, rows: [7], items: [7] }));`;
  const twin = program(`const stable = ${value};\n`, 'stable');
  return { code: isStable ? twin : program('', value), twin, mayBeFaulty: !isStable };
});

const UPDATES = {
  object: ['{}', (old: string, part: string) => `{ ...${old}, [${part}]: 1 }`],
  keys: ['{}', (old: string, part: string, key: string) => `{ ...${old}, ${key}: /* set */ ${part} }`],
  list: ['[]', (old: string, part: string) => `[...${old}, ${part}]`],
  counted: ['[]', (old: string, part: string) => `[${part}, ...${old}, ${old}.length]`],
  sum: ["''", (old: string, part: string) => `${old} + ${part}`],
} as const;
const PARTS = {
  literal: ['', "'b'", ''],
  parameter: ['', 'previous', ''],
  changedLater: ["let part = 'b';", 'part', "part = 'late';"],
  property: ["const event = { value: 'b' };", 'event.value', 'event.value = null;'],
  call: ['let serial = 0;\nconst nextId = () => ++serial;', 'nextId()', ''],
};

const keyFor = (part: string) => `${part.replace(/\W/g, '')}Key`;

export const lostUpdates = choices({
  update: keysOf(UPDATES),
  part: ['literal', 'parameter', ...keysOf(PARTS)],
  place: ['twice', 'loop', 'listener'],
}).map(({ update, part, place }): Scenario => {
  const [start, build] = UPDATES[update];
  const [before, value, after] = PARTS[part];
  const program = (set: (added: string) => string) => {
    const work = {
      twice: `${set("'a'")}\n${set(value)}`,
      loop: `for (const name of names) ${set('name')}`,
      listener: set(value),
    }[place];
    const listening = "React.useEffect(() => {\nemitter.on('change', change);\n}, []);\n";
    return `${START}
function Form() {
const [state, setState] = React.useState(${start});
const change = (previous, names) => {
${before}
${work}
${after}
};
${place === 'listener' ? `${listening}return { state, change: fire };` : 'return { state, change };'}
}
for (const given of ['x', 'y']) React.render(Form).change(given, ['c', 'd']);
log(React.render(Form).state);`;
  };
  const byUpdater = (text: string) =>
    `{ const added = ${text}; setState((old) => (${build('old', 'added', keyFor(text))})); }`;
  const byValue = (text: string) => `setState(${build('state', text, keyFor(text))});`;
  return { code: program(byValue), twin: program(byUpdater), mayBeFaulty: true };
});

const START_VALUES = ['JSON.stringify(rows)', 'JSON.stringify(/* all */ rows, null, 1)', '(JSON.stringify(rows))'];

export const eagerStarts = choices({
  value: START_VALUES,
  hook: ['React.useState', 'useState'],
  holder: ['const [draft]', 'let [draft, setDraft]'],
  isLazy: [false, false, false, true],
}).map(({ value, hook, holder, isLazy }): Scenario => {
  const program = (start: string) => `${START}
const { useState } = React;
function Editor({ rows }) {
${holder} = ${hook}(${start});
return draft;
}
for (const id of [1, 2]) log(React.render(Editor, { rows: { toJSON: () => (log('work'), id) } }));`;
  const twin = program(`() => ${value}`);
  return { code: isLazy ? twin : program(value), twin, mayBeFaulty: !isLazy };
});

const HANDLERS = {
  declaration: (parameter: string) => `function load(${parameter}) {\nreturn log([page]);\n}`,
  arrow: (parameter: string) => `const load = (${parameter}) => log([page]);`,
  async: (parameter: string) => `const load = async (${parameter}, size = 9) => log([page, size]);`,
};

export const eventHandlers = choices({
  handler: keysOf(HANDLERS),
  parameter: ['page = 1', 'page = false', "page = 'first'"],
  attribute: ['load', '/* next */ load', '(load)'],
  tag: ['button', 'input', 'Pager'],
}).map(({ handler, parameter, attribute, tag }): Scenario => {
  const program = (value: string) => `${START}
const Pager = () => null;
function Page() {
${HANDLERS[handler](parameter)}
return <${tag} onClick={${value}} />;
}
React.render(Page).onClick({ type: 'click' });`;
  // What a component passes to its handler is meant for it.
  const isElement = tag !== 'Pager';
  const code = program(attribute);
  return { code, twin: isElement ? program('() => load()') : code, mayBeFaulty: isElement, syntax: 'jsx' };
});
