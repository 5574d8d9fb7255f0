import { withReact } from '../../properties/mock-react.js';
import { testRule } from '../../support/rule-suite.js';

testRule('no-unstable-default', {
  quiet: {
    'primitives, and a constant of the module': `
      const NONE = [];
      export function useRows({ size = 9, rows = NONE }) {
        const [page, setPage] = useState();
        useEffect(() => {
          setPage({ size, rows });
        }, [size, rows]);
        return page;
      }`,
    'a default that reaches only useMemo and useCallback': `
      export function useRows({ rows = [] }) {
        return [useMemo(() => rows.map(show), [rows]), useCallback(() => fetch(rows[0]), [rows])];
      }`,
    'an effect that sets nothing new': `
      export function useCount({ rows = [] }) {
        const [count, setCount] = useState(0);
        useEffect(() => {
          setCount(rows.length);
        }, [rows]);
        return count;
      }`,
    'an updater that may keep the old value': `
      export function useRows({ rows = [] }) {
        const [own, setOwn] = useState([]);
        useEffect(() => {
          setOwn((old) => (isEqual(old, rows) ? old : rows));
        }, [rows]);
        return own;
      }`,
    'guards that look into the default, at a ref, at the state, or at what the effect has worked out': `
      export function useRows({ rows = [], isFirst }) {
        const [own, setOwn] = useState();
        useEffect(() => {
          if (rows.length > 0) setOwn(rows);
          if (isFirst.current) setOwn(rows);
          if (!own) setOwn(rows);
          const isNew = differs();
          if (isNew) setOwn(rows);
        }, [rows]);
        return own;
      }`,
    'a loop over the default, and a catch': `
      export function useRows({ rows = [] }) {
        const [own, setOwn] = useState();
        useEffect(() => {
          for (const row of rows) fetch(row);
          try {
            check();
          } catch {
            setOwn({});
          }
        }, [rows]);
        return own;
      }`,
    'a parameter that is assigned': `
      export function useRows({ rows = [] }) {
        rows = useStable(rows);
        const [own, setOwn] = useState();
        useEffect(() => {
          setOwn(rows);
        }, [rows]);
        return own;
      }`,
    'under React Compiler': `
      export function useRows({ rows = [] }) {
        'use memo';
        const [own, setOwn] = useState();
        useEffect(() => {
          setOwn(rows);
        }, [rows]);
        return own;
      }`,
    'a framework whose components run once': `
      import { createSignal } from 'solid-js';
      export function useRows({ rows = [] }) {
        useEffect(() => {
          fetch('/rows');
        }, [rows]);
      }`,
    'a state that is set to itself, or to a primitive': `
      export function useRows() {
        const [own, setOwn] = useState();
        useEffect(() => {
          setOwn(own);
          setOwn(null);
        }, [own]);
        return own;
      }`,
  },
  fixed: {
    'a default of a prop': {
      before: 'endless',
      after: '[]',
      has: 'const EMPTY_TAGS = []',
      code: withReact(`
        function Tags({ tags = [] }) {
          const [shown, setShown] = React.useState(null);
          React.useEffect(() => {
            setShown(tags.filter(Boolean));
          }, [tags]);
          return shown;
        }
        log(React.render(Tags));`),
    },
    'a fallback, through a function of the render': {
      before: 'endless',
      after: '{"size":9}',
      has: 'DEFAULT_QUERY',
      code: withReact(`
        function Search(props) {
          const query = props.query ?? { size: 9 };
          const [sent, setSent] = React.useState(null);
          const reset = () => setSent({ ...query });
          React.useEffect(() => {
            reset();
          }, [query]);
          return sent;
        }
        log(React.render(Search));`),
    },
    'a request, from two effects': `
      import { useEffect } from 'react';
      export function useReport(filters = {}) {
        useEffect(() => {
          fetch(toUrl(filters));
        }, [filters]);
        useEffect(() => {
          fetch('/visits');
        }, [filters]);
      }`,
    'under a condition': {
      before: 'endless',
      after: '[]',
      code: withReact(`
        function Tags({ tags = [], isOpen }) {
          const [shown, setShown] = React.useState(null);
          React.useEffect(() => {
            if (isOpen) setShown(() => [...tags]);
          }, [tags, isOpen]);
          return shown;
        }
        log(React.render(Tags, { isOpen: true }));`),
    },
    'a list in TypeScript': {
      lang: 'ts',
      has: 'never[]',
      code: `
        declare const React: { useEffect(run: () => void, list: unknown[]): void };
        export function useTags({ tags = [] }: { tags?: string[] }) {
          React.useEffect(() => {
            void fetch(tags.join());
          }, [tags]);
        }`,
    },
  },
  suggested: {
    'an object in TypeScript': {
      lang: 'ts',
      code: `
        declare const React: { useEffect(run: () => void, list: unknown[]): void };
        export function useReport(filters: { name?: string } = {}) {
          React.useEffect(() => {
            void fetch(filters.name ?? '');
          }, [filters]);
        }`,
    },
  },
  reported: {
    'a default that is mutated': `
      export function useTags({ tags = [] }) {
        tags.push('all');
        useEffect(() => {
          fetch(tags.join());
        }, [tags]);
      }`,
    'a default that is made from a prop': `
      export function useTags({ first, tags = [first] }) {
        useEffect(() => {
          fetch(tags.join());
        }, [tags]);
      }`,
    'a literal whose type would widen': {
      lang: 'ts',
      code: `
        export function useOrder(order: { by: 'name' | 'age' } = { by: 'name' }) {
          useEffect(() => {
            void fetch(order.by);
          }, [order]);
        }`,
    },
    'a value and a function that every render makes': `
      export function useKeys(table) {
        const [own, setOwn] = useState();
        const keys = Object.keys(table).sort();
        function load() {
          fetch('/keys');
        }
        useEffect(() => {
          setOwn(keys);
        }, [keys]);
        useEffect(() => {
          load();
        }, [load]);
        return own;
      }`,
    'an effect that renews its own dependency': `
      export function useForm(name) {
        const [form, setForm] = useState({});
        useEffect(() => {
          setForm({ ...form, name });
        }, [form, name]);
        return form;
      }`,
  },
  kept: {
    'a default that holds the time': withReact(`
      function Stamp({ since = new Date() }) {
        const [shown, setShown] = React.useState(null);
        React.useEffect(() => {
          if (isOpen) setShown({ since });
        }, [since]);
        return since;
      }
      var isOpen = false;
      const first = React.render(Stamp);
      React.unmount();
      log(React.render(Stamp) === first);`),
    'a default that a clean-up uses up': withReact(`
      function Feed({ controller = new AbortController(), isOpen }) {
        const [own, setOwn] = React.useState(null);
        React.useEffect(() => {
          if (isOpen) setOwn({});
          return () => controller.abort();
        }, [controller, isOpen]);
        return controller.signal.aborted;
      }
      log(React.render(Feed));
      React.unmount();
      log(React.render(Feed));`),
    'a default that becomes a state, which is then mutated': withReact(`
      function Tags({ tags = [], isOpen }) {
        const [own, setOwn] = React.useState(tags);
        React.useEffect(() => {
          if (isOpen) setOwn(tags);
        }, [tags, isOpen]);
        return () => own.push('new');
      }
      log(React.render(Tags)());
      React.unmount();
      log(React.render(Tags)());`),
  },
});
