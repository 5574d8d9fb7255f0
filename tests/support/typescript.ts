import ts from 'typescript';

const PRELUDE =
  'declare function log(...values: unknown[]): void; declare function later(run: () => unknown): void; export {};';
const OPTIONS = {
  strict: true,
  noEmit: true,
  target: ts.ScriptTarget.ES2023,
  lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'],
  types: [],
};
const libraries = new Map<string, ts.SourceFile | undefined>();

/** The errors that `tsc --strict` finds in a program. */
export function typeErrorsOf(code: string): string[] {
  const host = ts.createCompilerHost(OPTIONS);
  const read = host.getSourceFile.bind(host);
  host.getSourceFile = (name, version) => {
    if (name === 'program.ts') return ts.createSourceFile(name, `${code}\n${PRELUDE}`, version);
    if (!libraries.has(name)) libraries.set(name, read(name, version));
    return libraries.get(name);
  };
  const program = ts.createProgram(['program.ts'], OPTIONS, host);
  const source = program.getSourceFile('program.ts');
  return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map(
    ({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '),
  );
}

export function withoutTypes(code: string): string {
  return ts.transpile(code, { target: ts.ScriptTarget.ES2022 });
}
