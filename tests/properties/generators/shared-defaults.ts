import { choices, keysOf, type Scenario } from '../scenario.js';

const LITERAL =
  '{ count: 0, tags: ["t"], nested: { list: [], seen: new Set() }, rows: [{ id: 0 }], "odd-key": new Map() }';

// Each gives the head of a function that ends up with `options`, given the text for the default.
const ROLES = {
  parameter: (value: string) => `(input, options = /* fallback */ ${value}) {`,
  pattern: (value: string) => `(input, given) {\nconst { options = ${value} } = { options: given };`,
  or: (value: string) => `(input, options) {\noptions = options || ${value};`,
  nullish: (value: string) => `(input, given) {\nconst options = given ?? ${value};`,
  assignment: (value: string) => `(input, options) {\noptions ??= ${value};`,
  ternary: (value: string) => `(input, given) {\nlet options = given === undefined ? ${value} : given;`,
  statement: (value: string) => `(input, options) {\nif (!options) options = ${value};`,
  spread: (value: string) => `(input, given) {\nconst options = { ...${value}, ...given };`,
  copied: (value: string) => `(input, given) {\nconst options = Object.assign({}, ${value}, given);`,
  merged: (value: string) => `(input, given) {\nconst options = Object.assign(${value}, given, { input });`,
};

const MUTATIONS = {
  step: 'options.count++;',
  assign: 'options.count = input;',
  remove: 'if (input === 1) delete options.count;',
  push: 'options.tags.push(input);',
  deep: 'options.nested.list.unshift(input);',
  set: 'options.nested.seen.add(input);',
  map: 'options["odd-key"].set(input, 1);',
  element: 'for (const row of options.rows) row.id += input;',
  alias: 'const { nested } = options, list = nested.list;\nlist.push(input);',
  helper: 'append(options.tags, input);',
  callback: '[input].forEach((item) => options.tags.push(item));',
  merge: 'Object.assign(options.nested, { ["key" + input]: input });',
  thrown: 'try { options.tags.push(input); throw new TypeError(); } catch (error) { log(error); }',
};
const HARMLESS = {
  read: 'log(options.tags.map(String).sort());',
  copy: 'const own = [...options.tags];\nown.push(input);',
  deepCopy: 'structuredClone(options).tags.push(input);',
};

const OBSERVERS = {
  none: '',
  identity: 'log(options === DEFAULTS);',
  nestedIdentity: 'log(options.tags === DEFAULTS.tags);',
  remembered: 'log(known.has(options));\nknown.add(options);',
};

const BODIES = { ...MUTATIONS, ...HARMLESS };

export const sharedDefaults = choices({
  role: keysOf(ROLES),
  first: keysOf(BODIES),
  second: ['read', 'push', 'step', 'set'],
  observer: ['none', 'none', 'none', ...keysOf(OBSERVERS)],
  form: ['function', 'async function', 'function*'],
  holder: ['DEFAULTS', 'Settings.defaults'],
}).map(({ role, first, second, observer, form, holder }): Scenario => {
  const program = (value: string) => `const DEFAULTS = ${LITERAL};
class Settings { static defaults = ${LITERAL}; }
const known = new Set(), mine = ${LITERAL};
function append(list, item) { list.push(item); }
${form} run${ROLES[role](value)}
${BODIES[first]}
${BODIES[second]}
${OBSERVERS[observer].replace('DEFAULTS', holder)}
log(options.count, options.tags, options.nested, options.nested.seen, options.rows, options["odd-key"]);
}
for (const [input, given] of [[1], [2, mine], [3]]) ${form === 'function*' ? '[...run(input, given)]' : 'await run(input, given)'};
log(mine);`;
  const code = program(holder);
  // Where the program looks at identity, only a repair that keeps those answers is right.
  const isCopiedAnyway = role === 'spread' || role === 'copied';
  const changesTags = /options\.tags(?:\.push|, input)/.test(BODIES[first] + BODIES[second]);
  const isWatched = observer === 'nestedIdentity' ? changesTags : observer !== 'none' && !isCopiedAnyway;
  return {
    code,
    twin: isWatched
      ? code
      : program(observer === 'nestedIdentity' ? `({ ...${LITERAL}, tags: ${holder}.tags })` : `(${LITERAL})`),
    mayBeFaulty: role === 'merged' || first in MUTATIONS || second in MUTATIONS,
  };
});

// Each declares a template, and gives the path to it.
const HOMES = {
  constant: (name: string, literal: string) => [`const ${name} = ${literal};`, name],
  property: (name: string, literal: string) => [`const site = { ${name}: ${literal} };`, `site.${name}`],
  twoDown: (name: string, literal: string) => [
    `const site = { forms: { ${name}: ${literal} } };`,
    `site.forms.${name}`,
  ],
};
const NAMES = ['blank', 'BASE', 'starter', 'emptyCart', 'initialState', 'defaultBus', 'DEFAULTS', 'q'];
const CART = '{ owner: "", tags: ["t"], meta: { audit: { notes: [] } } }';
const CHANGES = {
  top: (own: string) => `${own}["owner"] = input;\n${own}.tags.push(input);`,
  oneDown: (own: string) => `${own}.tags.push(input);`,
  twoDown: (own: string) => `${own}.meta.audit.notes.push(input);`,
  newKey: (own: string) => `${own}.meta.audit["key" + input] = true;`,
};

// Each defines a `run` whose every call is meant to start from the template.
type Start = (value: string, change: (own: string) => string) => string;
const STARTS = {
  parameter: (value, change) => `function run(input, cart = ${value}) {\n${change('cart')}\nreturn cart;\n}`,
  besideCopier: (value, change) =>
    `function run(input, cart = ${value}) {\n${change('cart')}\nreturn create();\n}\nconst create = () => ({ ...${value} });`,
  besideReader: (value, change) =>
    `function run(input, cart = ${value}) {\n${change('cart')}\nreturn count();\n}\nfunction count(cart = ${value}) { return cart.tags.length; }`,
  ternary: (value, change) =>
    `function run(input, given) {\nconst cart = given ? given : ${value};\n${change('cart')}\nreturn cart;\n}`,
  negated: (value, change) =>
    `function run(input, given) {\nconst cart = !given ? ${value} : given;\n${change('cart')}\nreturn cart;\n}`,
  alias: (value, change) => `function run(input) {\nconst cart = ${value};\n${change('cart')}\nreturn cart;\n}`,
  reset: (value, change) =>
    `let cart;\nfunction reset() { cart = ${value}; }\nfunction run(input) {\nreset();\n${change('cart')}\nreturn cart;\n}`,
  startAndReset: (value, change) =>
    `let cart = ${value};\nfunction reset() { cart = ${value}; }\nfunction run(input) {\n${change('cart')}\nconst done = cart;\nreset();\nreturn done;\n}`,
  field: (value, change) =>
    `class Shop {\ncart = ${value};\nadd(input) {\n${change('this.cart')}\nreturn this.cart;\n}\n}\nconst run = (input) => new Shop().add(input);`,
  constructed: (value, change) =>
    `class Shop {\nconstructor() { this.cart = ${value}; }\nadd(input) {\n${change('this.cart')}\nreturn this.cart;\n}\n}\nconst run = (input) => new Shop().add(input);`,
  fieldAndReset: (value, change) =>
    `class Shop {\ncart = ${value};\nclear() { this.cart = ${value}; }\nadd(input) {\n${change('this.cart')}\n}\n}\nconst shop = new Shop();\nfunction run(input) {\nshop.add(input);\nconst { cart } = shop;\nshop.clear();\nreturn cart;\n}`,
  spread: (value, change) =>
    `function run(input) {\nconst cart = {\n...${value},\ninput,\n};\n${change('cart')}\nreturn cart;\n}`,
} satisfies Record<string, Start>;

const CALLS = 'for (const input of [1, 2, 3]) log(run(input));';

export const namedTemplates = choices({
  name: NAMES,
  home: ['constant', 'constant', ...keysOf(HOMES)],
  start: keysOf(STARTS),
  change: keysOf(CHANGES),
}).map(({ name, home, start, change }): Scenario => {
  const [declaration, path] = HOMES[home](name, CART);
  const program = (value: string) => `${declaration}\n${STARTS[start](value, CHANGES[change])}\n${CALLS}`;
  return { code: program(path), twin: program(`(${CART})`), mayBeFaulty: true };
});

const ROWS = '[{ done: false, marks: [] }, { done: false, marks: [0] }]';
const ROW_COPIES = {
  spread: (value: string) => `[...${value}]`,
  commented: (value: string) => `[/* all */ ...${value}]`,
  extended: (value: string) => `[...${value}, { done: true, marks: [] }]`,
  slice: (value: string) => `${value}.slice()`,
  fallback: (value: string) => `given ?? ${value}`,
};
const ROW_CHANGES = {
  one: 'rows[input % 2].done = input;',
  each: 'for (const row of rows) row.marks.push(input);',
  found: 'rows.find((row) => row.marks.length > 0).marks.push(input);',
  both: 'rows[0].marks.push(input);\nrows.push({ done: input, marks: [] });',
};

export const rowTemplates = choices({
  name: ['DEFAULT_ROWS', ...NAMES],
  home: keysOf(HOMES),
  copy: keysOf(ROW_COPIES),
  change: keysOf(ROW_CHANGES),
}).map(({ name, home, copy, change }): Scenario => {
  const [declaration, path] = HOMES[home](name, ROWS);
  const program = (value: string) =>
    `${declaration}\nfunction run(input, given) {\nconst rows = ${ROW_COPIES[copy](value)};\n${ROW_CHANGES[change]}\nreturn rows;\n}\n${CALLS}`;
  return { code: program(path), twin: program(ROWS), mayBeFaulty: true };
});

const CASTS = {
  as: (value: string) => `${value} as Cart`,
  twice: (value: string) => `(${value} as unknown) as Cart`,
  angle: (value: string) => `<Cart>${value}`,
  satisfies: (value: string) => `${value} satisfies Cart`,
  nonNull: (value: string) => `${value}!`,
};

export const castTargets = choices({
  name: NAMES,
  home: keysOf(HOMES),
  cast: keysOf(CASTS),
  change: [undefined, ...keysOf(CHANGES)],
}).map(({ name, home, cast, change }): Scenario => {
  const [declaration, path] = HOMES[home](name, CART);
  const program = (value: string) => `type Cart = { owner: unknown; tags: unknown[] };
${declaration}
function run(input: number) {
const cart = Object.assign(${CASTS[cast](value)}, input === 1 ? { owner: 'first' } : { input });
${change ? CHANGES[change]('cart') : ''}
return JSON.stringify(cart);
}
${CALLS}`;
  return { code: program(path), twin: program(`(${CART})`), mayBeFaulty: true, syntax: 'typescript' };
});
