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

const PRICE = "return new Intl.NumberFormat('en', { style: 'currency', currency: 'EUR' }).format(Number(value));";
const ORDER = "return [String(value), 'b'].sort((a, b) => a.localeCompare(b, 'en', { numeric: true })).join();";
const SEALED = 'function sealed(target: unknown, context: ClassDecoratorContext) { log(target, context); }';

// Declarations that nothing may be put in the middle of.
const HOLDERS = {
  decoratedExport: (body: string) =>
    `${SEALED}\n/** A cell. */\n@sealed\nexport class Cell {\ntext(value: number) {\n${body}\n}\n}`,
  exportDecorated: (body: string) => `${SEALED}\nexport @sealed class Cell {\ntext(value: number) {\n${body}\n}\n}`,
  decoratedDefault: (body: string) =>
    `${SEALED}\n@sealed export default class Cell {\ntext(value: number) {\n${body}\n}\n}`,
  overloads: (body: string) =>
    `function text(value: number): string;\nfunction text(value: string): string;\nfunction text(value: unknown) {\n${body}\n}`,
  exportedOverloads: (body: string) =>
    `export function text(value: number): string;\n/** From a form. */\nexport function text(value: string): string;\nexport function text(value: unknown) {\n${body}\n}`,
  defaultOverloads: (body: string) =>
    `export default function text(value: number): string;\nexport default function text(value: unknown) {\n${body}\n}`,
  calledByOverloads: (body: string) =>
    `export function all(values: number[]): string[];\nexport function all(values: unknown[]) {\nreturn values.map((value) => text(value));\n}\nfunction text(value: unknown) {\n${body}\n}`,
  namespace: (body: string) => `export namespace Cells {\nexport function text(value: number) {\n${body}\n}\n}`,
};

export const typedHelpers = choices({ holder: keysOf(HOLDERS), body: [PRICE, ORDER] }).map(({ holder, body }) =>
  HOLDERS[holder](body),
);

// Where the later spread is sure to have `retry`, a copy of it ahead of that spread is error TS2783.
const OVERRIDES = [
  'given: Settings',
  'given: typeof DEFAULTS',
  'given: Required<Settings>',
  'given: Pick<Settings, "retry">',
  'given: Partial<Settings>',
  'given?: Settings',
  'given: { wait?: number } = {}',
];
const MERGES = [
  '{ ...DEFAULTS, ...given }',
  '{\n...DEFAULTS,\n...given,\n}',
  'Object.assign(DEFAULTS as Settings, given)',
];

export const typedMerges = choices({ override: OVERRIDES, merge: MERGES }).map(
  ({ override, merge }) => `interface Settings { wait: number; retry: { codes: number[] } }
const DEFAULTS: Settings = { wait: 1, retry: { codes: [] } };
export function settle(code: number, ${override}): Settings {
const settings = ${merge};
settings.retry.codes.push(code);
return settings;
}`,
);

// The repair of each moves or adds a declaration, a call or an `await`, and must keep its types.
const REPAIRED = {
  annotated: 'let row: Row;\nfor (const each of rows) {\nrow = each;\nlater(() => log(row.id));\n}',
  widened: 'let id: number | undefined;\nfor (const row of rows) {\nid = row.id;\nlater(() => log(id?.toFixed()));\n}',
  definite: 'let row!: Row;\nfor (const each of rows) {\nrow = each;\nlater(() => log(row.id));\n}',
  contextual:
    'let pair: [number, number];\nfor (const row of rows) {\npair = [row.id, 1];\nlater(() => log(Math.pow(...pair)));\n}',
  header: 'let i: number;\nfor (i = 0; i < rows.length; i++) later(() => log(rows[i]));',
  counter: 'let i = 0;\nwhile (i < rows.length) {\nlater(() => log(rows[i]));\ni++;\n}',
  count: 'for (const row of rows) log(rows.filter((each) => each.id > 1).length / row.id);',
  guard: 'log(rows.map((row) => rows.filter((each): each is Required<Row> => !!each.name).length + row.id));',
  search: 'log(rows.filter((row) => ids.includes(row.id)));',
  unionSearch: 'log(rows.filter((row) => keys.includes(row.id as never)));',
  date: "for (const row of rows) {\nconst date = new Date(row.id);\nif (isNaN(date.getTime())) continue;\nlog(date.toLocaleDateString('en', { dateStyle: 'long', timeZone: 'UTC' }));\n}",
  uncalled: 'const isEmpty = (): boolean => rows.length === 0;\nif (!isEmpty) log(rows);',
  loop: 'let total = 0;\nrows.forEach(async (row) => {\nif (!row.name) return;\nconst size = await row.name.length;\ntotal += size;\n});\nlog(total);',
  awaited: 'const isKnown = async (id: number) => ids.includes(id);\nif (!isKnown(1)) log(rows);',
  nullish: 'const read = (options: { on?: boolean }): boolean => options.on || true;\nlog(read({ on: false }));',
  forwarder:
    "const show = (event: MouseEvent) => { log(event.x); };\nwindow.addEventListener('click', (event) => show(event));\nlater(() => window.removeEventListener('click', show));",
  untypedListener:
    "window.addEventListener('click', (event) => log(event.x));\nlater(() => window.removeEventListener('click', (event) => log(event.x)));",
  boundListener:
    "class View {\nconstructor(private name: string) {}\nshow(event: MouseEvent) { log(this.name, event.x); }\nstart() { window.addEventListener('click', this.show.bind(this)); }\nstop() { window.removeEventListener('click', this.show.bind(this)); }\n}\nlog(new View('a'));",
};

export const typedRepairs = choices({ body: keysOf(REPAIRED) }).map(
  ({ body }) => `interface Row { id: number; name?: string }
export async function run(rows: Row[], ids: readonly number[], keys: string[] | number[]) {
${REPAIRED[body]}
}`,
);
