// The state of the search that follows a function from where it is made to where it runs.

import type { File } from '../../analysis/context/file.js';
import { MAX_STEPS } from '../../analysis/context/limits.js';
import { ANY_KEY, type Node } from '../../analysis/syntax/ast.js';

/** A stretch of time that code either stays within or outlasts: one pass of a loop, or one call of a function. */
export interface Span {
  readonly node: Node;
  /** Whether the span lasts until its own `await`s are over. A pass of `forEach` does not. */
  readonly waits: boolean;
  /** More names that are done with their callback when they return. */
  readonly synchronousCallers: readonly string[];
}

/** How the followed value relates to the code in question. */
export interface Carrier {
  /** The keys that lead from the value to the function. */
  readonly keys: readonly string[];
  /** `function`: calling runs the code. `starter`: calling only starts it. `work`: the promise or iterator of a start. */
  readonly role: 'function' | 'starter' | 'work';
}

export interface Trail {
  readonly file: File;
  readonly span: Span;
  readonly seen: Set<Node>;
  /** The calls of which it is being asked whether the span waits for them. */
  readonly awaiting: ReadonlySet<Node>;
  /** How many more steps the whole search may take. */
  readonly budget: { steps: number };
}

export function newTrail(file: File, span: Span): Trail {
  return { file, span, seen: new Set(), awaiting: new Set(), budget: { steps: MAX_STEPS } };
}

export const ANY_KEYS = [ANY_KEY];
