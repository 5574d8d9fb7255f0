import { choices, keysOf, type Scenario } from '../scenario.js';

const EVENT_SOURCES = {
  element: ['element.addEventListener', 'element.removeEventListener'],
  emitter: ['emitter.on', 'emitter.off'],
  longhand: ['emitter.addListener', 'emitter.removeListener'],
};

function callsOn(source: keyof typeof EVENT_SOURCES) {
  return EVENT_SOURCES[source].map((method) => (listener: string) => `${method}('change', ${listener});`);
}

export const detachedListeners = choices({
  source: keysOf(EVENT_SOURCES),
  adder: ['inside', 'inside', 'outside'],
  isRemoved: [false, false, true],
  isBound: [false, false, false, true],
}).map(({ source, adder, isRemoved, isBound }): Scenario => {
  const [add, remove] = callsOn(source);
  const program = (binding: string) => `class Meter {
total = 0;
constructor() { ${binding} }
count(by) { this.total += by; }
start() { ${adder === 'inside' ? add('this.count') : ''} }
stop() { ${isRemoved ? remove('this.count') : ''} }
}
const meter = new Meter();
meter.start();
${adder === 'outside' ? add('meter.count') : ''}
fire(1);
meter.stop();
fire(2);
log(meter.total);`;
  const twin = program('this.count = this.count.bind(this);');
  return { code: isBound ? twin : program(''), twin, mayBeFaulty: !isBound };
});

// What is added, and what is then removed in vain.
const PAIRS = {
  bound: ['view.show.bind(view)', 'view.show.bind(view)'],
  boundOnce: ['view.show.bind(view)', 'view.show'],
  arrows: ['(value) => show(value)', '(value) => show(value)'],
  forwarder: ['(value) => show(value)', 'show'],
  blockForwarder: ['function (value) { show(value); }', 'show'],
  commented: ['(value) => /* as it is */ show(value)', 'show'],
  changing: ['(value) => show(value * 2)', 'show'],
  conditional: ['(value) => value > 1 && show(value)', 'show'],
  narrowing: ['(value) => showAll(value)', 'showAll'],
  dropping: ['() => showAll()', 'showAll'],
};
const METHOD_PAIRS = {
  bound: ['this.show.bind(this)', 'this.show.bind(this)'],
  boundOnce: ['this.show.bind(this)', 'this.show'],
  arrows: ['(value) => this.show(value)', '(value) => this.show(value)'],
  forwarder: ['(value) => this.show(value)', 'this.show'],
};

const LIFETIMES = {
  cleanUp: (add: string, remove: string) =>
    `function watch() {\n${add}\nreturn () => {\n${remove}\n};\n}\nconst stop = watch();\nfire(1);\nfire(2);\nstop();\nfire(3);`,
  twoWatchers: (add: string, remove: string) =>
    `function watch() {\n${add}\nreturn () => {\n${remove}\n};\n}\nconst stops = [watch(), watch()];\nfor (const stop of stops) {\nfire(2);\nstop();\n}\nfire(3);`,
  straight: (add: string, remove: string) => `${add}\nfire(2);\n${remove}\nfire(3);`,
  timer: (add: string, remove: string) =>
    `function watch() {\n${add}\nsetTimeout(() => {\n${remove}\nfire(3);\n});\n}\nwatch();\nfire(2);`,
};

export const unremovableListeners = choices({
  source: keysOf(EVENT_SOURCES),
  pair: keysOf(PAIRS),
  lifetime: keysOf(LIFETIMES),
  isStored: [false, false, false, false, true],
}).map(({ source, pair, lifetime, isStored }): Scenario => {
  const [add, remove] = callsOn(source);
  const [added, removed] = PAIRS[pair];
  const program = (addition: string, removal: string) => `const changeListener = 'taken';
function show(value) { log(value); }
function showAll(...values) { log(values); }
const view = { name: 'view', show(value) { log(this.name, value); } };
${LIFETIMES[lifetime](addition, removal)}
log(changeListener);`;
  const twin = program(`const kept = ${added};\n${add('kept')}`, remove('kept'));
  return { code: isStored ? twin : program(add(added), remove(removed)), twin, mayBeFaulty: !isStored };
});

export const unremovableMethods = choices({
  source: keysOf(EVENT_SOURCES),
  pair: keysOf(METHOD_PAIRS),
  stopsFirst: [false, true],
  isTyped: [false, true],
}).map(({ source, pair, stopsFirst, isTyped }): Scenario => {
  const [add, remove] = callsOn(source);
  const [added, removed] = METHOD_PAIRS[pair].map((text) =>
    isTyped ? text.replace('(value) =>', '(value: number) =>') : text,
  );
  const program = (field: string, addition: string, removal: string) => `class View {
${field}
constructor(name) { this.name = name; }
show(value) { log(this.name, value); }
start() {
${addition}
}
stop() {
${removal}
}
}
const [left, right] = [new View('left'), new View('right')];
${stopsFirst ? 'left.stop();' : ''}
left.start();
right.start();
fire(1);
left.stop();
fire(2);`;
  return {
    code: program('', add(added), remove(removed)),
    twin: program(`kept = ${added};`, add('this.kept'), remove('this.kept')),
    mayBeFaulty: true,
    syntax: isTyped ? 'typescript' : undefined,
  };
});
