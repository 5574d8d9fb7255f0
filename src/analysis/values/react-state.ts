// The state that a React component keeps with `useState`.

import { STATE_HOOKS } from '../../catalogues/react.js';
import { perFile } from '../context/answer-cache.js';
import type { File } from '../context/file.js';
import { variableOf, type Variable } from '../scope/variables.js';
import { functionOf } from '../syntax/ancestors.js';
import type { FunctionNode } from '../syntax/ast.js';
import { useOf } from '../syntax/uses.js';
import { callsAmong } from './call-index.js';
import { rendersAgain } from './components.js';

export interface State {
  readonly value: Variable;
  readonly setter: Variable;
  readonly render: FunctionNode;
}

export const statesOf = perFile((file: File): State[] =>
  callsAmong(file, STATE_HOOKS).flatMap((call) => {
    const use = useOf(call);
    const render = functionOf(file, call);
    const [value, setter] =
      use.kind === 'bound' && use.target.type === 'ArrayPattern'
        ? use.target.elements.map((name) => name && variableOf(file, name))
        : [];
    return value && setter && render && rendersAgain(file) ? [{ value, setter, render }] : [];
  }),
);
