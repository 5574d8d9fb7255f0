/** The names in a space-separated list. */
export function names(list: string): ReadonlySet<string> {
  return new Set(list.split(/\s+/).filter(Boolean));
}

/** All names of a row share one fact. */
export type Rows<Fact> = readonly (readonly [names: string, fact: Fact, prefix?: string])[];

/** A `Map`, so that a name like `constructor` finds nothing. */
export function table<Fact>(rows: Rows<Fact>): ReadonlyMap<string, Fact> {
  return new Map(
    rows.flatMap(([list, fact, prefix = '']) => [...names(list)].map((name) => [prefix + name, fact] as const)),
  );
}

/** The `parse` of `JSON.parse`, and the `debounce` of `./debounce.js`. */
export function lastPartOf(name: string): string {
  const bare = name.includes('/') ? name.replace(/\.[cm]?[jt]sx?$/, '') : name;
  return bare.slice(Math.max(bare.lastIndexOf('.'), bare.lastIndexOf('/')) + 1);
}

/** The last parts of the names in some lists and tables, by which a call of any of them can be found. */
export function lastPartsOf(...lists: readonly { keys: () => Iterable<string> }[]): ReadonlySet<string> {
  return new Set(lists.flatMap((list) => [...list.keys()].map(lastPartOf)));
}

/** The full names of some members of a library. */
export function membersOf(owner: string, list: string): string {
  return [...names(list)].map((name) => `${owner}.${name}`).join(' ');
}
