// TypeScript programs that compile only through narrowing, or through types that are inferred from their place.
import { choices, keysOf } from '../scenario.js';

const PRELUDE = `type Role = 'admin' | 'guest';
interface Box { tags?: string[]; size?: number; pair: [number, number] }
function assertSet<Value>(value: Value): asserts value is NonNullable<Value> { if (value == null) throw new Error(); }
function show(value: number): void { log(value); }
const may = (role: Role, allowed: ReadonlySet<Role>) => allowed.has(role);
const DEFAULTS: Box = { tags: [], pair: [0, 0] };`;

// Each makes `box.tags` and `box.size` known to be there, around or inside the fault.
const NARROWINGS = {
  exit: (code: string) => `if (!box.tags || !box.size) return;\n${code}`,
  branch: (code: string) => `if (box.tags && box.size !== undefined) {\n${code}\n}`,
  assignment: (code: string) => `box.tags ??= [];\nbox.size ??= 1;\n${code}`,
  assertion: (code: string) => `assertSet(box.tags);\nassertSet(box.size);\n${code}`,
  inPass: (code: string) =>
    `for (const round of [1, 2]) {\nif (!box.tags || !box.size) continue;\nlog(round);\n${code}\n}`,
  expected: (code: string) =>
    `if (!box.tags || !box.size) return;\n${code}\nfor (const role of roles) {\n// @ts-expect-error\nlog(new Intl.NumberFormat('en', { unknown: 1 }).format(role.length));\n}`,
};

const FAULTS = {
  pass: 'for (const role of roles) log(box.tags.map((tag) => tag.trim()).includes(role));',
  contextual: "for (const role of roles) log(may(role, new Set(['admin'])));",
  declared: "for (const role of roles) {\nconst allowed: Set<Role> = new Set(['admin']);\nlog(allowed.has(role));\n}",
  tuples:
    'for (const role of roles) {\nconst pairs: [string, number][] = box.tags.map((tag) => [tag, 1]);\nlog(role, pairs.length);\n}',
  formatter: "for (const role of roles) log(role.length.toLocaleString('en', { maximumFractionDigits: box.size }));",
  constant: "log(roles.map((role) => new Intl.NumberFormat('en').format(role.length)));",
  fill: 'const rows = new Array<number[]>(2).fill([box.size]);\nrows[0].push(1);',
  untypedFill: 'const rows = Array(2).fill([]);\nrows[0].push(1);',
  timer: 'const clock: { on(event: string, run: unknown): void } = { on: log };\nclock.on("tick", show(box.size));',
  table: 'log({ admin: show(box.size), guest: console.log(1) }[roles[0]]);',
  capture: 'for (var i = 0; i < 2; i++) later(() => log(roles[i]));',
  union:
    "let last: string | number;\nfor (const role of roles) {\nlast = role;\nlater(() => log(typeof last === 'number' ? last.toFixed() : last));\n}",
  optional: '',
  tuple: '',
};
const HELPERS = {
  optional: 'export function tag(own = DEFAULTS) {\nown.tags?.push("a");\ndelete own.tags;\n}',
  tuple: 'export function step(own = DEFAULTS): [number, number] {\nown.pair[0]++;\nreturn own.pair;\n}',
};

export const typedPrograms = choices({ narrowing: keysOf(NARROWINGS), fault: keysOf(FAULTS) }).map(
  ({ narrowing, fault }) =>
    `${PRELUDE}\n${HELPERS[fault] ?? ''}\nexport function run(box: Box, roles: Role[]) {\n${NARROWINGS[narrowing](FAULTS[fault])}\n}`,
);
