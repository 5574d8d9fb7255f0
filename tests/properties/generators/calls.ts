import { choices, keysOf, type Scenario } from '../scenario.js';

const SLOTS = {
  timer: (callback: string) => `setTimeout(${callback}, 1);`,
  then: (callback: string) => `Promise.resolve(5).then(${callback});`,
  finally: (callback: string) => `Promise.resolve(5).finally(${callback}).then((value) => log(value));`,
  chained: (callback: string) => `Promise.resolve(5).then(${callback}).then((value) => log(value));`,
  caught: (callback: string) => `Promise.reject(new RangeError()).catch(${callback});`,
};
const SURROUNDINGS = {
  constant: (statement: string) => `const value = 1;\n${statement}`,
  reassigned: (statement: string) => `let value = 1;\n${statement}\nvalue = 2;`,
  byHelper: (statement: string) => `let value = 1;\nconst bump = () => value++;\n${statement}\nbump();`,
  mutated: (statement: string) => `const value = [1];\n${statement}\nvalue.push(2);`,
  sharedCounter: (statement: string) => `for (var value = 0; value < 2; value++) ${statement}`,
  sharedItem: (statement: string) => `for (var value of [0, 1]) ${statement}`,
  sharedLocal: (statement: string) => `for (const item of [0, 1]) {\nvar value = item;\n${statement}\n}`,
  perPass: (statement: string) => `for (let value = 0; value < 2; value++) ${statement}`,
};

export const invokedCallbacks = choices({
  slot: ['timer', 'timer', 'then', ...keysOf(SLOTS)],
  surroundings: ['constant', 'perPass', ...keysOf(SURROUNDINGS)],
  callee: ['show', 'show', 'show', 'panel.show', 'soon', 'factory'],
  argument: ['value', '/* text */ `#${value}`', '{ value }', '"fixed"', 'await value'],
}).map(({ slot, surroundings, callee, argument }): Scenario => {
  const program = (callback: string) => `function show(text) { log(text); }
async function soon(text) { log(text); }
const factory = (text) => () => log(text);
const panel = { name: 'panel', show(text) { log(this.name, text); } };
${SURROUNDINGS[surroundings](SLOTS[slot](callback))}
log('scheduled');`;
  const code = program(`${callee}(${argument})`);
  // Where a chain's value or error would change, there is no repair that keeps the rest as it is.
  const twin =
    slot === 'chained' || slot === 'caught'
      ? code
      : program(`((kept) => () => ${callee}(kept))(structuredClone(${argument}))`);
  return { code, twin, mayBeFaulty: callee !== 'factory' };
});

const CALLBACKS = {
  parseInt: true,
  withDefault: true,
  withRest: true,
  'tools.item': true,
  withIndex: false,
  Number: false,
};

export const arityMismatches = choices({
  callback: ['parseInt', 'parseInt', ...keysOf(CALLBACKS)],
  method: ['map', 'filter', 'flatMap', 'some', 'findLast'],
  receiver: ['["1", "7", "11"]', '"1.7.11".split(".")', 'item', 'item.slice()', 'box'],
}).map(({ callback, method, receiver }): Scenario => {
  const program = (passed: string) => `const item = ['3', '2', '1'];
const box = { ${method}: (fn) => fn('11', 2) };
const withDefault = (text, by = 1) => text * by, withIndex = (text, index = 0) => text * index;
function withRest(text, ...more) { return more.length === 0 && text; }
const tools = { item(text, by) { by = by || 5; return text - by; } };
log(${receiver}.${method}(/* each */ ${passed}));`;
  return {
    code: program(callback),
    twin: program(`(only) => ${callback}(only)`),
    mayBeFaulty: CALLBACKS[callback] && receiver !== 'box',
  };
});

const TAKERS = {
  forEach: (fn: string) => `[1, 2].forEach(${fn});`,
  map: (fn: string) => `log([1, 2].map(${fn}));`,
  timer: (fn: string) => `setTimeout(${fn}, 1, 3);`,
  then: (fn: string) => `Promise.resolve(4).then(${fn}).then(log);`,
  helper: (fn: string) => `run(${fn});`,
  supplied: (fn: string) => `[1, 2].forEach(${fn}, this);`,
};
const HOLDERS = {
  class: (add: string, go: string) => `class Sum { total = 0; add${add} go() { ${go} } }\nconst sum = new Sum();`,
  literal: (add: string, go: string) => `const sum = { total: 0, add${add}, go() { ${go} } };`,
  prototype: (add: string, go: string) =>
    `function Sum() { this.total = 0; }\nSum.prototype.add = function ${add};\nSum.prototype.go = function () { ${go} };\nconst sum = new Sum();`,
};
const USERS_OF_THIS = [
  'this.add',
  'function (n) { return (this.total += n); }',
  'function /* own */ (n) { return (this.total += arguments[0]); }',
  'function again(n) { return n > 1 ? again.call(this, n - 1) : ++this.total; }',
  'async function (n) { await null; this.total += n; }',
  'function (n) { return [n].map(() => this.total++); }',
];

export const lostReceivers = choices({ taker: keysOf(TAKERS), holder: keysOf(HOLDERS), fn: USERS_OF_THIS }).map(
  ({ taker, holder, fn }): Scenario => {
    const program = (passed: string) => `const run = (job) => job(7);
${HOLDERS[holder]('(n) { return (this.total += n); }', TAKERS[taker](passed))}
sum.go();
setTimeout(() => log(sum.total), 9);`;
    return { code: program(fn), twin: program(`(${fn}).bind(this)`), mayBeFaulty: taker !== 'supplied' };
  },
);

const TARGETS = {
  variable: ['let price = (n) => n;', 'price'],
  declaration: ['function price(n) { return n; }', 'price'],
  method: ['const shop = { fee: 1, price(n) { return n + this.fee; } };', 'shop.price'],
  instance: ['class Shop { fee = 1; price(n) { return n + this.fee; } }\nconst shop = new Shop();', 'shop.price'],
};
const REBINDINGS = {
  arrow: (old: string) => `(n) => ${old}(n) * by`,
  twice: (old: string) => `function (n) { /* both */ return ${old}(n) + ${old}(by); }`,
  guarded: (old: string) => `(n) => { try { return ${old}(n) + previousPrice; } finally { log(by); } }`,
  baseCase: (_: string, target: string) => `(n) => (n < 1 ? by : ${target}(n - 1))`,
};
const REPEATS = {
  once: (statement: string) => `const by = 2;\n${statement}`,
  loop: (statement: string) => `for (const by of [2, 3]) ${statement}`,
  callback: (statement: string) => `[2, 3].forEach((by) => { ${statement} });`,
  branch: (statement: string) => `const by = 2;\nif (by > 5) log('no');\nelse\n${statement}`,
};

export const selfRebinds = choices({
  target: keysOf(TARGETS),
  rebinding: keysOf(REBINDINGS),
  repeat: keysOf(REPEATS),
}).map(({ target, rebinding, repeat }): Scenario => {
  const [setup, name] = TARGETS[target];
  const program = (value: string) =>
    `const previousPrice = 100;\n${setup}\n${REPEATS[repeat](`${name} = ${value};`)}\nlog(${name}(3));`;
  const saved = name.includes('.') ? `${name}.bind(shop)` : name;
  return {
    code: program(REBINDINGS[rebinding](name, name)),
    twin: program(`((old) => ${REBINDINGS[rebinding]('old', name)})(${saved})`),
    mayBeFaulty: rebinding !== 'baseCase',
  };
});

const FORWARDS = {
  whole: 'add.apply(this, args)',
  noThis: 'add(...args)',
  nullThis: 'add.apply(null, args)',
  asList: 'add.call(this, args)',
  none: 'add.call(this)',
};

export const lossyWrappers = choices({
  forward: keysOf(FORWARDS),
  returns: [true, false],
  after: ['', "log('after'); // done\n", 'const result = 9;\nlog(result);'],
  owner: ['Sum.prototype', 'sum'],
  original: ['return this.base + a + b;', 'if (a) throw new RangeError(); return this.base + b;'],
}).map(({ forward, returns, after, owner, original }): Scenario => {
  const program = (call: string, isReturned: boolean) => `class Sum { base = 1; add(a, b) { ${original} } }
const sum = new Sum();
const add = ${owner}.add;
${owner}.add = function (...args) {
log('before');
${isReturned ? `const value = ${call};\n${after}\nreturn value;` : `${call};\n${after}`}
};
log(sum.add(0, 3), sum.add(2, 3));`;
  return {
    code: program(FORWARDS[forward], returns),
    twin: program(FORWARDS.whole, true),
    mayBeFaulty: forward !== 'whole' || !returns,
  };
});

// Each puts code around a call whose turn it may or may not count on. Where it does, the call must stay where it is.
const TURNS = {
  unrelated: [(statement: string) => `${statement}\nlog('scheduled');`, false],
  readLater: [(statement: string) => `${statement}\nsetTimeout(() => log(state.count, total), 9);`, false],
  readsResult: [(statement: string) => `${statement}\nlog(state.count, total);`, true],
  readsByHelper: [(statement: string) => `${statement}\nreport();`, true],
  changesInput: [(statement: string) => `${statement}\nstep = 50;`, true],
} as const;

export const statefulCalls = choices({
  turn: keysOf(TURNS),
  slot: ['timer', 'then'],
  effect: ['total += by + step;', 'state.count += by + step;', 'add(by + step);'],
  argument: ['2', 'by'],
}).map(({ turn, slot, effect, argument }): Scenario => {
  const [around, countsOnTurn] = TURNS[turn];
  const program = (callback: string) => `let total = 0, step = 1;
const state = { count: 0 };
function add(amount) { total += amount; }
function tick(by) { ${effect} log('ticked', state.count, total); }
function report() { log(state.count, total); }
function main(by) {
${around(SLOTS[slot](callback))}
}
main(3);`;
  const code = program(`tick(${argument})`);
  return { code, twin: countsOnTurn ? code : program(`() => tick(${argument})`), mayBeFaulty: true };
});

// Each declares something that gives `answer` when it is called, and names it.
const ANSWERERS = {
  declaration: ['function isOpen() { log("asked"); return answer; }', 'isOpen'],
  arrow: ['const isOpen = () => answer;', 'isOpen'],
  defaulted: ['function isOpen(by = 1) { return answer * by; }', 'isOpen'],
  method: ['const door = { state: answer, isOpen() { return this.state; } };', 'door.isOpen'],
  instance: [
    'class Door { #state = answer; isOpen() { return this.#state; } }\nconst door = new Door();',
    'door.isOpen',
  ],
};
// No call would be right for these, so they must stay as they are.
const NON_ANSWERERS = {
  noResult: ['function isOpen() { log("ran"); }', 'isOpen'],
  needsArgument: ['function isOpen(door) { return door.state; }', 'isOpen'],
  detached: ['const door = { state: answer, isOpen() { return this.state; } };\nconst isOpen = door.isOpen;', 'isOpen'],
  recursive: ['function isOpen() { main(); return answer; }', 'isOpen'],
};
const VALUE_USES = {
  condition: (value: string) => `if (${value}) log('open');\nelse log('shut');`,
  negated: (value: string) => `if (!${value} /* shut */) log('shut');`,
  ternary: (value: string) => `log(${value} ? 'open' : 'shut');`,
  both: (value: string) => `if (answer >= 0 && ${value}) log('both');`,
  sum: (value: string) => `log(${value} + 1);`,
  compared: (value: string) => `log(${value} > 1);`,
  template: (value: string) => `log(\`state: \${${value}}\`);`,
};

export const uncalledFunctions = choices({
  source: [...keysOf(ANSWERERS), ...keysOf(NON_ANSWERERS)],
  use: keysOf(VALUE_USES),
  answer: [0, 2],
  isCalled: [false, false, false, false, true],
}).map(({ source, use, answer, isCalled }): Scenario => {
  const [setup, name] = { ...ANSWERERS, ...NON_ANSWERERS }[source];
  const program = (value: string) =>
    `const answer = ${answer};\n${setup}\nfunction main() {\n${VALUE_USES[use](value)}\n}\nmain();`;
  const code = program(isCalled ? `${name}()` : name);
  return { code, twin: source in ANSWERERS ? program(`${name}()`) : code, mayBeFaulty: !isCalled };
});
