import type { JSONSchema, ParserServicesWithTypeInformation, TSESLint, TSESTree } from '@typescript-eslint/utils';
import { fileOf, release, type File } from './analysis/context/file.js';
import { hasDynamicScope, isScopeUnknown } from './analysis/scope/dynamic-scope.js';
import { lineOf, type Node } from './analysis/syntax/ast.js';
import type { Repair } from './fixes/edit.js';
import { admit } from './fixes/gate.js';
import { NAMESPACE, pageOf } from './package.js';
import { settingsFrom } from './settings.js';

interface RuleDocs<Options = object> {
  readonly description: string;
  /** The first preset that has the rule. */
  readonly preset: 'recommended' | 'strict';
  /** Some of its repairs are applied by a plain `--fix`. */
  readonly hasAutofix?: true;
  /** The wider options that `strict` turns on. */
  readonly strictOptions?: Partial<Options>;
}

interface Finding<MessageId extends string> {
  /** The few tokens at fault. */
  readonly node: Node | TSESTree.Token;
  readonly messageId: MessageId;
  readonly data?: Record<string, number | string>;
  /** The other end of the fault. `{{atLine}}` in a message says where it is. */
  readonly other?: Node | undefined;
  readonly repair?: Repair | undefined;
}

interface RuleTools<Options, MessageId extends string> {
  readonly file: File;
  readonly options: Options;
  readonly report: (finding: Finding<MessageId>) => void;
}

interface RuleDefinition<Options extends object, MessageId extends string> {
  readonly name: string;
  readonly meta: {
    /** A `problem` is a bug, and an error in the presets. A `suggestion` is waste or a matter of design, and a warning. */
    readonly type: 'problem' | 'suggestion';
    readonly docs: RuleDocs<Options>;

    readonly hasSuggestions?: true;
    readonly schema: JSONSchema.JSONSchema4[];
    readonly defaultOptions?: [Options];
    /** `repair` labels the suggestion, in a rule that has one. */
    readonly messages: Record<MessageId, string>;
  };
  /** Runs once per file. It takes its candidates from the outline or an index, which all rules share. */
  readonly check: (tools: RuleTools<Options, MessageId>) => void;
}

export type Rule = TSESLint.RuleModule<string, object[], RuleDocs> & {
  readonly name: string;
  readonly meta: { readonly docs: RuleDocs };
};

type Context = Readonly<TSESLint.RuleContext<string, object[]>>;

function typesFor({ sourceCode, filename, languageOptions }: Context): ParserServicesWithTypeInformation | undefined {
  const services = sourceCode.parserServices;
  // A parser that has built a program has also filled in the other services.
  if (services?.program) return services as ParserServicesWithTypeInformation;
  // These are what typescript-eslint's `disableTypeChecked` sets.
  const { program, project, projectService } = languageOptions.parserOptions;
  if (program === null || project === false || projectService === false) return undefined;
  throw new Error(
    `The type-checked presets of ${NAMESPACE} need type information, but the parser gave none for ${filename}. ` +
      'Parse this file with @typescript-eslint/parser and set languageOptions.parserOptions.projectService to true, ' +
      "or limit the preset with `files` and use 'recommended' or 'strict' for the other files.",
  );
}

/** Builds a rule. Every repair of it passes the gate. */
export function createRule<MessageId extends string, Options extends object = object>({
  name,
  meta,
  check,
}: RuleDefinition<Options, MessageId>): Rule {
  return {
    name,
    // With `unsafeFixes`, every suggestion is a fix, and ESLint refuses one from a rule that does not declare it.
    meta: { ...meta, ...(meta.hasSuggestions && { fixable: 'code' }), docs: { ...meta.docs, url: pageOf(name) } },
    create(context: Context): TSESLint.RuleListener {
      const { typeChecked, unsafeFixes } = settingsFrom(context.settings);
      const file = fileOf(context, typeChecked ? typesFor(context) : undefined);

      const report = ({ node, messageId, data: own, other, repair }: Finding<MessageId>): void => {
        // A processor hands over a part of a file, such as a Markdown code block, whose lines are counted from its own start.
        const isWholeFile = context.filename === context.physicalFilename && !file.isScriptOnly;
        const data = { ...own, atLine: other && isWholeFile ? ` (line ${String(lineOf(other))})` : '' };
        const anchor = 'parent' in node ? node : file.sourceCode.getNodeByRangeIndex(node.range[0]);
        if (anchor && hasDynamicScope(file) && isScopeUnknown(file, anchor)) return;
        const offer = repair && admit(file, repair);
        const fix = offer && ((): Repair['edits'] => repair.edits);
        const isApplied = unsafeFixes || (offer === 'autofix' && meta.docs.hasAutofix);
        context.report({
          loc: node.loc,
          messageId,
          data,
          fix: fix && isApplied ? fix : null,
          suggest: fix && !isApplied ? [{ messageId: repair.label ?? 'repair', data, fix }] : null,
        });
      };
      // ESLint 8 does not apply `defaultOptions`. The schema has checked what the user gave.
      const options = { ...meta.defaultOptions?.[0], ...context.options[0] } as Options;
      return {
        'Program:exit'(): void {
          release(file);
          check({ file, options, report });
        },
      };
    },
  };
}

/** The schema of an option that lists names. */
export function nameList(description: string): JSONSchema.JSONSchema4 {
  return { type: 'array', description, items: { type: 'string', minLength: 1 }, uniqueItems: true };
}
