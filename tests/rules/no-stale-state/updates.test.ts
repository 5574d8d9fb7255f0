import { withReact } from '../../properties/mock-react.js';
import { testRule } from '../../support/rule-suite.js';

testRule('no-stale-state', {
  quiet: {
    'updaters, and updates that exclude each other': `
      export function useForm() {
        const [form, setForm] = useState({});
        return (isLong) => {
          if (isLong) setForm({ ...form, size: 9 });
          else setForm({ ...form, hint: '' });
          setForm((old) => ({ ...old, isDirty: true }));
        };
      }`,
    'an update that makes the earlier change again': `
      export function useForm() {
        const [form, setForm] = useState({});
        return () => {
          setForm({ ...form, step: 1 });
          setForm({ ...form, step: 2 });
        };
      }`,
    'a return to the old value after a wait': `
      export function useForm(save) {
        const [form, setForm] = useState({});
        return async () => {
          setForm({ ...form, isBusy: true });
          await save();
          setForm({ ...form, isSaved: true });
        };
      }`,
    'a listener whose effect lists the state, or only logs it': `
      export function useCount(send) {
        const [count, setCount] = useState(0);
        useEffect(() => {
          setInterval(() => send(count), 9);
        }, [count]);
        useEffect(() => {
          setInterval(() => console.log(count), 9);
        }, []);
        return setCount;
      }`,
    'a state that is never set': `
      export function useId(send) {
        const [id, setId] = useState(0);
        useEffect(() => {
          setInterval(() => send(id), 9);
        }, []);
      }`,
    'an effect that runs again with the new value': `
      export function useChoice(first, show) {
        const [choice, setChoice] = useState();
        useEffect(() => {
          setChoice(first);
          show(choice);
        }, [first, choice]);
      }`,
    'a rollback after a function that sets': `
      export function useName(save) {
        const [name, setName] = useState('');
        const apply = (next) => setName(next);
        return async (next) => {
          apply(next);
          if (!(await save(next))) setName(name);
        };
      }`,
  },
  fixed: {
    'two updates of one object': {
      before: '{"b":2}',
      after: '{"a":1,"b":2}',
      code: withReact(`
        function Form() {
          const [form, setForm] = React.useState({});
          const fill = () => {
            setForm({ ...form, a: 1 });
            setForm({ ...form, b: 2 });
          };
          return { form, fill };
        }
        React.render(Form).fill();
        log(React.render(Form).form);`),
    },
    'an update on each pass of a loop': {
      before: '["b"]',
      after: '["a","b"]',
      code: withReact(`
        function Tags() {
          const [tags, setTags] = React.useState([]);
          const add = (names) => {
            for (const name of names) setTags([...tags, name]);
          };
          return { tags, add };
        }
        React.render(Tags).add(['a', 'b']);
        log(React.render(Tags).tags);`),
    },
    'a listener that counts': {
      before: '1',
      after: '2',
      code: withReact(`
        const bus = new EventTarget();
        function Clicks() {
          const [count, setCount] = React.useState(0);
          React.useEffect(() => {
            bus.addEventListener('click', () => setCount(count + 1));
          }, []);
          return count;
        }
        React.render(Clicks);
        bus.dispatchEvent(new Event('click'));
        bus.dispatchEvent(new Event('click'));
        log(React.render(Clicks));`),
    },
    'a callback that is made once': `
      export function useCount() {
        const [count, setCount] = useState(0);
        return useCallback(() => setCount(count + 1), []);
      }`,
    'in TypeScript': {
      lang: 'ts',
      code: `
        declare const React: { useState<T>(start: T): [T, (next: T | ((old: T) => T)) => void] };
        export function useForm() {
          const [form, setForm] = React.useState<{ a?: number; mode?: 'on' }>({});
          return () => {
            setForm({ ...form, a: 1 });
            setForm({ ...form, mode: 'on' });
          };
        }`,
    },
  },
  suggested: {
    'an update that reads an event': `
      export function useForm() {
        const [form, setForm] = useState({});
        return (event) => {
          setForm({ ...form, isDirty: true });
          setForm({ ...form, name: event.currentTarget.value });
        };
      }`,
    'two steps of a counter': {
      before: '2',
      after: '3',
      code: withReact(`
        function Score() {
          const [score, setScore] = React.useState(0);
          const add = (points, bonus) => {
            setScore(score + points);
            setScore(score + bonus);
          };
          return { score, add };
        }
        React.render(Score).add(1, 2);
        log(React.render(Score).score);`),
    },
  },
  reported: {
    'an interval that reads through a function of the render': `
      export function useDraft(save) {
        const [draft, setDraft] = useState('');
        const flush = () => save(draft);
        useEffect(() => {
          const timer = setInterval(() => flush(), 9);
          return () => clearInterval(timer);
        }, []);
        return setDraft;
      }`,
    'a listener whose effect lists something else': `
      export function useDraft(id, save) {
        const [draft, setDraft] = useState('');
        useEffect(() => {
          window.addEventListener('blur', () => save(id, draft));
        }, [id]);
        return setDraft;
      }`,
    'a clean-up that sees the first value': `
      export function useDraft(save) {
        const [draft, setDraft] = useState('');
        useEffect(() => () => save(draft), []);
        return setDraft;
      }`,
    'a read after a function of the render that sets': `
      export function useSearch(find) {
        const [query, setQuery] = useState('');
        function apply(next) {
          setQuery(next);
        }
        return (text) => {
          apply(text);
          find(query);
        };
      }`,
    'a read two functions down': `
      export function useSearch(find) {
        const [query, setQuery] = useState('');
        const send = () => find(query);
        const refresh = () => {
          send();
        };
        return (text) => {
          setQuery(text);
          refresh();
        };
      }`,
  },
});
