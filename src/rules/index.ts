import type { Rule } from '../create-rule.js';
import noCallbackArityMismatch from './no-callback-arity-mismatch/rule.js';
import noClassPerCall from './no-class-per-call/rule.js';
import noEagerDispatch from './no-eager-dispatch/rule.js';
import noFalsyDefault from './no-falsy-default/rule.js';
import noFaultyMemo from './no-faulty-memo/rule.js';
import noHardcodedClass from './no-hardcoded-class/rule.js';
import noInvokedCallback from './no-invoked-callback/rule.js';
import noLeakedCallback from './no-leaked-callback/rule.js';
import noLoopVariableCapture from './no-loop-variable-capture/rule.js';
import noLossyWrapper from './no-lossy-wrapper/rule.js';
import noLostThis from './no-lost-this/rule.js';
import noMissingAwait from './no-missing-await/rule.js';
import noMutableDefaultState from './no-mutable-default-state/rule.js';
import noPrematureOverrideCall from './no-premature-override-call/rule.js';
import noRepeatedCostlyCall from './no-repeated-costly-call/rule.js';
import noRepeatedSearch from './no-repeated-search/rule.js';
import noSelfReferentialRebind from './no-self-referential-rebind/rule.js';
import noSharedFill from './no-shared-fill/rule.js';
import noSharedPrototypeState from './no-shared-prototype-state/rule.js';
import noStaleState from './no-stale-state/rule.js';
import noThrowawayWrapper from './no-throwaway-wrapper/rule.js';
import noUnawaitedCallback from './no-unawaited-callback/rule.js';
import noUncalledFunction from './no-uncalled-function/rule.js';
import noUnremovableListener from './no-unremovable-listener/rule.js';
import noUnstableDefault from './no-unstable-default/rule.js';
import noVoidResult from './no-void-result/rule.js';

export const RULES: readonly Rule[] = [
  noCallbackArityMismatch,
  noClassPerCall,
  noEagerDispatch,
  noFalsyDefault,
  noFaultyMemo,
  noHardcodedClass,
  noInvokedCallback,
  noLeakedCallback,
  noLoopVariableCapture,
  noLossyWrapper,
  noLostThis,
  noMissingAwait,
  noMutableDefaultState,
  noPrematureOverrideCall,
  noRepeatedCostlyCall,
  noRepeatedSearch,
  noSelfReferentialRebind,
  noSharedFill,
  noSharedPrototypeState,
  noStaleState,
  noThrowawayWrapper,
  noUnawaitedCallback,
  noUncalledFunction,
  noUnremovableListener,
  noUnstableDefault,
  noVoidResult,
];
