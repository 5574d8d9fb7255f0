// Whether the TypeScript of the corpus gets new errors from `--fix`.
import path from 'node:path';
import ts from 'typescript';

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  jsx: ts.JsxEmit.Preserve,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  types: [],
};
const parsed = new Map<string, ts.SourceFile | undefined>();

/** The errors in one file of a package, were this its text. Its imports are read from the package. */
function errorsIn(root: string, file: string, text: string): ts.Diagnostic[] {
  const own = path.join(root, file);
  const host = ts.createCompilerHost(OPTIONS);
  const read = host.getSourceFile.bind(host);
  host.getSourceFile = (name, version) => {
    if (name === own) return ts.createSourceFile(name, text, version);
    if (!parsed.has(name)) parsed.set(name, read(name, version));
    return parsed.get(name);
  };
  const program = ts.createProgram([own], OPTIONS, host);
  const source = program.getSourceFile(own);
  return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
}

/** The errors that an edit adds. A package's dependencies are not installed, so its files have some to begin with. */
export function errorsAddedBy(root: string, file: string, before: string, after: string): string[] {
  const old = errorsIn(root, file, before).map(({ code }) => code);
  const added: string[] = [];
  for (const { code, messageText } of errorsIn(root, file, after)) {
    if (old.includes(code)) old.splice(old.indexOf(code), 1);
    else added.push(ts.flattenDiagnosticMessageText(messageText, ' '));
  }
  return added;
}
