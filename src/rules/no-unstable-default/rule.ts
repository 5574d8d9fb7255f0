import { isSameReference, variableOf } from '../../analysis/scope/variables.js';
import { lastName, type Node } from '../../analysis/syntax/ast.js';
import { isCompiled } from '../../analysis/values/components.js';
import { effectsInFile, statesOf } from '../../analysis/values/react-state.js';
import { createRule } from '../../create-rule.js';
import { hoistDefault } from './hoist-default.js';
import { mayHoldOff, needOf, triggersOf, unstableValueOf } from './unstable-values.js';

export default createRule({
  name: 'no-unstable-default',
  type: 'problem',
  description: 'Disallow defaults that are new on every render, and so run an effect again and again',
  hasAutofix: true,
  kinds: {
    unstableDefault: {
      level: 'recommended',
      message:
        'This default is a new object on every render. While `{{name}}` is missing, the effect{{atLine}} runs after each render, and {{harm}}. Use one constant.',
    },
    mayBeUsed: {
      level: 'all',
      message:
        'This default is a new object on every render. If `{{name}}` is ever missing, the effect{{atLine}} runs after each render, and {{harm}}. Use one constant.',
    },
    unstableDependency: {
      level: 'strict',
      message:
        '`{{name}}` is new on every render, so the effect{{atLine}} runs after each one, and {{harm}}. Keep it in `useMemo` or `useCallback`.',
    },
    ownUpdate: {
      level: 'recommended',
      message:
        'The effect depends on `{{name}}`, and always sets it to a new object{{atLine}}, so it runs without end. Use an updater, and drop the dependency.',
    },
  },
  labels: { repair: 'Use one constant. Check that nothing changes it.' },
  check({ file, report }) {
    const seen = new Set<Node>();
    for (const effect of effectsInFile(file)) {
      if (isCompiled(file, effect.render)) continue;
      for (const dependency of effect.dependencies ?? []) {
        const name = lastName(dependency) ?? '';
        const own = statesOf(file).find(({ value }) => value === variableOf(file, dependency));
        const unstable = own ? undefined : unstableValueOf(file, dependency, effect.render);
        if (unstable ? seen.has(unstable.value) : !own) continue;
        const triggers = triggersOf(file, effect, dependency).filter(
          ({ conditions }) => !conditions.some((each) => mayHoldOff(file, each, dependency, effect)),
        );
        const sure = triggers.filter(({ conditions }) =>
          conditions.every(({ test }) => isSameReference(file, test, dependency)),
        );
        const update =
          own &&
          sure.find(
            ({ state, call }) =>
              state === own && !call.arguments.some((next) => isSameReference(file, next, dependency)),
          );
        if (update) report({ node: dependency, messageId: 'ownUpdate', data: { name }, other: update.call });
        const trigger = sure[0] ?? triggers[0];
        if (!unstable || !trigger) continue;
        const { value, isDefault } = unstable;
        const need = isDefault ? needOf(file, value, effect.render) : 'used';
        if (need === 'never') continue;
        seen.add(value);
        report({
          node: isDefault ? value : dependency,
          messageId: !isDefault
            ? 'unstableDependency'
            : sure.length > 0 && need === 'used'
              ? 'unstableDefault'
              : 'mayBeUsed',
          data: {
            name,
            harm: trigger.state
              ? `sets \`${trigger.state.value.name}\`, which renders again`
              : 'sends its request again',
          },
          other: effect.call,
          repair: isDefault ? hoistDefault(file, value, dependency, effect) : undefined,
        });
      }
    }
  },
});
