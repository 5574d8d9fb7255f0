import { testRule } from '../../support/rule-suite.js';

testRule('no-shared-fill', {
  quiet: {},
  doubted: {
    'rows to show while loading': `export const placeholders = () => Array(5).fill({ title: 'Loading' });`,
    'empty rows in a component': {
      lang: 'jsx',
      code: `
        export function Orders() {
          return <Table rows={Array(5).fill({})} />;
        }`,
    },
  },
  fixed: {
    'empty lists that leave the function': `export const buckets = (count) => Array(count).fill([]);`,
  },
});
