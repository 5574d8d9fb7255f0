// Promises that are taken for their results.
import { choices, keysOf, type Scenario } from '../scenario.js';

const SOURCES = {
  function: 'load(id)',
  commented: 'load(/* own */ id)',
  method: 'store.list(id)',
  builtIn: 'Promise.all([id, 2])',
  chain: 'load(id).then((rows) => rows)',
};
const MISUSES = {
  property: (value: string) => `log(${value}.length);`,
  optional: (value: string) => `log(${value}?.length);`,
  statement: (value: string) => `log(id);\n${value}.forEach((row) => log(row));`,
  operand: (value: string) => `log(-${value}.length, 'rows ' + ${value});`,
  template: (value: string) => `log(\`\${${value}}\`);`,
  spread: (value: string) => `log([0, ...${value}]);`,
  loop: (value: string) => `for (const row of ${value}) log(row);`,
  pattern: (value: string) => `const [first] = ${value};\nlog(first);`,
  serialised: (value: string) => `log(JSON.stringify({ rows: ${value} }));`,
  branch: (value: string) => `log((id > 1 ? ${value} : []).length);`,
};

export const misusedPromises = choices({
  source: keysOf(SOURCES),
  misuse: keysOf(MISUSES),
  holder: ['none', 'none', 'constant', 'chained'],
  id: [1, 2],
  isAwaited: [false, false, false, true],
}).map(({ source, misuse, holder, id, isAwaited }): Scenario => {
  const call = SOURCES[source];
  const program = (wait: (value: string) => string) => {
    const work = {
      none: MISUSES[misuse](wait(call)),
      constant: `const result = ${wait(call)};\n${MISUSES[misuse]('result')}`,
      chained: `const result = ${call};\nresult.catch(log);\n${MISUSES[misuse](wait('result'))}`,
    }[holder];
    return `async function load(id) { return [id, 2]; }
const store = { last: 3, async list(id) { return [id, this.last]; } };
async function main(id) {
${work}
log('done');
}
await main(${id});`;
  };
  const twin = program((value) => `(await ${value})`);
  return { code: isAwaited ? twin : program((value) => value), twin, mayBeFaulty: !isAwaited };
});

export const earlyCleanUps = choices({
  result: ['query(link)', '/* last */ query(link)', 'id > 1 ? query(link) : null'],
  cleanUp: ['link.close();', 'link.isOpen = false;', "log('end');\nlink.close();"],
  id: [1, 2],
}).map(({ result, cleanUp, id }): Scenario => {
  const program = (value: string) => `async function query(link) { await null; return link.isOpen; }
async function read(link, id) {
link.isOpen = true;
try {
return ${value};
} finally {
${cleanUp}
}
}
log(await read({ close() { this.isOpen = false; } }, ${id}));`;
  return { code: program(result), twin: program(`await (${result})`), mayBeFaulty: true };
});
