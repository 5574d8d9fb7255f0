import type fc from 'fast-check';
import type { Scenario } from '../scenario.js';
import {
  arityMismatches,
  invokedCallbacks,
  lossyWrappers,
  lostReceivers,
  selfRebinds,
  statefulCalls,
  uncalledFunctions,
} from './calls.js';
import { eagerStarts, eventHandlers, leakingEffects, lostUpdates, unstableDefaults } from './components.js';
import { comparators, costlyCalls, formatters, moduleHelpers, wholeArrayWork } from './costly-calls.js';
import {
  repeatedSearches,
  sequentialWork,
  staleStates,
  testedPromises,
  typedSearches,
  unawaitedCallbacks,
} from './later-work.js';
import { detachedListeners, unremovableListeners, unremovableMethods } from './listeners.js';
import { loopCaptures, outerVariables } from './loop-captures.js';
import { meantCaptures, meantDefaults, meantIndexes } from './meant.js';
import { earlyCleanUps, misusedPromises } from './missing-awaits.js';
import { castTargets, namedTemplates, rowTemplates, sharedDefaults } from './shared-defaults.js';
import {
  classesPerCall,
  eagerDispatches,
  falsyDefaults,
  faultyMemos,
  prototypeStates,
  sentinelDefaults,
  sharedFills,
} from './state.js';
import { typedHelpers, typedMerges, typedPrograms, typedRepairs } from './typed.js';

type ByRule = Record<string, Record<string, fc.Arbitrary<Scenario>>>;

/** The generators of each rule that has an autofix. Each is checked alone, so that none can hide that another gets no fix. */
export const GENERATORS: ByRule = {
  'no-loop-variable-capture': { loopCaptures, outerVariables },
  'no-mutable-default-state': { sharedDefaults, namedTemplates, rowTemplates, castTargets },
  'no-repeated-costly-call': { costlyCalls, comparators, formatters, moduleHelpers, wholeArrayWork, eagerStarts },
  'no-invoked-callback': { invokedCallbacks, statefulCalls },
  'no-uncalled-function': { uncalledFunctions },
  'no-callback-arity-mismatch': { arityMismatches, eventHandlers },
  'no-lost-this': { lostReceivers, detachedListeners },
  'no-unremovable-listener': { unremovableListeners, unremovableMethods },
  'no-self-referential-rebind': { selfRebinds },
  'no-shared-fill': { sharedFills },
  'no-falsy-default': { falsyDefaults },
  'no-faulty-memo': { faultyMemos },
  'no-repeated-search': { repeatedSearches, typedSearches },
  'no-unawaited-callback': { unawaitedCallbacks, sequentialWork },
  'no-missing-await': { testedPromises, misusedPromises, earlyCleanUps },
  'no-leaked-callback': { leakingEffects },
  'no-unstable-default': { unstableDefaults },
  'no-stale-state': { lostUpdates },
};

/** Generators for repairs that are only suggested. Their programs do have the fault, so `unsafeFixes` must give the twin. */
const SUGGESTION_GENERATORS: ByRule = {
  'no-lossy-wrapper': { lossyWrappers },
  'no-shared-prototype-state': { prototypeStates },
  'no-eager-dispatch': { eagerDispatches },
  'no-class-per-call': { classesPerCall },
  'no-stale-state': { staleStates },
};

/** Programs that have a rule's pattern, and that its repair would change for the worse. */
const MEANT_GENERATORS: ByRule = {
  'no-loop-variable-capture': { meantCaptures },
  'no-mutable-default-state': { meantDefaults },

  'no-callback-arity-mismatch': { meantIndexes },
  'no-falsy-default': { sentinelDefaults },
};

function formsOf(table: ByRule) {
  return Object.entries(table).flatMap(([rule, generators]) =>
    Object.entries(generators).map(([name, generator]) => ({ rule, name, generator })),
  );
}

export const FORMS = [...formsOf(GENERATORS), ...formsOf(SUGGESTION_GENERATORS)];
export const MEANT_FORMS = formsOf(MEANT_GENERATORS);
export const AUTOFIXED = [...formsOf(GENERATORS), ...MEANT_FORMS].map(({ generator }) => generator);
export const TYPED_GENERATORS = { typedPrograms, typedHelpers, typedMerges, typedRepairs };
