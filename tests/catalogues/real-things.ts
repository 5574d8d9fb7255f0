// The real functions behind the catalogues' names, as far as Node.js can run them.
import assert from 'node:assert';
import fs from 'node:fs';
import path from 'node:path';
import timers from 'node:timers';
import util from 'node:util';
import * as toolkit from 'es-toolkit';
import * as compat from 'es-toolkit/compat';
import lodash from 'lodash';
import * as underscore from 'underscore';
import { libraryName } from '../../src/analysis/scope/library-names.js';
import { inspect } from '../support/inspect.js';

export interface RealThing {
  /** What the plugin calls it, and where it comes from. */
  name: string;
  title: string;
  run: (...values: unknown[]) => unknown;
}

const PACKAGES = {
  lodash,
  underscore,
  'es-toolkit': toolkit,
  'es-toolkit/compat': compat,
  assert,
  fs,
  'fs/promises': fs.promises,
  path,
  timers,
  util,
};

/** Every function that the packages export, under the name that the plugin's own look-up gives it. */
export const EXPORTS: RealThing[] = Object.entries(PACKAGES).flatMap(([source, module]) => {
  const keys = Object.keys(module).filter((key) => key !== 'default' && typeof module[key] === 'function');
  const code = `import * as it from '${source}';\n${keys.map((key) => `«it.${key}»;`).join('\n')}`;
  const names = inspect(code, (file, ...nodes) => nodes.map((node) => libraryName(file, node) ?? ''));
  return keys.map((key, index) => ({
    name: names[index],
    title: `${key} of ${source}`,
    run: module[key].bind(module),
  }));
});

/** A package that is a function itself. */
const ASSERT: RealThing = {
  name: inspect("import check from 'node:assert';\n«check»;", (file, node) => libraryName(file, node) ?? ''),
  title: 'assert itself',
  run: (value) => assert(value),
};

function globalThing(name: string): RealThing[] {
  const keys = name.split('.');
  const owner = keys.slice(0, -1).reduce((object, key) => object?.[key], globalThis);
  const fn = owner?.[keys.at(-1)];
  if (typeof fn !== 'function') return [];
  const needsNew = /^(?:Intl\.\w+|(?:Weak)?(?:Map|Set)|Promise|URL)$/.test(name);
  return [{ name, title: name, run: (...values) => (needsNew ? new fn(...values) : fn.apply(owner, values)) }];
}

/** Each real function that goes by a name of a table, with the table's fact. */
export function withFacts<Fact>(table: ReadonlyMap<string, Fact>): (RealThing & { fact: Fact })[] {
  return [...table].flatMap(([name, fact]) =>
    [...globalThing(name), ...[...EXPORTS, ASSERT].filter((each) => each.name === name)].map((thing) => ({
      ...thing,
      fact,
    })),
  );
}

export function named(names: Iterable<string>): RealThing[] {
  return withFacts(new Map([...names].map((name) => [name, true])));
}

/** The results of the calls that don't throw. The arguments of a function can't be told from its name. */
export function attempts<Result>(argumentLists: unknown[][], attempt: (values: unknown[]) => Result): Result[] {
  return argumentLists.flatMap((values) => {
    try {
      return [attempt(values)];
    } catch {
      return [];
    }
  });
}

export function kindOf(value: unknown): string {
  if (typeof value !== 'object' || value === null)
    return /bigint|symbol/.test(typeof value) ? 'primitive' : typeof value;
  const tag = Object.prototype.toString.call(value).slice('[object '.length, -1).replace('Weak', '').toLowerCase();
  return ['array', 'map', 'set', 'date', 'regexp', 'promise', 'object'].includes(tag) ? tag : 'instance';
}
