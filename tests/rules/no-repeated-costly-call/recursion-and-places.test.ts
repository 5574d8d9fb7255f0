import { testRule } from '../../support/rule-suite.js';

testRule('no-repeated-costly-call', {
  quiet: {},
  fixed: {
    'a constant goes above the overloads of a default export': {
      lang: 'ts',
      code: `
        export default function label(value: number): string;
        export default function label(value: bigint): string;
        export default function label(value: number | bigint) {
          return new Intl.NumberFormat('en').format(value);
        }`,
    },
    'a constant goes below an export from another file': `
      import { round } from './numbers';
      export { parse } from './parse';
      export const isEven = (value) => value % 2 === 0;
      later(() => label(1));
      export function label(value) {
        return new Intl.NumberFormat('en').format(round(value));
      }`,
  },
  doubted: {
    'markup of an unknown framework, which may track what it reads': {
      lang: 'jsx',
      code: `
        export function Prices(props) {
          return (
            <ul>
              {props.rows.map((row) => (
                <li>{new Intl.NumberFormat(props.locale).format(row)}</li>
              ))}
            </ul>
          );
        }`,
    },
  },
  suggested: {
    'an equal call at every level of a recursion': {
      after: '8',
      code: `
        function power(n) {
          if (n === 0) return 1;
          return power(n - 1) + power(n - 1);
        }
        log(power(3));`,
    },
  },
});
