import { existsSync } from 'node:fs';
import path from 'node:path';
import { chromium, type Browser, type Page } from 'playwright-core';
import { preview, type PreviewServer } from 'vite';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import plugin from '../../../src/index.js';
import { LEVELS } from '../../../src/levels.js';
import { ONE_PER_LEVEL } from '../../support/options.js';
import { ROOT } from '../../support/paths.js';
import { SUGGESTED } from '../../support/project.js';
import { examplesOfPages } from '../../support/rule-pages.js';
import { npm } from '../../support/toolbox.js';

const QUIET = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];
const LOST_THIS = `export class Basket {
  total = 0;
  add(price) {
    this.total += price;
  }
  addAll(prices) {
    prices.forEach(this.add);
  }
}`;
const TYPED = LOST_THIS.replace('(price)', '(price: number)').replace('(prices)', '(prices: number[])');
const JSX = '\nexport const view = <p>Basket</p>;';

let server: PreviewServer;
let browser: Browser;
let page: Page;
let site: string;
const mishaps: string[] = [];

function findChromium(): string {
  const onPath = (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => path.join(folder, name)));
  const found = process.env.CHROMIUM ?? onPath.find((file) => existsSync(file));
  if (!found) throw new Error('Install chromium, or set CHROMIUM to the path of the browser.');
  return found;
}

beforeAll(async () => {
  npm(ROOT, 'run', 'playground:build');
  // A folder below the root shows that the site can be hosted anywhere.
  server = await preview({
    root: path.join(ROOT, 'docs/playground'),
    base: '/some/folder/',
    preview: { host: '127.0.0.1', port: 0 },
  });
  site = server.resolvedUrls?.local[0] ?? '';
  browser = await chromium.launch({ executablePath: findChromium(), args: QUIET });
  page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
  page.setDefaultTimeout(20_000);
  page.on('pageerror', (error) => mishaps.push(error.message));
  page.on('request', (request) => {
    if (!request.url().startsWith(site) && !request.url().startsWith('data:')) mishaps.push(request.url());
  });
  await page.goto(site);
});

afterEach(() => {
  expect(mishaps.splice(0)).toEqual([]);
});

afterAll(async () => {
  await browser?.close();
  await server?.close();
});

const hashOf = (state: unknown) => `#${Buffer.from(JSON.stringify(state)).toString('base64url')}`;
const shownCode = async () => (await page.locator('.cm-line').allTextContents()).join('\n');

async function reported(part = '.rule'): Promise<string[]> {
  await page.locator('#reports[aria-busy=false]').waitFor({ state: 'attached' });
  return page.locator(`#reports ${part}`).allTextContents();
}

async function enter(code: string, language = 'js', preset = 'recommended'): Promise<void> {
  await page.selectOption('#language', language);
  await page.selectOption('#preset', preset);
  await page.getByRole('textbox', { name: 'Code' }).press('ControlOrMeta+a');
  await page.keyboard.insertText(code);
}

async function openAfresh(url: string): Promise<void> {
  await page.goto('about:blank');
  await page.goto(url);
  await reported();
}

function exampleOf(rule: string): string {
  return examplesOfPages().find((example) => example.rule === rule && example.isFaulty)?.code ?? '';
}

it('lists and underlines a fault as it is typed', async () => {
  await enter('export const grid = Array(3)');
  expect(await reported()).toEqual([]);
  await page.keyboard.type('.fill([]); grid[0].push(1);');
  expect(await reported()).toEqual(['function-handling/no-shared-fill']);
  expect(await page.locator('.cm-lintRange-error').count()).toBeGreaterThan(0);
});

it.each([
  ['jsx', LOST_THIS + JSX, 'js'],
  ['ts', TYPED, 'js'],
  ['tsx', TYPED + JSX, 'ts'],
])('reads %s, and shows the parse error under another language', async (language, code, other) => {
  await enter(code, language);
  expect(await reported()).toEqual(['function-handling/no-lost-this']);
  await page.selectOption('#language', other);
  expect(await reported('.message')).toEqual([expect.stringContaining('Parsing error')]);
});

it.each([
  ['js', LOST_THIS],
  ['ts', TYPED],
])('applies a fix in %s', async (language, code) => {
  await enter(code, language);
  await reported();
  expect((await page.locator('.cm-lintRange').allTextContents()).join('')).toBe('add');
  await page.getByRole('button', { name: 'Apply fix' }).click();
  expect(await reported()).toEqual([]);
  expect(await shownCode()).toBe(code.replace('this.add', 'this.add.bind(this)'));
});

it('applies a suggestion', async () => {
  await enter(SUGGESTED.code);
  await reported();
  await page.getByRole('button', { name: /^Suggestion: / }).click();
  expect(await reported()).toEqual([]);
  expect(await shownCode()).toBe(SUGGESTED.repaired);
});

it('offers every level, and reports more under each', async () => {
  expect(await page.locator('#preset option').allTextContents()).toEqual(LEVELS);
  await enter(ONE_PER_LEVEL.code);
  for (const [index, level] of LEVELS.entries()) {
    await page.selectOption('#preset', level);
    expect(await reported()).toHaveLength(index + 1);
  }
});

it.each(LEVELS)('opens a link with the preset %s', async (preset) => {
  await openAfresh(site + hashOf({ code: ONE_PER_LEVEL.code, language: 'js', preset }));
  expect(await page.inputValue('#preset')).toBe(preset);
  expect(await reported()).toHaveLength(LEVELS.indexOf(preset) + 1);
});

it.each([
  ['no-lost-this', 'recommended', 'recommended'],
  ['no-lost-this', 'all', 'all'],
  ['no-lossy-wrapper', 'recommended', 'strict'],
  ['no-hardcoded-class', 'recommended', 'all'],
])('widens the preset no more than the example of %s needs: from %s to %s', async (rule, from, to) => {
  await enter('// Something else', 'js', from);
  await page.selectOption('#example', rule);
  expect(await reported()).toEqual([`function-handling/${rule}`]);
  expect(await page.inputValue('#preset')).toBe(to);
});

it.each(Object.keys(plugin.rules))('loads the example of %s, and reports it', async (rule) => {
  await page.selectOption('#preset', 'recommended');
  await page.selectOption('#example', rule);
  expect(await reported()).toContain(`function-handling/${rule}`);
  expect(await shownCode()).toBe(exampleOf(rule));
});

it('lets an example be chosen again after an edit', async () => {
  await page.selectOption('#example', 'no-lost-this');
  expect(await page.inputValue('#example')).toBe('no-lost-this');
  await enter('// Something else');
  expect(await page.inputValue('#example')).toBe('');
});

it('restores code, language and preset from a copied link', async () => {
  const code = `// Größe ≥ 🧺 ???>>>\n${TYPED}`;
  await enter(code, 'ts', 'strict');
  await page.getByRole('button', { name: 'Copy link' }).click();
  await page.getByText('The link is copied.').waitFor();
  await openAfresh(await page.evaluate(() => navigator.clipboard.readText()));
  expect(await shownCode()).toBe(code);
  expect([await page.inputValue('#language'), await page.inputValue('#preset')]).toEqual(['ts', 'strict']);
  expect(await reported()).toEqual(['function-handling/no-lost-this']);
});

it('shows the code and markup of a link as text, and runs neither', async () => {
  const markup = '<img id=planted src=data:, onerror=window.ran=true>';
  // ESLint quotes the name of an unknown rule, which brings the markup into a message.
  const code = `/* eslint-disable-next-line ${markup.replace(',', '')} */\nwindow.ran = '${markup}';`;
  await openAfresh(site + hashOf({ code, language: 'js', preset: 'strict' }));
  expect(await shownCode()).toBe(code);
  expect(await reported('.message')).toEqual([expect.stringContaining('<img id=planted')]);
  await page.locator('.cm-lint-marker').hover();
  expect(await page.locator('.cm-diagnosticText').textContent()).toContain('<img id=planted');
  expect(await page.locator('#planted').count()).toBe(0);
  expect(await page.evaluate(() => 'ran' in globalThis)).toBe(false);
});

it.each([
  ['is not Base64', '#%%%'],
  ['was cut short', hashOf({ code: LOST_THIS, language: 'js', preset: 'strict' }).slice(0, -12)],
  ['names an unknown preset', hashOf({ code: '', language: 'js', preset: 'constructor' })],
])('says so when a link %s, and shows the opening example', async (_, hash) => {
  await enter('// Something else');
  await reported();
  await page.goto(site + hash);
  await page.getByText('This link is broken').waitFor();
  expect(await reported()).toContain('function-handling/no-loop-variable-capture');
});
