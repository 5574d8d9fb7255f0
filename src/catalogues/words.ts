// The one list of words. Only a name's last word is looked up, and only where the code fits a mistake and a purpose alike.

import { table } from './table.js';

export type Purpose = 'index' | 'iteration' | 'sequence' | 'settings' | 'shared' | 'stream' | 'template';

export const LAST_WORDS = table<Purpose>([
  ['default empty fallback initial template', 'template'],
  ['config configuration flag header opt option param pref preference prop setting style theme', 'settings'],
  ['cache pool queue registry scratch store temp tmp', 'shared'],
  ['counter id next seq', 'sequence'],
  ['i idx index j key position', 'index'],
  ['each every filter reduce some traverse visit walk', 'iteration'],
  ['cursor iterator observable stream', 'stream'],
]);
