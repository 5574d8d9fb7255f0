import { testRule } from '../../support/rule-suite.js';

testRule('no-missing-await', {
  quiet: {
    'a pause that a test does without':
      "const sleep = (time) => new Promise((resolve) => setTimeout(resolve, time)); it('saves', () => { sleep(50); check(); });",
    'a loader that waits, and then sets a state': `
      import { useState } from 'react';
      export function useStats() {
        const [stats, setStats] = useState();
        const load = async () => {
          await new Promise((resolve) => setTimeout(resolve, 5));
          setStats(1);
        };
        return [stats, () => { load(); }];
      }`,
    'work that is only started, under a catch':
      'const refresh = async () => { await load(); }; export async function save() { try { await store(); refresh(); } catch { warn(); } }',
    'a chain that is started in passing':
      'let queue; export const add = (item) => (queue ??= Promise.resolve().then(flush) && []).push(item);',
    'one promise or another, in a list':
      'const load = async () => 1; export const all = (own) => Promise.all([(own && load()) || other()]);',
    'a branch that does not wait, beside one that does':
      'const ping = async () => 1; export async function tick(busy) { if (busy ? ping() : await ping()) start(); }',
  },
  suggested: {
    'a check that gives nothing when it passes':
      'async function check(user) { if (!user) return false; } export async function open(user) { if (check(user)) start(); }',
  },
  fixed: {
    'an await ahead of the negation': {
      has: 'if (!(await exists()))',
      code: 'const exists = async () => false; export async function open() { if (await !exists()) return 0; return 1; }',
    },
  },
});
