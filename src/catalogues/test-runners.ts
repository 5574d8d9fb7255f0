import { names } from './table.js';

export const TEST_FUNCTIONS = names(
  'describe it test context suite specify before after beforeEach afterEach beforeAll afterAll bench',
);

/** What follows a test function's name, as in `it.only` and `test.each`. */
export const TEST_MODIFIERS = names('only skip todo each for concurrent serial failing describe');

/** Assertions, which run their function at once. */
export const ASSERTIONS = names('throws doesNotThrow expect');

/** Calls that are moved to the top of their file, ahead of its variables. */
export const HOISTED_MOCKS = names('vi.mock vi.hoisted vitest.mock jest.mock');

/** Calls that send a function's text to a page, a worker or a database. */
export const FUNCTION_SENDERS =
  names(`evaluate evaluateAll evaluateHandle evaluateOnNewDocument $eval $$eval waitForFunction addInitScript
  execute executeAsync executeScript executeAsyncScript exec origin mapReduce useWebWorkerFn greenlet String`);

/** Files and folders that hold tests, or the data for them. */
export const TEST_PATH =
  /(?:^|[\\/-])(?:tests?|specs?|e2e|__\w+__|fixtures?|mocks?|cypress|playwright)[\\/]|[.-](?:test|spec|e2e|stories|mock)s?\.\w+$|(?:^|[\\/])(?:fake|mock)[-.A-Z][^\\/]*$/;
