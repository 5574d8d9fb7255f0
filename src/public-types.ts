import type { Rule } from 'eslint';

type Severity = 'error' | 'warn';

/** A flat-config object, typed so that it fits the config types of ESLint and of typescript-eslint alike. */
export interface Preset {
  name: string;
  plugins: Record<string, { meta: { name: string; version: string } }>;
  rules: Record<string, Severity | [Severity, object]>;
  settings?: Record<string, unknown>;
}

export type Presets = Record<`${'all' | 'recommended' | 'strict'}${'-type-checked' | ''}`, Preset>;

export interface Plugin {
  meta: { name: string; namespace: string; version: string };
  rules: Record<string, Rule.RuleModule>;
  configs: Presets;
}
