import { spawn } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-jsonrpc/node';
import { expect, it, onTestFinished } from 'vitest';
import { ROOT } from '../support/paths.js';
import { FAULTY, projectWith, SUGGESTED } from '../support/project.js';

const TEXT = FAULTY + SUGGESTED.code;

function offsetOf({ line, character }) {
  return TEXT.split('\n')
    .slice(0, line)
    .reduce((sum, text) => sum + text.length + 1, character);
}

function applied(edits) {
  const backwards = edits.toSorted((a, b) => offsetOf(b.range.start) - offsetOf(a.range.start));
  return backwards.reduce(
    (text, { range, newText }) => text.slice(0, offsetOf(range.start)) + newText + text.slice(offsetOf(range.end)),
    TEXT,
  );
}

it('the ESLint language server shows the reports, and applies a quick fix, a suggestion and fix-all', async () => {
  const project = projectWith({ 'app.js': TEXT });
  const folder = { uri: pathToFileURL(project.root).href, name: 'project' };
  const textDocument = { uri: `${folder.uri}/app.js` };
  const server = spawn(
    process.execPath,
    [path.join(ROOT, 'node_modules/vscode-langservers-extracted/bin/vscode-eslint-language-server'), '--stdio'],
    { cwd: project.root },
  );
  onTestFinished(() => void server.kill());

  const connection = createMessageConnection(server.stdout, server.stdin);
  const settings = {
    validate: 'on',
    run: 'onType',
    useFlatConfig: true,
    experimental: {},
    nodePath: null,
    workspaceFolder: folder,
    rulesCustomizations: [],
    problems: {},
    codeAction: { disableRuleComment: { enable: false }, showDocumentation: { enable: false } },
    codeActionOnSave: { mode: 'all' },
  };
  let edited = '';
  connection.onRequest('workspace/configuration', () => [settings]);
  connection.onRequest('workspace/applyEdit', ({ edit }) => {
    edited = applied(edit.changes?.[textDocument.uri] ?? edit.documentChanges[0].edits);
    return { applied: true };
  });
  connection.onRequest(() => null);
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: folder.uri,
    workspaceFolders: [folder],
    capabilities: { workspace: { configuration: true, applyEdit: true } },
  });
  await connection.sendNotification('initialized', {});
  await connection.sendNotification('textDocument/didOpen', {
    textDocument: { ...textDocument, languageId: 'javascript', version: 1, text: TEXT },
  });

  const { items } = await connection.sendRequest('textDocument/diagnostic', { textDocument });
  expect(items.map(({ range }) => TEXT.slice(offsetOf(range.start), offsetOf(range.end)))).toEqual([
    'DEFAULTS',
    'Intl.NumberFormat',
    'i',
    'true',
  ]);

  async function act(diagnostic, command: string) {
    const actions = await connection.sendRequest('textDocument/codeAction', {
      textDocument,
      range: diagnostic.range,
      context: { diagnostics: [diagnostic] },
    });
    await connection.sendRequest(
      'workspace/executeCommand',
      actions.find((action) => action.command?.command === command).command,
    );
    await expect.poll(() => edited).not.toBe('');
    const text = edited;
    edited = '';
    return text;
  }
  expect(await act(items[2], 'eslint.applySingleFix')).toBe(TEXT.replace('var i', 'let i'));
  expect(await act(items[3], 'eslint.applySuggestion')).toBe(FAULTY + SUGGESTED.repaired);
  project.eslint(['--fix', 'app.js']);
  expect(await act(items[0], 'eslint.applyAllFixes')).toBe(project.read('app.js'));
  expect(project.read('app.js')).toContain('const numberFormat');
});
