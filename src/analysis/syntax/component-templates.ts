import { perFile } from '../context/answer-cache.js';
import type { File } from '../context/file.js';

// The parsers of Vue, Svelte and Astro differ in what they tell of a template, so its text is searched instead.
const templateOf = perFile((file: File): string =>
  file.hasTemplate && !file.isScriptOnly ? file.sourceCode.text.replace(/<script[\s\S]*?<\/script>/g, '') : '',
);

/** Every word of a component's template. */
export const templateWordsOf = perFile((file: File) => new Set(templateOf(file).match(/[\p{ID_Continue}$]+/gu)));

/** The names that a template seems to assign or bind. */
export const templateWritesOf = perFile(
  (file: File) =>
    new Set(
      templateOf(file).match(
        /[\p{ID_Continue}$]+(?=\s*(?:\+\+|--|[-+]?=[^=>]))|(?<=(?:v-model|bind:)[^\s>]{0,80}?)[\p{ID_Continue}$]+/gu,
      ),
    ),
);
