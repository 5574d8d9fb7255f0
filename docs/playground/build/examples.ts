import { readdirSync, readFileSync } from 'node:fs';

const PAGES = new URL('../../rules/', import.meta.url);

interface Example {
  readonly rule: string;
  readonly language: string;
  readonly code: string;
}

function exampleOn(page: string): Example {
  const text = readFileSync(new URL(page, PAGES), 'utf8');
  const [, language, code] = /^Reported.*\n\n```([jt]sx?)\n([\s\S]*?)```/m.exec(text) ?? [];
  if (!language || !code) throw new Error(`docs/rules/${page} has no code block under a "Reported" line.`);
  return { rule: page.slice(0, -'.md'.length), language, code };
}

/** The first reported example of each rule's page. */
export const EXAMPLES: readonly Example[] = readdirSync(PAGES)
  .filter((page) => page.endsWith('.md'))
  .map(exampleOn);
