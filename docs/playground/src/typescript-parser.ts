import { analyze } from '@typescript-eslint/scope-manager';
import { visitorKeys } from '@typescript-eslint/visitor-keys';
import ts from 'typescript';
import { astConverter } from 'typescript-estree-converter';

const SETTINGS = { comment: true, loc: true, range: true, tokens: true, suppressDeprecatedPropertyWarnings: true };

/** The steps that `@typescript-eslint/parser` takes for a file without a project. The extension decides on JSX. */
export const parser = {
  meta: { name: 'typescript-in-the-browser' },
  parseForESLint(code: string, { filePath }: { filePath: string }): { ast: unknown; [part: string]: unknown } {
    const source = ts.createSourceFile(filePath, code, ts.ScriptTarget.Latest, true);
    const ast = astConverter(source, SETTINGS, false).estree;
    ast.sourceType = 'module';
    return { ast, visitorKeys, scopeManager: analyze(ast, { sourceType: 'module' }) };
  },
};
