import type { File } from '../context/file.js';
import { callsListed } from '../scope/library-names.js';
import { isFunction, unwrap, type Call, type FunctionNode } from '../syntax/ast.js';
import { calleeOf, possibleCalleesOf } from '../values/known-values.js';
import { costlyBuiltInOf, type BuiltInCost } from './costly-built-ins.js';
import { mayBePureAndCostly } from './purity-screen.js';
import { activityOf, isPure } from './side-effects.js';

export type Cost = BuiltInCost | { readonly kind: 'helper'; readonly fn: FunctionNode } | { readonly kind: 'listed' };

export function costOf(file: File, call: Call, listed: readonly string[]): Cost | undefined {
  if (callsListed(file, call, listed)) return { kind: 'listed' };
  const mayBeHelper =
    call.type === 'CallExpression' && possibleCalleesOf(file, call).some((each) => mayBePureAndCostly(file, each));
  const fn = mayBeHelper && !isFunction(unwrap(call.callee)) ? calleeOf(file, call) : undefined;
  if (!fn) {
    const builtIn = costlyBuiltInOf(file, call);
    return builtIn && !calleeOf(file, call) ? builtIn : undefined;
  }
  const activity = activityOf(file, fn);
  return activity.traits.has('costly') && isPure(activity) ? { kind: 'helper', fn } : undefined;
}
