import fc from 'fast-check';

/** A generated program, and a twin that does what the program means. The twin owes nothing to the plugin's analysis. */
export interface Scenario {
  code: string;
  twin: string;
  /** The program has the rule's fault, or may have it. Without it, there must be no report. */
  mayBeFaulty: boolean;
  /** Set where the program must be compiled to run. It can't be a part of a larger file then. */
  syntax?: 'jsx' | 'module' | 'typescript';
  /** Its repair is a suggestion, in a rule that autofixes other forms. */
  isSuggested?: true;
}

/** Picks one named value for each dimension. The names show in a failure's report. */
export function choices<const Options extends Record<string, readonly unknown[]>>(options: Options) {
  const model = Object.fromEntries(Object.entries(options).map(([name, values]) => [name, fc.constantFrom(...values)]));
  return fc.record(model) as fc.Arbitrary<{ [Name in keyof Options]: Options[Name][number] }>;
}

export function keysOf<Table extends object>(table: Table) {
  return Object.keys(table) as (keyof Table)[];
}
