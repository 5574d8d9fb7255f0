import { expect, it } from 'vitest';
import { ONE_PER_LEVEL, rulesOf, WITH_BAD_LEVEL, WITH_OPTIONS, WITHOUT_OPTIONS } from '../support/options.js';
import { configWith, projectWith } from '../support/project.js';

it('every rule reports when it is turned on by hand without options', () => {
  expect(rulesOf(projectWith(WITHOUT_OPTIONS.files).reports('src'))).toEqual(WITHOUT_OPTIONS.rules);
});

it('each level and each other option has its effect on a rule that is turned on by hand', () => {
  expect(projectWith(WITH_OPTIONS.files).reports('src')).toEqual(WITH_OPTIONS.reports);
});

it.each([
  ['recommended', "['error', { level: 'all' }]", 3],
  ['all', "['error', { level: 'recommended' }]", 1],
  // ESLint keeps the options of an earlier entry only where a later one gives none.
  ['strict', "'warn'", 2],
  ['strict', "['warn', { cheapResults: true }]", 1],
])('after the preset %s, the entry %s gives %i reports', (preset, entry, count) => {
  const rules = `{ rules: { 'function-handling/${ONE_PER_LEVEL.rule}': ${entry} } }`;
  const project = projectWith({
    'eslint.config.js': configWith(`functionHandling.configs.${preset}, ${rules}`),
    'app.js': ONE_PER_LEVEL.code,
  });
  expect(project.reports('app.js')).toHaveLength(count);
});

it('an unknown level stops the run, and the error names the rule and the value', () => {
  expect(projectWith(WITH_BAD_LEVEL.files).eslint(['app.js'])).toMatchObject({
    status: 2,
    output: expect.stringMatching(WITH_BAD_LEVEL.error),
  });
});
