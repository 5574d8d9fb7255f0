import ts from 'typescript';
import { execute } from '../support/execute.js';
import { CREATE_REACT } from './mock-react.js';
import type { Scenario } from './scenario.js';

// The plugin never sees this text, just as it never sees a browser or another module. The element is a stand-in, since
// Node's own `EventTarget` turns a listener's error into an uncaught exception.
const HOST = `const exports = {}, require = () => ({ print: log });
const emitter = new (process.getBuiltinModule('node:events'))();
const element = {
  listeners: new Set(),
  addEventListener(type, listener) { this.listeners.add(listener); },
  removeEventListener(type, listener) { this.listeners.delete(listener); },
};
const intervals = new Set();
const setInterval = (run) => (intervals.add(run), run), clearInterval = (run) => intervals.delete(run);
${CREATE_REACT}
function fire(value) {
  for (const listener of [...element.listeners]) listener.call(element, value);
  emitter.emit('change', value, 'extra');
  for (const run of [...intervals]) run();
}`;

/** Runs a generated program. `fire(value)` sends a "change" event to the listeners of `element` and `emitter`, and runs each interval once. */
export function run(code: string, syntax?: Scenario['syntax']): Promise<string> {
  const options = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS };
  const script = syntax ? ts.transpile(code, syntax === 'jsx' ? { ...options, jsx: ts.JsxEmit.React } : options) : code;
  return execute(`${HOST}\n{\n${script}\n}`);
}
