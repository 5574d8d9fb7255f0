import { testRule } from '../../support/rule-suite.js';

testRule('no-shared-fill', {
  quiet: {
    'only read': 'function f() { const xs = Array(3).fill({ n: 1 }); return xs[0].n + xs.length; }',
    frozen: 'export const xs = Array(3).fill(Object.freeze({}));',
    'slots are assigned':
      'export function f(n) { const xs = Array(n).fill([]); for (let i = 0; i < n; i++) xs[i] = [i]; return xs; }',
    'one slot': 'export const xs = Array(1).fill([]);',
    function: 'export const xs = Array(3).fill(() => 1);',
    'unknown value': 'export const f = (x) => Array(3).fill(x);',
    'typed array': 'export const xs = new Uint8Array(3).fill([]);',
  },
  doubted: {
    'named value that is only handed on': 'const EMPTY = {}; export const xs = Array(3).fill(EMPTY);',
  },
  fixed: {
    objects: {
      code: 'const xs = Array(2).fill({ n: 0 });\nxs.forEach((x) => x.n++);\nlog(xs);',
      before: '[{"n":2},{"n":2}]',
      after: '[{"n":1},{"n":1}]',
    },
    sets: {
      code: 'const xs = Array.from({ length: 2 }).fill(/* each */ new Set());\nxs[0].add(1);\nlog(xs[1].size);',
      before: '1',
      after: '0',
    },
    'bad length still throws': { code: 'const f = (n) => Array(n).fill([]);\nlog(f(-1));', after: 'throws:RangeError' },
    field: {
      code: 'class G { rows = new Array(2).fill([]); add() { this.rows[0].push(1); return this.rows; } }\nlog(new G().add());',
      before: '[[1],[1]]',
      after: '[[1],[]]',
    },
    'three levels': {
      code: 'const xs = Array(2).fill(Array(2).fill([]));\nxs[0][0].push(1);\nlog(xs);',
      before: '[[[1],[1]],[[1],[1]]]',
      after: '[[[1],[]],[[],[]]]',
    },

    'annotated variable': {
      lang: 'ts',
      code: "const xs: string[][] = Array(2).fill([]);\nxs[0].push('a');\nlog(xs);",
      has: '() => []',
      before: '[["a"],["a"]]',
      after: '[["a"],[]]',
    },
  },
  suggested: {
    'constructor that may do anything': {
      options: { anyObject: true },
      code: 'export const xs = Array(3).fill(new Cell());',
    },
  },
  reported: {
    'untyped array in TypeScript': {
      lang: 'ts',
      code: "const xs = Array(2).fill([]);\nxs[0].push('a');\nlog(xs);",
    },
    'named value': 'const row = []; const xs = Array(3).fill(row); xs[0].push(1);',
    'filled in place': 'const xs = new Array(3); xs.fill([]); xs[0].push(1);',
    'a partial placeholder in a typed list': {
      lang: 'ts',
      code: `
        const seats: { row: number; isTaken: boolean }[] = Array(3).fill({});
        seats[0].isTaken = true;`,
    },
  },
});
