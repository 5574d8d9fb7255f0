import { testRule } from '../../support/rule-suite.js';

testRule('no-callback-arity-mismatch', {
  quiet: {
    'a custom component': {
      lang: 'jsx',
      code: `
        const save = (isDraft = false) => send(isDraft);
        export const view = <Editor onSave={save} />;`,
    },
    'parameters that are required, unread, on anyway, or meant for the event': {
      lang: 'jsx',
      code: `
        const open = (id) => send(id);
        const close = (reason = '') => send();
        const save = (isLoud = true) => send(isLoud);
        const pick = (id = 0) => send(typeof id === 'number' ? id : 0);
        const submit = (event = null) => event?.preventDefault();
        export const view = <a onClick={open} onBlur={close} onFocus={save} onKeyUp={pick} onSubmit={submit} />;`,
    },
    'an emitter, which passes its own values': `
      const save = (isDraft = false) => send(isDraft);
      emitter.on('save', save);`,
  },
  fixed: {
    'a default that is a flag': {
      lang: 'jsx',
      has: 'onClick={() => save()}',
      code: `
        const save = (isDraft = false) => send(isDraft ? 'draft' : 'final');
        export const view = <button onClick={save} />;`,
    },
  },
  suggested: {
    'a listener': {
      before: 'object',
      after: 'number',
      code: `
        const describe = (value) => typeof value;
        function load(page = 1) {
          log(describe(page));
        }
        const button = new EventTarget();
        button.addEventListener('click', load);
        button.dispatchEvent(new Event('click'));`,
    },
    'another caller shows what the parameter is': `
      function load(page = null) {
        send(page);
      }
      load(2);
      button.onclick = load;`,
    'an annotated parameter that is passed on, through useCallback': {
      lang: 'tsx',
      code: `
        export function Pager() {
          const load = useCallback((page?: number) => send(page), []);
          return <button onClick={load} />;
        }`,
    },
  },
});
