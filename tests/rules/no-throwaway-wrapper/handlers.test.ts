import { testRule } from '../../support/rule-suite.js';

testRule('no-throwaway-wrapper', {
  quiet: {},
  reported: {
    'a wrapper that a listener only returns': `
      import { debounce } from 'lodash';
      window.addEventListener('resize', () => debounce(place, 9));`,
  },
  suggested: {
    'a wrapper whose handler renders again': {
      lang: 'jsx',
      code: `
        import { debounce } from 'lodash';
        import { useState } from 'react';
        export function Search() {
          const [text, setText] = useState('');
          const search = debounce(find, 9);
          const type = (event) => {
            setText(event.target.value);
            search(event.target.value);
          };
          return <input value={text} onChange={type} />;
        }`,
    },
  },
});
