import { testRule } from '../../support/rule-suite.js';

const add = 'C.prototype.add = function () { return this.xs.push(1); };\n';
const twice = { before: '1 2', after: '1 1' };
const run = 'log(new C().add(), new C().add());';

testRule('no-shared-prototype-state', {
  quiet: {
    'set by a method that the constructor calls': `function C() { this.reset(); } C.prototype.xs = []; C.prototype.reset = function () { this.xs = []; }; ${add}`,
    'set in initialize': 'View.extend({ xs: [], initialize() { this.xs = []; }, add() { this.xs.push(1); } });',
    'copied on first need':
      "function C() {} C.prototype.xs = []; C.prototype.add = function () { if (!this.hasOwnProperty('xs')) this.xs = []; this.xs.push(1); };",
    'copied before each write':
      'function C() {} C.prototype.xs = []; C.prototype.add = function () { this.xs = this.xs.slice(); this.xs.push(1); };',
    cache: 'function C() {} C.prototype.cache = {}; C.prototype.get = function (k) { this.cache[k] = 1; };',
    'options of a class system': 'Layer.extend({ options: {}, set(n) { this.options.n = n; } });',
    'constructor out of view': `import C from './c.js'; C.prototype.xs = []; ${add}`,
    'plain object': 'const o = { xs: [], add() { this.xs.push(1); } };',
    'class field': 'class C { xs = []; add() { this.xs.push(1); } }',
    'a table of primitives':
      "function Color() {} Color.prototype = { names: { red: '#f00' }, set(input) { const value = this.names[input] || input; value.seen = true; } };",
    'a mixin for one object': 'Game.extend({ layers: [], add(layer) { this.layers.push(layer); } });',
    'options that an unseen parent copies':
      'function Bar() { Parent.apply(this, arguments); } Bar.prototype.opts = { on: true }; Bar.prototype.off = function () { this.opts.on = false; };',
    'scratch space':
      'function Grid() {} Grid.prototype = { seen: [], search(x) { this.seen.length = 0; this.seen.push(x); } };',
    'set while it is created':
      'function Widget() {} Widget.prototype = { settings: { on: true }, _createWidget(o) { this.settings = merge({}, this.settings, o); }, set(k, v) { this.settings[k] = v; } };',
  },
  doubted: {},
  suggested: {
    'a list that another method empties':
      'function Cart() {} Cart.prototype.items = []; Cart.prototype.clear = function () { this.items.length = 0; }; Cart.prototype.add = function (x) { this.items.push(x); };',
    'after super': {
      code: `class C extends Object { constructor() { super(); } }\nC.prototype.xs = [];\n${add}${run}`,
      ...twice,
    },
    'after the new guard': {
      code: `function C() {\n  if (!(this instanceof C)) return new C();\n}\nC.prototype.xs = [];\n${add}log(C().add(), C().add());`,
      ...twice,
    },
    'nested, by an alias': {
      code: `var C = function () {};\nvar proto = C.prototype;\nproto.s = { xs: [] };\nproto.add = function () { var xs = this.s.xs; return xs.push(1); };\n${run}`,
      ...twice,
    },
    'Object.assign and a map': {
      code: `function C() {}\nObject.assign(C.prototype, { m: new Map(), add() { return this.m.set(this.m.size).size; } });\n${run}`,
      ...twice,
    },
    'prototype literal': {
      code: `function C() {\n  'use strict';\n  this.n = 0;\n}\nC.prototype = { xs: [/* none */], add() { return this.xs.push(1); } };\n${run}`,
      ...twice,
    },
    'a subclass has its own': `function C() {} C.prototype.xs = []; ${add} function D() {} D.prototype = Object.create(C.prototype); D.prototype.xs = Object.freeze([]);`,
    initialize:
      'const List = Backbone.View.extend({ xs: [], initialize: function () { go(); }, add: function () { this.xs.push(1); } });',
    'a long literal without semicolons': {
      before: 'b',
      after: 'a',
      code: `
        function Form() {}
        Form.prototype.hints = {
          name: function () {
            var hint = 'a'
            return hint
          }
        }
        Form.prototype.hint = function (key, text) { this.hints[key] = () => text }
        new Form().hint('name', 'b')
        log(new Form().hints.name())`,
    },
  },
  reported: { 'class without a constructor': `class C {} C.prototype.xs = []; ${add}` },
  kept: {
    'filled through a method of the prototype':
      'function A() {} A.prototype.xs = []; A.prototype.add = function (x) { this.xs.push(x); }; A.prototype.add(1); log(new A().xs);',
    'filled through another name':
      'function A() {} A.prototype = { xs: [], add(x) { this.xs.push(x); } }; const P = A.prototype; P.xs.push(0); log(new A().xs);',
    'called without new':
      "function A() { 'use strict'; log('made'); } A.prototype.xs = []; A.prototype.add = function (x) { this.xs.push(x); }; A();",
  },
});
