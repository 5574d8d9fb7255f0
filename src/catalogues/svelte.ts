import { names } from './table.js';

/** Calls whose argument Svelte evaluates again whenever what it reads changes. */
export const RUNES = names('$derived $inspect');
