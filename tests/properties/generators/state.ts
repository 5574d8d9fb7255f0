import { choices, keysOf, type Scenario } from '../scenario.js';

const CONTAINERS = {
  array: ['[/* none */]', (place: string) => `${place}.push(n)`],
  object: ['{ sum: 0 }', (place: string) => `${place}.sum += n`],
  nested: ['{ list: [] }', (place: string) => `${place}.list.unshift(n)`],
  set: ['new Set([0])', (place: string) => `${place}.add(n)`],
  read: ['[1]', (place: string) => `log(${place}.includes(n))`],
} as const;

const CONSTRUCTORS = {
  empty: (own: string) => `function Bag() {${own}}`,
  busy: (own: string) => `function Bag() {\n${own}\nthis.add(9);\n}`,
  guarded: (own: string) => `function Bag() {\nif (!(this instanceof Bag)) return new Bag();\n${own}\n}`,
  derived: (own: string) => `class Bag extends Object {\nconstructor() {\nsuper();\n${own}\n}\n}`,
};

export const prototypeStates = choices({
  container: keysOf(CONTAINERS),
  construct: keysOf(CONSTRUCTORS),
  assigned: [true, false],
}).map(({ container, construct, assigned }): Scenario => {
  const [literal, use] = CONTAINERS[container];
  const add = `function (n) { ${use('this.items')}; }`;
  const program = (own: string) => `${CONSTRUCTORS[construct](own)}
${assigned ? `Bag.prototype.items = ${literal};\nBag.prototype.add = ${add};` : `Object.assign(Bag.prototype, { items: ${literal}, add: ${add} });`}
const [first, second] = [new Bag(), new Bag()];
first.add(1);
log(first.items, second.items);`;
  return {
    code: program(''),
    twin: program(`this.items = ${literal};`),
    mayBeFaulty: container !== 'read',
  };
});

export const sharedFills = choices({
  container: keysOf(CONTAINERS),
  array: ['Array(size)', 'new Array(size)', 'Array.from({ length: size })', '[...Array(size)]'],
  size: [0, 2, 3, -1],
  wrap: ['', 'counted'],
}).map(({ container, array, size, wrap }): Scenario => {
  const [literal, use] = CONTAINERS[container];
  const value = wrap ? `[log('made'), ${literal}]` : literal;
  const program = (filled: string) => `function main(size, n) {
const rows = ${filled};
if (size) ${use(wrap ? 'rows[0][1]' : 'rows[0]')};
for (const row of rows) log(JSON.stringify([...(row instanceof Set ? row : [row])]));
}
main(${size}, 5);`;
  const code = program(`${array}.fill(${value})`);
  return {
    code,
    twin: wrap ? code : program(`[...${array}].map(() => (${value}))`),
    mayBeFaulty: container !== 'read' || wrap !== '',
  };
});

const SWITCHES = {
  parameter: (operator: string) => [`(on) => on ${operator} /** default */ true`, (value: string) => value],
  option: (operator: string) => [
    `(options) => ({ on: options.on ${operator} true })`,
    (value: string) => `{ on: ${value} }`,
  ],
  assigned: (operator: string) => [
    `({ on }) => { on ${operator}= true; return on; }`,
    (value: string) => `{ on: ${value} }`,
  ],
  pattern: (operator: string) => [`({ on } = {}) => [on ${operator} true]`, (value: string) => `{ on: ${value} }`],
  optional: (operator: string) => [`(options) => options?.on ${operator} true`, (value: string) => `{ on: ${value} }`],
  field: (operator: string) => [
    `(given) => new (class { constructor(options) { this.on = options.on ${operator} true; } })(given)`,
    (value: string) => `{ on: ${value} }`,
  ],
  mixed: (operator: string) => [`(on) => 1 && (on ${operator} true)`, (value: string) => value],
};

function switchProgram(form: keyof typeof SWITCHES, operator: string, values: string[]) {
  const [fn, pass] = SWITCHES[form](operator) as [string, (value: string) => string];
  return `const read = ${fn};\nlog(${values.map((value) => `read(${pass(value)})`).join(', ')});`;
}

export const falsyDefaults = choices({
  form: keysOf(SWITCHES),
  first: ['false', 'now(() => false)'],
  other: ['undefined', 'null', 'true'],
  exact: [false, false, false, true],
}).map(({ form, first, other, exact }): Scenario => ({
  code: switchProgram(form, exact ? '??' : '||', [first, other]),
  twin: switchProgram(form, '??', [first, other]),
  mayBeFaulty: !exact,
}));

// Where a caller passes a value that is no boolean, `true` may be a sentinel. So each program is its own twin.
export const sentinelDefaults = choices({ form: keysOf(SWITCHES), other: ['0', '""'] }).map(
  ({ form, other }): Scenario => {
    const code = switchProgram(form, '||', ['false', other]);
    return { code, twin: code, mayBeFaulty: true };
  },
);

export const eagerDispatches = choices({
  key: ['"up"', '"down"', '"other"', '0', '1', '7'],
  list: [true, false],
  named: [true, false],
  receiver: ['', 'this.'],
  effects: [true, true, false],
}).map(({ key, list, named, receiver, effects }): Scenario => {
  const table = (wrap: string) =>
    list
      ? `[${wrap}${receiver}up(by), ${wrap}${receiver}down(by)]`
      : `{ up: ${wrap}${receiver}up(by), /* or */ down: ${wrap}${receiver}down(by) }`;

  const program = (body: string) => `let level = 0;
const self = 'taken';
const up = (by) => ${effects ? '(level += by)' : 'by'}, down = (by) => ${effects ? '(level -= 2 * by)' : '-by'};
class Lift { up(by) { return up(by); } down(by) { return down(by); } go(by) { const key = ${key}; ${body} } }
log(new Lift().go(1), level, self);`;
  const code = program(named ? `const table = ${table('')}; return table[key];` : `return (${table('')})[key];`);
  const twin = program(
    `const table = ${table('() => ')}; return Object.keys(table).includes(String(key)) ? table[key]() : table[key];`,
  );
  return { code, twin, mayBeFaulty: effects };
});

const MEMOS = {
  negated: (value: string) => `if (!memo[n]) memo[n] = ${value};\nreturn memo[n];`,
  early: (value: string) => `if (memo[n]) return memo[n];\nreturn (memo[n] = ${value});`,
  or: (value: string) => `return memo[n] || /* miss */ (memo[n] = ${value});`,
  orAssign: (value: string) => `return (memo[n] ||= ${value});`,
  local: (value: string) => `let found = memo[n];\nif (!found) found = memo[n] = ${value};\nreturn found;`,
  exact: (value: string) => `if (!(n in memo)) memo[n] = ${value};\nreturn memo[n];`,
};

export const faultyMemos = choices({
  memo: keysOf(MEMOS),
  value: ['n > 1', 'n % 2', '(n > 1 ? n : null)', 'n > limit', "(log('ran'), n > 1)"],
  meanwhile: ['', '', 'memo[2] = null;', 'memo[2] = false;', 'delete memo[2];', 'limit = 0;'],
}).map(({ memo, value, meanwhile }): Scenario => {
  const code = `const memo = {};
let limit = 1;
function test(n) {\n${MEMOS[memo](value)}\n}
log(test(1), test(2));
${meanwhile}
log(test(1), test(2));`;
  // Remembering more must not show in any result.
  return { code, twin: code, mayBeFaulty: memo !== 'exact' };
});

const CLASS_PLACES = {
  declaration: (body: string) => `function make(by) {\n${body}\n}`,
  arrow: (body: string) => `const make = (by) => {\n${body}\n};`,
  method: (body: string) => `const { make } = { make(by) {\n${body}\n} };`,
};

export const classesPerCall = choices({
  place: keysOf(CLASS_PLACES),
  member: ['size = 1;', 'text = `a\n  b`;', 'size = by;', 'static made = 0; size = ++Item.made;'],
  parent: ['', '', 'extends Early', 'extends Late'],
  clash: [false, false, true],
}).map(({ place, member, parent, clash }): Scenario => {
  const program = (related: string) => `class Early { early = true; }
${clash ? "const Item = 'taken';" : ''}
${CLASS_PLACES[place](`  // an item\n  class Item ${parent} { ${member} }\n  return new Item();`)}
class Late { late = true; }
log(make(1), make(2), ${related});`;
  return {
    code: program('make(1) instanceof make(1).constructor'),
    twin: program('true'),
    mayBeFaulty: !member.includes('by') && !member.includes('static'),
  };
});
