import { MUTATING_NAMES } from '../../catalogues/last-names.js';
import { perFile } from '../context/answer-cache.js';
import type { File } from '../context/file.js';
import { propertyWritesByKey } from '../syntax/property-writes.js';
import { callsAmong } from './call-index.js';

/** A quick test of whether the file has any code in which `effectsOf` can find a mutation. Many have none. */
export const mayMutate = perFile(
  (file: File): boolean => propertyWritesByKey(file).size > 0 || callsAmong(file, MUTATING_NAMES).length > 0,
);
