import { format, resolveConfig } from 'prettier';

export default {
  configEmoji: [
    ['recommended', '✅'],
    ['strict', '🔒'],
  ],
  // These hold the same rules as the plain presets.
  ignoreConfig: ['recommended-type-checked', 'strict-type-checked'],
  ruleDocTitleFormat: 'name',
  ruleListColumns: ['name', 'description', 'configsError', 'configsWarn'],
  // Every rule with a suggestion is fixable under `unsafeFixes`, so those two marks would tell nothing.
  ruleDocNotices: ['description', 'configs', 'deprecated'],
  postprocess: async (content, path) => format(content, { ...(await resolveConfig(path)), parser: 'markdown' }),
};
