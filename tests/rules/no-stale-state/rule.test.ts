import { testRule } from '../../support/rule-suite.js';

testRule('no-stale-state', {
  quiet: {
    'a field is cleared, and its old text is sent': `
      export function useComposer(send) {
        const [text, setText] = useState('');
        return () => {
          setText('');
          send(text);
        };
      }`,
    'a rollback': `
      export function useLike(save) {
        const [count, setCount] = useState(0);
        return async (next) => {
          setCount(next);
          if (!(await save(next))) setCount(count);
        };
      }`,
    'a comparison': `
      export function useTab(track) {
        const [tab, setTab] = useState('a');
        return (next) => {
          setTab(next);
          if (next !== tab) track(next);
        };
      }`,
    'a toggle that tests the old value': `
      export function useMenu(onClose) {
        const [isOpen, setOpen] = useState(false);
        return () => {
          setOpen(!isOpen);
          if (isOpen) onClose();
        };
      }`,
    'a function that is given the new value': `
      export function useSearch(find) {
        const [query, setQuery] = useState('');
        const run = (given) => find(given, query);
        return (next) => {
          setQuery(next);
          run(next);
        };
      }`,
    'a class keeps the old value under a name that says so': `
      export class Page extends Component {
        open(id) {
          this.setState({ id });
          const previous = this.state.id;
          close(previous);
        }
      }`,
    'a class reads its state after an await': `
      export class Page extends Component {
        async load(id) {
          this.setState({ id });
          await ready();
          fetch(this.state.id);
        }
      }`,
  },
  suggested: {
    'on the next line': {
      has: 'find(next)',
      code: `
        export function useSearch(find) {
          const [query, setQuery] = useState('');
          return (next) => {
            setQuery(next);
            find(query);
          };
        }`,
    },
    'after an await': {
      has: 'const nextItems = [...items, item]',
      code: `
        export function useList(save) {
          const [items, setItems] = useState([]);
          return async (item) => {
            setItems([...items, item]);
            await ready();
            save(items);
          };
        }`,
    },
  },
  reported: {
    'through a function of the render, from a timer': `
      export function useDraft(store) {
        const [draft, setDraft] = useState('');
        const save = useCallback(() => store(draft), [draft]);
        return (next) => {
          setDraft(next);
          setTimeout(() => save(), 500);
        };
      }`,
    'in a class, through a method': `
      export class Page extends Component {
        open(id) {
          this.setState({ id });
          this.load();
        }
        load() {
          fetch(this.state.id);
        }
      }`,
  },
});
