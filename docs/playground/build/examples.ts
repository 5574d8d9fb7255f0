import { readdirSync, readFileSync } from 'node:fs';

const PAGES = new URL('../../rules/', import.meta.url);

/** The first reported example of each rule's page. */
export function readExamples(): { rule: string; language: string; code: string }[] {
  return readdirSync(PAGES)
    .filter((page) => page.endsWith('.md'))
    .map((page) => {
      const text = readFileSync(new URL(page, PAGES), 'utf8');
      const [, language, code] = /^Reported.*\n\n```([jt]sx?)\n([\s\S]*?)```/m.exec(text) ?? [];
      if (!language || !code) throw new Error(`docs/rules/${page} has no code block under a "Reported" line.`);
      return { rule: page.slice(0, -'.md'.length), language, code };
    });
}
