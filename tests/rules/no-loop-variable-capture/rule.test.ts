import { testRule } from '../../support/rule-suite.js';

testRule('no-loop-variable-capture', {
  quiet: {
    "the keys of a library's object may be an array": `
      export function drain(stream, rows) {
        let row;
        while ((row = stream.read()) !== null) {
          const keys = row.keys();
          rows.push(keys.map((key) => row[key]));
        }
      }`,
    'compiled generator':
      'var docs; while (1) switch ((c.prev = c.next)) { case 0: docs = load(); on(() => docs); c.next = 1; break; default: c.stop(); }',
    'helper named as an iteration': 'for (var i of xs) utils.arrayForEach(ys, () => i);',
    assertion: 'for (var i of xs) t.throws(() => i);',
    'const item': 'for (const key in table) later(() => key);',
    'catch binding': 'for (var n of ns) try { run(); } catch (error) { later(() => error); }',
    'using binding': { lang: 'ts', code: 'for (const name of names) { using file = open(name); later(() => file); }' },
    'lodash by single import':
      "import each from 'lodash/each'; for (var i = 0; i < 3; i++) each(xs, (x) => log(x, i));",
    'underscore and jQuery':
      'for (var i = 0; i < 3; i++) { _.times(2, () => i); $.grep(xs, () => i); $(q).each(function () { log(i); }); }',
    'borrowed method': 'for (var i = 0; i < 3; i++) Array.prototype.forEach.call(xs, function (x) { log(x, i); });',
    'replacer, reviver and Array.from':
      'for (var i of xs) log(s.replace(/a/, () => i), JSON.parse(s, () => i), Array.from(xs, () => i));',
    'bound synchronous callback': 'for (var i of xs) ys.map(function () { return this.f(i); }.bind(this));',
    'call and apply': 'for (var i of xs) { (function () { log(i); }).call(this); (() => i).apply(null); }',
    'var helper used within the pass':
      'for (var i of xs) { var test = function (y) { return y === i; }; log(ys.some(test)); }',
    'declared helper used within the pass': 'for (var i of xs) { show(); function show() { log(i); } }',
    'chain of helpers that call at once':
      'function a(f) { return b(f); } function b(f) { f?.(); } for (var i of xs) a(() => i);',
    'recursive helper':
      'function walk(n, f) { f(n); n.kids.forEach((k) => walk(k, f)); } for (var i of xs) walk(t, () => i);',
    'method that calls at once': 'class T { visit(f) { f(); } run() { for (var i of xs) this.visit(() => i); } }',
    'options object that a helper only calls':
      'function run({ step }) { step(); } for (var i of xs) run({ step: () => i });',
    'object used within the pass':
      'for (var i of xs) { const cell = { get at() { return i; }, show() { log(i); } }; log(cell.at); cell.show(); }',
    'class used within the pass': 'for (var i of xs) { class C { at = i; } log(new C().at); }',
    'static field': 'for (var i of xs) all.push(class { static at = i; });',
    'local list run within the pass': 'for (var i of xs) { const fs = []; fs.push(() => i); for (const f of fs) f(); }',
    'awaited timer': 'for (var i of xs) await new Promise((done) => setTimeout(() => done(i)));',
    'awaited chain': 'for (var i of xs) { const p = load().then(() => i); await p.catch(log); }',
    'awaited map': 'for (var i of xs) await Promise.all(ys.map(async (y) => { await y; log(i); }));',
    'awaited list':
      'for (var i of xs) { const ps = []; for (const y of ys) ps.push(load(y).then(() => i)); await Promise.all(ps); }',
    'awaited async helper': 'for (var i of xs) { const go = async () => { await 0; log(i); }; await go(); }',
    'generator drained at once': 'for (var i of xs) log([...(function* () { yield i; })()]);',
    'exit by labelled break': 'out: for (var i of xs) for (const y of ys) { later(() => i); break out; }',
    'exit on both branches': 'function f() { for (var i of xs) { later(() => i); if (a) return; else throw e; } }',
    'returned from the function': 'function f() { for (var i of xs) if (i) return () => i; }',
    'some that stops': 'let hit; xs.some((x) => { hit = x; if (x) { later(() => hit); return true; } });',
    flag: 'let done = false; while (!done) { later(() => done); if (next()) done = true; }',
    'flag that is only raised': 'let seen = false; for (const x of xs) { seen = true; later(() => seen); }',
    'accumulator by plain assignment': 'let sum = 0; for (const x of xs) { sum = sum + x; later(() => sum); }',
    'assigned on some paths only': 'let best; for (const x of xs) { if (x.ok) best = x; later(() => best); }',
    'same value on every pass': 'for (const x of xs) { var self = this; later(() => self); }',
    'written by another function':
      'let at; function reset() { at = 0; } for (const x of xs) { at = x; later(() => at); }',
    'ticket that is compared':
      'let last = 0; while (last < 9) { const mine = ++last; later(() => mine === last && log(last)); }',
    'length that the loop never changes': 'for (var i = 0, n = 3; i < n; i++) later(() => n);',
    'stream that the pass drains':
      'for (var i of xs) { var s = new Stream({ peek: () => i }); while (!s.ended()) s.next(); }',
    'qualified name in the option': {
      options: { synchronousCallers: ['tree.walk'] },
      code: 'for (var i of xs) tree.walk(() => i);',
    },
    'direct eval': { ecma: 2020, code: 'function f() { for (var i of xs) later(() => i); eval(s); }' },
    with: { ecma: 2020, code: 'with (o) for (var i of xs) later(() => i);' },
    "a library's iteration under a bare name":
      'var each = Charts.each; for (var i = 0; i < 2; i++) each(rows, function (row) { row.push(i); });',
    'a d3 setter': "for (var i = 0; i < 2; i++) bars.attr('x', function (d) { return d + i; });",
    'state of a reusable chart':
      "function make() { var x; return function (selection) { selection.each(function (data) { x = scale(data); brush.on('end', function () { log(x); }); }); }; }",
    'bound by a helper and run at once':
      'for (var i = 0; i < 2; i++) utils.bind(self, function (index) { log(i, index); })(i);',
    'picked in a switch and called':
      'var decode; for (var i = 0; i < 2; i++) { switch (kind(i)) { case 1: decode = () => i; break; } if (decode) decode(); }',
    'a counter that is wanted as the total':
      "let started = 0, done = 0; while (jobs[started++]) run(() => { if (++done >= started) log('all'); });",
    'any lodash function that does not keep its callback': `
      import { xorWith } from 'lodash';
      for (var gap = 0; gap < 3; gap++) log(xorWith(low, high, (a, b) => b - a === gap));`,
    'a lodash iteration that stops': `
      import { forOwn } from 'lodash';
      let found;
      forOwn(table, (value) => {
        found = value;
        if (value.isReady) {
          queueMicrotask(() => log(found));
          return false;
        }
      });`,
    'an iterator helper that is read at once': `for (var step of [2, 3]) log(numbers.values().map((n) => n * step).toArray());`,
  },
  doubted: {},
  fixed: {
    'item becomes const': {
      code: 'for (var x of [1, 2]) later(() => log(x));',
      has: 'const x',
      before: '2 2',
      after: '1 2',
    },
    'two loops that each declare the counter': {
      code: 'for (var i = 0; i < 2; i++) later(() => log(i));\nfor (var i = 5; i < 7; i++) later(() => log(i));',
      has: 'let i = 5',
      before: '7 7 7 7',
      after: '0 1 5 6',
    },
    'counter and body variable together': {
      code: 'for (var i = 0; i < 2; i++) { var twice = i * 2, label; label = `#${i}`; later(() => log(i, twice, label)); }',
      before: '2 2 #1 2 2 #1',
      after: '0 0 #0 1 2 #1',
    },

    'async callback inside the pass': {
      code: 'for (var i = 0; i < 2; i++) [1].forEach(async () => { await null; log(i); });',
      before: '2 2',
      after: '0 1',
    },
    'async helper that calls back after a pause': {
      code: 'async function soon(f) { await null; f(); }\nfor (var i = 0; i < 2; i++) soon(() => log(i));',
      before: '2 2',
      after: '0 1',
    },
    'timer in an executor': {
      code: 'for (var i = 0; i < 2; i++) new Promise(() => setTimeout(() => log(i)));',
      before: '2 2',
      after: '0 1',
    },
    'promises that are awaited after the loop': {
      code: 'const ps = [];\nfor (var i = 0; i < 2; i++) ps.push(Promise.resolve().then(() => i));\nlog(await Promise.all(ps));',
      before: '[2,2]',
      after: '[0,1]',
    },
    'local helper that a timer calls': {
      code: 'for (var i = 0; i < 2; i++) {\n  const show = () => log(i);\n  later(() => show());\n}',
      before: '2 2',
      after: '0 1',
    },

    'method of a class': {
      code: 'const cs = [];\nfor (var i = 0; i < 2; i++) { class C { at() { return i; } } cs.push(new C()); }\nlog(cs.map((c) => c.at()));',
      before: '[2,2]',
      after: '[0,1]',
    },

    casts: {
      lang: 'ts',
      code: 'for (var i = 0; i < 2; i++) later!((() => log(i as number)) satisfies () => void);',
      before: '2 2',
      after: '0 1',
    },
    'literal type stays wide': {
      lang: 'ts',
      code: "for (const n of [0, 1]) { var s = n ? 'a' : 'b'; later(() => log(s === 'c' || s)); }",
      before: 'a a',
      after: 'b a',
    },
    'JSX handler': {
      lang: 'jsx',
      code: 'for (var i = 0; i < 2; i++) rows.push(<a onClick={() => pick(i)} />);',
      has: 'let i',
    },
    'global of a script keeps its var': {
      ecma: 2015,
      code: 'for (var i = 0; i < 2; i++) later(() => log(i));',
      has: 'var i',
      before: '2 2',
      after: '0 1',
    },
    'undeclared counter': {
      ecma: 2015,
      code: 'for (i = 0; i < 2; i++) later(() => log(i));',
      has: 'const currentI = i',
    },
    'exported var': { code: 'export var i;\nfor (i = 0; i < 2; i++) later(() => i);', has: 'export var i' },
    'a database query': 'for (var i = 0; i < 2; i++) db.find({ id: i }, function (err, rows) { log(i, rows); });',
    'an iteration of the async library':
      "import { each } from 'async'; for (var i = 0; i < 2; i++) each(rows, (row, next) => next(i));",
    'an iteration in series': 'for (var i = 0; i < 2; i++) flow.eachSeries(rows, (row, next) => next(i));',

    'bound by a helper and kept': 'for (var i = 0; i < 2; i++) setTimeout(utils.bind(self, function () { log(i); }));',
    "a plugin's hook": "for (var i = 0; i < 2; i++) hooks.done.tap('name', () => log(i));",
    'a listener that is bound in a chain': "for (var i = 0; i < 2; i++) $(el).bind('click', () => log(i)).show();",
    'the handler of an instance from elsewhere': `
      for (var i = 0; i < files.length; i++) {
        var file = files[i];
        var reader = new FileReader();
        reader.onload = () => log(file.name);
        reader.readAsText(file);
      }`,
    'a function that stores itself': {
      before: '2 2',
      after: '0 1',
      code: `
        const again = [];
        for (var n = 0; n < 2; n++) {
          (function step(isLate) {
            if (isLate) log(n);
            else again.push(step);
          })(false);
        }
        again.forEach((step) => step(true));`,
    },
    'a variable that is named like the prefix': {
      code: `
        let current = '';
        for (const name of ['a ', 'b ']) {
          current = name.trim();
          setTimeout(() => log(current), 0);
        }`,
      has: 'const ownCurrent = current',
    },
    'shorthand __proto__': {
      code: 'let __proto__;\nfor (__proto__ of [1, 2]) later(() => log(Object.values({ __proto__ })));',
      before: '[2] [2]',
      after: '[1] [2]',
    },
    'directive stays with its line': {
      code: 'let i = 0;\nfor (; i < 2; i++) {\n  // about the timer\n  later(() => log(i));\n}',
      has: 'const currentI = i;\n  // about the timer',
      before: '2 2',
      after: '0 1',
    },
    'no semicolons': {
      code: 'let i\nfor (i = 0; i < 2; i++) {\n  log(i)\n  ;[1].forEach(() => later(() => log(i)))\n}',
      before: '0 1 2 2',
      after: '0 1 0 1',
    },
    "a plugin's own variable":
      "function plugin(all) { var own; all.each(function () { own = $(this); own.on('x', () => log(own)); }); }",
    'inner loop exits, outer one goes on': {
      code: 'for (const n of [1, 2]) for (var i = 0; ; i++) if (i === n) { later(() => log(i)); break; }',
      before: '2 2',
      after: '1 2',
    },
    'named callback': {
      code: 'let at;\nfunction visit(n) { at = n; later(() => log(at)); }\n[1, 2].forEach(visit);',
      before: '2 2',
      after: '1 2',
    },
    'returned from map': {
      code: 'let at;\nlog([1, 2].map((n) => { at = n; return () => at; }).map((f) => f()));',
      before: '[2,2]',
      after: '[1,2]',
    },
    'destructuring assignment': {
      code: 'let a;\nfor (const row of [{ a: 1 }, { a: 2 }]) {\n  ({ a } = row);\n  later(() => log(a));\n}',
      before: '2 2',
      after: '1 2',
    },
    'assigned in try, or skipped': {
      code: "let v;\nfor (const t of ['1', '{', '2']) {\n  try { v = JSON.parse(t); } catch { continue; }\n  later(() => log(v));\n}",
      before: '2 2',
      after: '1 2',
    },
    'assigned in a switch': {
      code: "let s;\nfor (const n of [0, 1]) {\n  switch (n) { case 0: s = 'a'; break; default: s = 'b'; }\n  later(() => log(s));\n}",
      before: 'b b',
      after: 'a b',
    },
    'parameter that counts down': {
      code: 'function f(n) {\n  do later(() => log(n)); while (--n);\n}\nf(2);',
      before: '0 0',
      after: '2 1',
    },
    'linked list': {
      code: 'let node = { v: 1, next: { v: 2 } };\nwhile (node) {\n  later(() => log(node?.v));\n  node = node.next;\n}',
      before: 'undefined undefined',
      after: '1 2',
    },
    'more work after the step': {
      code: "let n = 0;\nconst fs = [];\nwhile (n < 2) { fs.push(() => n); n++; log('x'); }\nlog(fs.map((f) => f()));",
      before: 'x x [2,2]',
      after: 'x x [0,1]',
    },
    'assignment in the test': {
      code: 'const xs = [1, 2]; let x;\nwhile ((x = xs.shift())) later(() => log(x));',
      before: 'undefined undefined',
      after: '1 2',
    },
    'another iteration borrows the variable': `
      let cell;
      for (const row of rows) {
        cell = row.first;
        later(() => log(cell));
      }
      columns.forEach((column) => (cell = column.first));`,
  },
  suggested: {
    "a module's variable in a jQuery iteration":
      "let current; export function f() { $('a').each(function () { current = this; setTimeout(() => log(current)); }); }",
    'function kept from the last pass': {
      code: 'let f;\nfor (var i = 0; i < 2; i++) { if (!f) f = () => i; }\nlog(f());',
      before: '2',
      after: '0',
    },
    'async callback of forEach': {
      code: 'let at;\n[1, 2].forEach(async (n) => {\n  at = n;\n  await null;\n  log(at);\n});',
      before: '2 2',
      after: '1 2',
    },
    yielded: {
      code: 'function* make() { for (var i = 0; i < 2; i++) yield () => i; }\nlog([...make()].map((f) => f()));',
      before: '[2,2]',
      after: '[0,1]',
    },
    'changed again before the function is called': {
      code: 'let v;\nfor (const n of [1, 2]) {\n  v = n;\n  later(() => log(v));\n  v *= 10;\n}',
      before: '20 20',
      after: '1 2',
    },
    'called again after the step': 'let n = 0; while (n < 2) { bus.on("x", () => log(n)); n++; bus.emit("x"); }',
    'handle that its own callback reads': {
      code: 'for (const n of [1, 2]) { var id = later(() => log(id)); }',
      before: '2 2',
      after: '1 2',
    },
    'eval elsewhere in the file': {
      ecma: 2020,
      code: 'function g() { eval(s); }\nfunction f() { for (var i of xs) later(() => i); }',
    },
    'assigned further down the pass': {
      before: '4 4',
      after: '2 4',
      code: `
        for (const n of [1, 2]) {
          later(() => log(double));
          var double = n * 2;
        }`,
    },
    'an operator of RxJS': `
      import { filter } from 'rxjs/operators';
      for (var level = 0; level < 3; level++) events.pipe(filter((event) => event.level === level)).subscribe(log);`,
    'an iterator helper that is stored': `const numbers = new Set([1]); for (var step of [2, 3]) views.push(numbers.values().map((n) => n * step));`,
  },
  reported: {
    'a union that the function tests': {
      lang: 'ts',
      code: "let cur: number | string; for (const x of [1, 2]) { cur = x; later(() => log(typeof cur === 'string' && cur.length)); }",
    },
    ES5: { ecma: 5, code: 'for (var k in o) later(function () { log(k); });' },
    'function in the header': 'for (var i = 0; i < 2; later(() => log(i)), i++);',
    'library that only looks synchronous': {
      ecma: 5,
      code: "var async = require('async'); for (var k in o) async.each(xs, function () { log(k); });",
    },
    'a named union that the function tests': {
      lang: 'ts',
      code: `
        type Status = 'ok' | 'slow' | 'down';
        for (const time of [1, 900]) {
          var status: Status = time > 500 ? 'slow' : 'ok';
          later(() => log(status === 'down'));
        }`,
    },
  },
  kept: {
    'scheduled once, behind a flag': `
      let isScheduled = false;
      for (var edit of ['a', 'ab']) {
        if (!isScheduled) later(() => log(edit));
        isScheduled = true;
      }`,
    'cleared after the loop': `
      for (var track of ['a', 'b']) later(() => log(track));
      track = null;`,
    'the loop waits': `
      for (var step = 0; step < 2; step++) {
        later(() => log(step < 2));
        await null;
      }`,
    'the function reads a copy too': `
      for (var page = 0; page < 2; page++) {
        const own = page + 1;
        later(() => log(own, page));
      }`,
    'a later pass calls it, and is its subject': `
      const open = [];
      for (var at = 0; at < 3; at++) {
        if ('(a)'[at] === '(') open.push(() => log('closed at', at));
        if ('(a)'[at] === ')') open.pop()();
      }`,
  },
});
