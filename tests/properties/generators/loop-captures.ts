import { choices, keysOf, type Scenario } from '../scenario.js';

// Every loop runs `body` with a variable `i` that differs from pass to pass.
const SHARED_LOOPS = {
  counter: (body: string) => `for (var i = 0; i < 3; i++) ${body}`,
  cachedLength: (body: string) => `for (var i = 0, n = 3; i < n; i++) ${body}\nlog(n);`,
  siblingTotal: (body: string) =>
    `for (var i = 0, total = 0; i < 3; i++) {\ntotal += i;\nlater(() => log(total), 5);\n${body}\n}`,
  usedAfter: (body: string) => `for (var i = 0; i < 3; i++) ${body}\nlog(i);`,
  usedBefore: (body: string) => `log(i);\nfor (var i = 0; i < 3; i++) ${body}`,
  redeclared: (body: string) => `for (var i = 7; i < 9; i++) log(i);\nfor (var i = 0; i < 3; i++) ${body}`,
  resumed: (body: string) => `for (var i = -2; i < 0; i++) log(i);\nfor (var i; i < 3; i++) ${body}`,
  outerLet: (body: string) => `let i;\nfor (i = 0; i < 3; i += 1) ${body}`,
  keys: (body: string) => `for (var i in { 0: 0, 1: 0, 2: 0 }) ${body}`,
  items: (body: string) => `for (var i of [0, 1, 2]) ${body}`,
  pattern: (body: string) => `for (var [i, other = 5] of [[0], [1], [2]]) ${body}`,
  awaited: (body: string) => `for await (var i of [0, 1, 2]) ${body}`,
  stepsFirst: (body: string) => `let i = -1;\nwhile (++i < 3) ${body}`,
  doWhile: (body: string) => `let i = -1;\ndo {\ni++;\n${body}\n} while (i < 2);`,
  bodyVar: (body: string) => `for (const item of [0, 1, 2]) {\nvar i = item;\n${body}\n}`,
  carried: (body: string) => `for (const item of [0, 1, 2]) {\nvar i;\nlog(i);\ni = item;\n${body}\n}`,
  branches: (body: string) => `let i;\nfor (const item of [0, 1, 2]) {\nif (item) i = item;\nelse i = 0;\n${body}\n}`,
  nested: (body: string) => `for (var i = 0; i < 3; i++) for (const column of 'ab') ${body}`,
  inCase: (body: string) =>
    `for (const item of [0, 1, 2]) switch (typeof item) {\ncase 'number':\nvar i = item;\n${body}\n}`,
};
const LOOPS = { ...SHARED_LOOPS, perPass: (body: string) => `for (let i = 0; i < 3; i++) ${body}` };

// Each is an expression for a function that logs `i` when it is called.
const CLOSURES = {
  arrow: '() => log(i)',
  commented: '(/* none */) => log(/* the index */ i)',
  shorthand: 'function () { log({ i }); }',
  template: '() => log(`#${i}`, currentI)',
  parameterDefault: '(value = i) => log(value)',
  nested: '() => [1].forEach(() => log(i))',
  method: '({ show() { log(i); } }).show',
  shadowed: '() => { log(i); { const i = 9; log(i); } }',
};

const LATE_SINKS = {
  timer: (fn: string) => `setTimeout(${fn});`,
  stored: (fn: string) => `jobs.push(${fn});`,
  keyed: (fn: string) => `jobs[jobs.length] = ${fn};`,
  helper: (fn: string) => `keep(${fn});`,
  unknown: (fn: string) => `later(${fn}, 1);`,
  guarded: (fn: string) => `if (i != 1) later(${fn});\nelse log('skipped');`,
  local: (fn: string) => `{\nconst job = ${fn};\njob();\njobs.push(job);\n}`,
  inCallback: (fn: string) => `[1].forEach(() => later(${fn}));`,
};
const SINKS = {
  ...LATE_SINKS,
  called: (fn: string) => `(${fn})();`,
  iterated: (fn: string) => `[undefined].forEach(${fn});`,
  helperNow: (fn: string) => `callNow(${fn});`,
  awaitedCall: (fn: string) => `await now(${fn});`,
};

// These statements read `i` late by their own means.
const STATEMENTS = {
  afterAwait: '(async () => { await null; log(i); })();',
  generator: 'steps.push((function* () { yield i; })());',
  getter: 'cells.push({ get value() { return i; } });',
  classField: 'classes.push(class { value = i; });',
  hoisted: '{\njobs.push(show);\nfunction show() { log(i); }\n}',
};

const EXITS = {
  none: (statement: string) => statement,
  block: (statement: string) => `{\n// one pass\n${statement}\n}`,
  skip: (statement: string) => `{\nif (i == 1) continue;\n${statement}\n}`,
  stop: (statement: string) => `{\n${statement}\nif (i == 1) break;\n}`,
  thrown: (statement: string) =>
    `try {\n${statement}\nif (i == 1) throw new RangeError();\n} catch (error) { log(error); }`,
};

const PRELUDE = `const jobs = [], steps = [], cells = [], classes = [], currentI = 'taken';
function keep(job) { jobs.push(job); }
function callNow(job) { job(); }`;
const ENDING = `setTimeout(() => {
for (const job of jobs) job();
log(steps.map((step) => step.next().value), cells.map((cell) => cell.value), classes.map((Made) => new Made().value));
}, 9);`;

export const loopCaptures = choices({
  loop: keysOf(LOOPS),
  closure: keysOf(CLOSURES),
  sink: [...keysOf(SINKS), ...keysOf(STATEMENTS)],
  exit: keysOf(EXITS),
  wrapped: [true, false],
}).map(({ loop, closure, sink, exit, wrapped }): Scenario => {
  const statement = sink in STATEMENTS ? STATEMENTS[sink] : SINKS[sink](CLOSURES[closure]);
  const program = (pass: string) => {
    const body = LOOPS[loop](EXITS[exit](pass));
    return `${PRELUDE}\n${wrapped ? `async function main() {\n${body}\n}\nawait main();` : body}\n${ENDING}`;
  };
  // The twin hands the pass's value to a block of its own.
  const twin = program(`{ const value = i; { const i = value; ${statement} } }`);
  return {
    code: program(statement),
    twin,
    mayBeFaulty: loop !== 'perPass' && (sink in LATE_SINKS || sink in STATEMENTS),
  };
});

const DECLARATIONS = {
  alone: 'let i;',
  first: 'let i, other = 1;\nlog(other);',
  last: 'let other = 1,\ni;\nlog(other);',
  asVar: 'var i;',
  started: 'let i = 7;',
  explained: '// the current one\nlet i;',
  trailed: 'let i; // the current one',
};

// Every loop sets an `i` that is declared above it.
const OUTER_LOOPS = {
  assigned: (body: string) => `for (const item of items) {\ni = item;\n${body}\n}`,
  header: (body: string) => `for (i = 0; i < 3; i++) {\n${body}\n}`,
  headerPair: (body: string) => `let end;\nfor (i = 0, end = 3; i < end; i++) {\n${body}\n}`,
  skipping: (body: string) => `for (i = 0; i < 4; i++) {\nif (i === 1) i++;\n${body}\n}`,
  items: (body: string) => `for (i of items) {\n${body}\n}`,
  keys: (body: string) => `for (i in items) {\n${body}\n}`,
  counter: (body: string) => `i = 0;\nwhile (i < 3) {\n${body}\ni++;\n}`,
  indexed: (body: string) => `let index = 0;\nwhile (index < 3) {\ni = items[index++];\n${body}\n}`,
  drained: (body: string) => `while ((i = items.shift()) !== undefined) {\n${body}\n}`,
  callback: (body: string) => `items.forEach((item) => {\ni = item;\n${body}\n});`,
  twice: (body: string) => `for (const item of items) {\ni = item;\ni *= 2;\n${body}\n}`,
  previous: (body: string) => `for (const item of items) {\nlog(i);\ni = item;\n${body}\n}`,
  selfRead: (body: string) => `for (const item of items) {\ni = i === undefined ? item : 9 - item;\n${body}\n}`,
  inBranch: (body: string) => `for (const item of items) {\nif (item !== 1) {\ni = item;\n${body}\n}\n}`,
  pastBranch: (body: string) => `for (const item of items) {\nif (item !== 1) {\ni = item;\n${body}\n}\nlog(i);\n}`,
  inner: (body: string) => `for (const round of items) {\nfor (i = round; i < 3; i++) {\n${body}\n}\n}`,
};

// Other code that needs the one shared `i`.
const NEIGHBOURS = {
  none: (loop: string) => loop,
  after: (loop: string) => `${loop}\nlog(i);`,
  helper: (loop: string) => `const peek = () => i;\n${loop}\nlog(peek());`,
  reused: (loop: string) => `${loop}\nfor (i = 5; i < 7; i++) log(i);`,
};

export const outerVariables = choices({
  declaration: ['alone', 'alone', ...keysOf(DECLARATIONS)],
  loop: keysOf(OUTER_LOOPS),
  neighbour: ['none', 'none', ...keysOf(NEIGHBOURS)],
  closure: keysOf(CLOSURES),
  sink: keysOf(LATE_SINKS),
}).map(({ declaration, loop, neighbour, closure, sink }): Scenario => {
  const statement = LATE_SINKS[sink](CLOSURES[closure]);
  const program = (pass: string) => `${PRELUDE}
function main(items) {
${DECLARATIONS[declaration]}
${NEIGHBOURS[neighbour](OUTER_LOOPS[loop](pass))}
}
main([0, 1, 2]);
${ENDING}`;
  const twin = program(`{ const value = i; { const i = value; ${statement} } }`);
  return { code: program(statement), twin, mayBeFaulty: true };
});
