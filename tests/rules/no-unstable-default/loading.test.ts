import { testRule } from '../../support/rule-suite.js';

testRule('no-unstable-default', {
  quiet: {
    'a prop that its type requires': {
      lang: 'tsx',
      code: `
        import { useEffect, useState } from 'react';
        export function List({ items = [] }: { items: string[] }) {
          const [sorted, setSorted] = useState<string[]>([]);
          useEffect(() => setSorted([...items].sort()), [items]);
          return <p>{sorted}</p>;
        }`,
    },
  },
  fixed: {
    'the result of a query that is still loading': `
      import { useEffect, useState } from 'react';
      export function useSortedTags() {
        const { data: tags = [] } = useTags();
        const [sorted, setSorted] = useState([]);
        useEffect(() => setSorted([...tags].sort()), [tags]);
        return sorted;
      }`,
    "a hook's parameter that a caller leaves out": `
      import { useEffect } from 'react';
      function useVisit(query = {}) {
        useEffect(() => {
          fetch('/visit?' + new URLSearchParams(query));
        }, [query]);
      }
      export const useHome = () => useVisit();`,
  },
});
