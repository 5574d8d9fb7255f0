/**
 * The text of a small React, for one component. As under `StrictMode`, an updater runs at the next render, and twice.
 * `render` goes on until no state changes, and gives what the component returned, or "endless".
 */
export const CREATE_REACT = `function createReact() {
  const cells = [], updates = [], effects = [];
  let cursor = 0;
  const nextCell = (make) => (cells[cursor++] ??= make());
  const differs = (a, b) => !a || !b || a.some((each, index) => !Object.is(each, b[index]));
  function applyUpdates() {
    const before = cells.map(({ value }) => value);
    for (const { cell, next } of updates.splice(0)) {
      if (typeof next === 'function') next(cell.value);
      cell.value = typeof next === 'function' ? next(cell.value) : next;
    }
    return differs(before, cells.map(({ value }) => value));
  }
  return {
    createElement: (type, props) => props,
    useState(start) {
      const cell = nextCell(() => ({ value: typeof start === 'function' ? start() : start }));
      cell.set ??= (next) => void updates.push({ cell, next });
      return [cell.value, cell.set];
    },
    useEffect(run, list) {
      const cell = nextCell(() => ({}));
      if (differs(cell.list, list)) effects.push({ cell, run });
      cell.list = list;
    },
    render(component, props = {}) {
      applyUpdates();
      for (let count = 0; count < 9; count++) {
        cursor = 0;
        const view = component(props);
        for (const { cell, run } of effects.splice(0)) {
          if (typeof cell.cleanUp === 'function') cell.cleanUp();
          cell.cleanUp = run();
        }
        if (!applyUpdates()) return view;
      }
      return 'endless';
    },
    unmount() {
      for (const { cleanUp } of cells.splice(0)) if (typeof cleanUp === 'function') cleanUp();
    },
  };
}`;

/** A program that has `React`, with its lines where they were. */
export const withReact = (code: string) => `const React = createReact();${code}\n${CREATE_REACT}`;
