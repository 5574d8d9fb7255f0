import { format, resolveConfig } from 'prettier';
import plugin from './dist/index.js';

// The generator marks a rule by `meta.fixable`, which every rule with a suggestion has for the sake of `unsafeFixes`.
// It reads this same instance of the plugin, so the mark is left to the rules that a plain `--fix` applies.
for (const { meta } of Object.values(plugin.rules)) if (!meta.docs.hasAutofix) delete meta.fixable;

export default {
  configEmoji: [
    ['recommended', '✅'],
    ['strict', '🔒'],
    ['all', '🌐'],
  ],
  // These hold the same rules as the plain presets.
  ignoreConfig: Object.keys(plugin.configs).filter((name) => name.endsWith('-type-checked')),
  ruleDocTitleFormat: 'name',
  ruleListColumns: ['name', 'description', 'configsError', 'configsWarn', 'fixable', 'hasSuggestions'],
  ruleDocNotices: ['description', 'configs', 'deprecated', 'fixable', 'hasSuggestions'],
  postprocess: async (content, path) => format(content, { ...(await resolveConfig(path)), parser: 'markdown' }),
};
