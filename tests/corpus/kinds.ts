// The kinds of report, as the rules' own metadata places them.
import type { Linter } from 'eslint';
import { LEVELS, type Level, type Placement } from '../../src/levels.js';
import { RULES } from '../../src/rules/index.js';

export interface Kind extends Placement {
  rule: string;
  kind: string;
  isError: boolean;
}

export const KINDS: Kind[] = RULES.flatMap(({ name, meta }) =>
  Object.entries(meta.docs.kinds).map(([kind, { level, levelIfAutofixed }]) => ({
    rule: name,
    kind,
    level,
    levelIfAutofixed,
    isError: meta.type === 'problem',
  })),
);

export function kindOf({ rule, kind }: { rule: string; kind: string }): Kind | undefined {
  return KINDS.find((each) => each.rule === rule && each.kind === kind);
}

export function levelOf({ level, levelIfAutofixed }: Placement, isAutofixed: boolean): Placement['level'] {
  return isAutofixed ? (levelIfAutofixed ?? level) : level;
}

export interface Report {
  rule: string;
  kind: string;
  autofixed: boolean;
  /** The first preset that makes the report. */
  level: Level;
  message: Linter.LintMessage;
}

function reportOf(message: Linter.LintMessage): Report {
  const name = { rule: message.ruleId?.split('/')[1] ?? '', kind: message.messageId ?? '' };
  const autofixed = message.fix !== undefined;
  const kind = kindOf(name);
  const level = kind ? levelOf(kind, autofixed) : 'none';
  if (level === 'none') throw new Error(`No preset has ${name.rule} ${name.kind}. Is the build out of date?`);
  return { ...name, autofixed, level, message };
}

/** A preset's reports on one file: those of the narrowest level first, and among them the autofixed ones. */
export function reportsOf(messages: Linter.LintMessage[]): Report[] {
  return messages
    .filter(({ ruleId }) => ruleId !== null)
    .map(reportOf)
    .sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) || Number(b.autofixed) - Number(a.autofixed));
}
