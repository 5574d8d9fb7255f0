import { names } from './table.js';

export const TEST_FUNCTIONS = names(
  'describe it test context suite specify before after beforeEach afterEach beforeAll afterAll bench',
);

/** What follows a test function's name, as in `it.only` and `test.each`. */
export const TEST_MODIFIERS = names('only skip todo each for concurrent serial failing describe');

/** Assertions, which run their function at once. */
export const ASSERTIONS = names('throws doesNotThrow expect');
