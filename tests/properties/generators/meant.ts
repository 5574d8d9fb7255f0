// Programs that have a rule's pattern, and mean it. Each is its own twin.
import { choices, keysOf, type Scenario } from '../scenario.js';

const meant = (code: string): Scenario => ({ code, twin: code, mayBeFaulty: true });

const HEADS = {
  item: 'for (var edit of ["a", "ab", "abc"]) {',
  counter: 'for (var edit = 0; edit < 3; edit++) {',
  body: 'for (const each of ["a", "ab", "abc"]) {\nvar edit = each;',
  outer: 'let edit;\nfor (const each of ["a", "ab", "abc"]) {\nedit = each;',
};
const LIVE_READS = {
  flag: (run: string) => `if (!isSet) ${run};\nisSet = true;\n}`,
  property: (run: string) => `if (!state.timer) state.timer = ${run};\n}`,
  nullish: (run: string) => `isSet ??= ${run};\n}`,
  cleared: (run: string) => `${run};\n}\nedit = null;`,
  waiting: (run: string) => `${run};\nawait null;\n}`,
  copy: (run: string) => `const own = edit;\n${run.replace('log(', 'log(own, ')};\n}`,
};

export const meantCaptures = choices({
  head: keysOf(HEADS),
  read: keysOf(LIVE_READS),
  sink: ['setTimeout', 'later'],
}).map(({ head, read, sink }) =>
  meant(`let isSet;\nconst state = {};\n${HEADS[head]}\n${LIVE_READS[read](`${sink}(() => log(edit))`)}`),
);

const SHARINGS = {
  bus: (use: (name: string) => string) =>
    `const defaultBus = { listeners: [] };\nfunction subscribe${use('defaultBus')} own.listeners.push(() => log('heard')); }\nfunction publish${use('defaultBus')} for (const listener of own.listeners) listener(); }\nsubscribe();\npublish();`,
  reader: (use: (name: string) => string) =>
    `const DEFAULT_STATS = { items: [] };\nfunction add${use('DEFAULT_STATS')} own.items.push(1); }\nfunction count${use('DEFAULT_STATS')} return own.items.length; }\nadd();\nlog(count());`,
  registry: (use: (name: string) => string) =>
    `const defaultPlugins = [];\nfunction install${use('defaultPlugins')} own.push('router'); }\nconst createApp = () => ({ plugins: [...defaultPlugins] });\ninstall();\nlog(createApp());`,
  sequence: (use: (name: string) => string) =>
    `const DEFAULTS = { nextId: 1 };\nfunction take${use('DEFAULTS')} return own.nextId++; }\nlog(take(), take());`,
  rotation: (use: (name: string) => string) =>
    `const DEFAULT_CONFIG = { hosts: ["a", "b"] };\nfunction pick${use('DEFAULT_CONFIG')} const host = own.hosts.shift(); own.hosts.push(host); return host; }\nlog(pick(), pick());`,
};
const DEFAULTINGS = {
  parameter: (name: string) => `(own = ${name}) {`,
  or: (name: string) => `(given) { const own = given || ${name};`,
  pattern: (name: string) => `({ own = ${name} } = {}) {`,
};

export const meantDefaults = choices({ sharing: keysOf(SHARINGS), form: keysOf(DEFAULTINGS) }).map(
  ({ sharing, form }) => meant(SHARINGS[sharing](DEFAULTINGS[form])),
);

export const meantIndexes = choices({ parameter: ['number = 0', '...more'], method: ['map', 'flatMap'] }).map(
  ({ parameter, method }) =>
    meant(
      `function label(text, ${parameter}) { return text + ${parameter.includes('more') ? 'more[0]' : 'number'}; }\nlog(["a", "b"].${method}(label));`,
    ),
);
