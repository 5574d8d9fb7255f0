// Rewrites a program in ways that must change no error of `recommended`: other comments, and other names.
import tsParser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import fc from 'fast-check';
import { expect } from 'vitest';
import { wordsOf } from '../../src/analysis/scope/name-words.js';
import plugin from '../../src/index.js';

// Words that a search of the text, or a look at a whole name, might take for evidence.
const WORDS = `default initial cache queue set update config react prototype arguments once signal script load restore
  is has should error each walk async before bind freeze deep init state context abstract void index fs toJSON`.split(
  /\s+/,
);
const word = fc.constantFrom(...WORDS);

/** Names that stand for a library or for the module system by convention. */
const CONVENTIONS = new Set(['React', 'Vue', 'jQuery', 'require', 'module', 'exports', 'this']);

type Edit = [start: number, end: number, text: string];

const capitalised = (text: string) => text[0].toUpperCase() + text.slice(1).toLowerCase();

/** Keeps the last word, and what tools go by: a sigil, the `use` of a hook, and the capital of a component. */
function renamed(name: string, first: string, serial: number) {
  const [, start, core, end] = /^([_$]*(?:use(?=[A-Z]))?)(.*?)([$\d]*)$/.exec(name) as string[];
  const last = wordsOf(core).at(-1);
  if (!last) return name;
  const unique = `q${serial.toString(26).replace(/./g, (digit) => String.fromCharCode(97 + parseInt(digit, 26)))}`;
  if (/^[A-Z_\d]{2,}$/.test(core)) return start + [first, unique, last].join('_').toUpperCase() + end;
  return (
    start +
    (/^[A-Z]/.test(core) ? capitalised(first) : first.toLowerCase()) +
    capitalised(unique) +
    capitalised(last) +
    end
  );
}

function renamings({ scopeManager, ast }: Linter.SourceCode, words: string[]): Edit[] {
  const edits = new Map<number, Edit>();
  const newNames = new Map<string, string>();
  for (const { name, defs, identifiers, references } of scopeManager.scopes.flatMap(({ variables }) => variables)) {
    const uses = [...identifiers, ...references.map(({ identifier }) => identifier)];
    // A parameter property is a key too, and a closing tag would have to follow its opening one.
    const isTied = uses.some(
      ({ type, parent }) =>
        type === 'JSXIdentifier' || [parent.type, parent.parent?.type].includes('TSParameterProperty'),
    );
    if (defs.length === 0 || CONVENTIONS.has(name) || isTied) continue;
    if (!newNames.has(name)) newNames.set(name, renamed(name, words[newNames.size % words.length], newNames.size));
    for (const { range, parent } of uses) {
      const entry = parent.type === 'AssignmentPattern' && parent.left.range[0] === range[0] ? parent.parent : parent;
      const isBare = entry.range[0] === range[0] && entry.range[1] === range[0] + name.length;
      const own = newNames.get(name);
      const text =
        entry.type === 'Property' && entry.shorthand
          ? `${name}: ${own}`
          : entry.type === 'ImportSpecifier' && isBare
            ? `${name} as ${own}`
            : entry.type === 'ExportSpecifier' && isBare
              ? `${own} as ${name}`
              : own;
      edits.set(range[0], [range[0], range[0] + name.length, text]);
    }
  }
  return [...edits.values(), ...comments(ast.tokens, words)];
}

function comments(tokens: Linter.SourceCode['ast']['tokens'], words: string[]): Edit[] {
  // After these, a comment can't be part of markup or of a template.
  const places = tokens.filter(
    ({ type, value }) => type === 'Punctuator' && ['(', ',', ';', '[', '=>'].includes(value),
  );
  return places.map(({ range: [, end] }, index) => [end, end, `/* ${words.slice(index % words.length).join(' ')} */`]);
}

export function expectSameErrorsInDisguise(code: string, file: string, language: Linter.LanguageOptions, seed: number) {
  const linter = new Linter();
  const config = {
    ...plugin.configs.recommended,
    files: ['**/*.*'],
    languageOptions: { ...language, parser: tsParser },
  };
  const errorsOf = (text: string) =>
    linter
      .verify(text, config as Linter.Config, file)
      .filter(({ severity }) => severity === 2)
      .map(({ ruleId, messageId, message, line }) => `${line} ${ruleId} ${messageId ?? message}`);
  const errors = errorsOf(code);
  const source = linter.getSourceCode();
  const property = fc.property(fc.array(word, { minLength: 3, maxLength: 8 }), (words) => {
    const edits = renamings(source, words).sort(([a, aEnd], [b, bEnd]) => b - a || bEnd - aEnd);
    const disguised = edits.reduce((text, [start, end, put]) => text.slice(0, start) + put + text.slice(end), code);
    expect(errorsOf(disguised), disguised).toEqual(errors);
  });
  fc.assert(property, { seed, numRuns: 2, endOnFailure: true, includeErrorInReport: true });
}

/** No answer may depend on which rule asks first, and no spot may get two reports. */
export function expectRulesIndependent(code: string, file: string, languageOptions: Linter.LanguageOptions) {
  const { plugins, rules } = plugin.configs.all;
  const lint = (entries: [string, unknown][]) =>
    new Linter()
      .verify(
        code,
        { files: ['**/*.*'], plugins, rules: Object.fromEntries(entries), languageOptions } as Linter.Config,
        file,
      )
      .map(({ line, column, ruleId, message }) => [`${line}:${column}`, ruleId, message]);
  const reports = lint(Object.entries(rules));
  expect(lint(Object.entries(rules).reverse()), code).toEqual(reports);
  const ruleAt = new Map(reports.map(([spot, rule]) => [spot, rule]));
  expect(
    reports.filter(([spot, rule]) => ruleAt.get(spot) !== rule),
    code,
  ).toEqual([]);
}
