import fc from 'fast-check';
import type { Scenario } from '../scenario.js';
import { arityMismatches, invokedCallbacks, lossyWrappers, lostReceivers, selfRebinds } from './calls.js';
import { costlyCalls } from './costly-calls.js';
import { repeatedSearches, staleStates, unawaitedCallbacks } from './later-work.js';
import { loopCaptures } from './loop-captures.js';
import { meantCaptures, meantDefaults, meantIndexes } from './meant.js';
import { sharedDefaults } from './shared-defaults.js';
import { classesPerCall, eagerDispatches, falsyDefaults, faultyMemos, prototypeStates, sharedFills } from './state.js';

function mostly(faulty: fc.Arbitrary<Scenario>, meant: fc.Arbitrary<Scenario>) {
  return fc.oneof({ arbitrary: faulty, weight: 4 }, { arbitrary: meant, weight: 1 });
}

/** One generator for each rule that has an autofix. */
export const GENERATORS = {
  'no-loop-variable-capture': mostly(loopCaptures, meantCaptures),
  'no-mutable-default-state': mostly(sharedDefaults, meantDefaults),
  'no-repeated-costly-call': costlyCalls,
  'no-invoked-callback': invokedCallbacks,
  'no-callback-arity-mismatch': mostly(arityMismatches, meantIndexes),
  'no-lost-this': lostReceivers,
  'no-self-referential-rebind': selfRebinds,
  'no-shared-fill': sharedFills,
  'no-falsy-default': falsyDefaults,
  'no-faulty-memo': faultyMemos,
  'no-repeated-search': repeatedSearches,
};

/** Generators for rules that only suggest. Their programs do have the fault, so `unsafeFixes` must give the twin. */
export const SUGGESTION_GENERATORS = {
  'no-lossy-wrapper': lossyWrappers,
  'no-shared-prototype-state': prototypeStates,
  'no-eager-dispatch': eagerDispatches,
  'no-class-per-call': classesPerCall,
  'no-unawaited-callback': unawaitedCallbacks,
  'no-stale-state': staleStates,
};
