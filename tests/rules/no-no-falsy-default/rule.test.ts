import { testRule } from '../../support/rule-suite.js';

testRule('no-no-falsy-default', {
  quiet: {
    'a parameter of a URL is a text': `export const linkOf = (searchParams) => \`?new=\${searchParams.get('link') || true}\`;`,
  },
});
