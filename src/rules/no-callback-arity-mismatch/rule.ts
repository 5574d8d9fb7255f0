import { parametersBehind } from '../../analysis/behaviour/signatures.js';
import type { File } from '../../analysis/context/file.js';
import { libraryName } from '../../analysis/scope/library-names.js';
import { hasWord } from '../../analysis/scope/name-words.js';
import { callWith, isPlainPath, lastName, lastNameNode, wrapped, type Node } from '../../analysis/syntax/ast.js';
import { slotCandidatesOf, slotOf } from '../../analysis/values/callback-slots.js';
import { isOfKindIfPresent, mayBeArray } from '../../analysis/values/kinds.js';
import { INDEX_MISTAKERS, LIBRARY_FUNCTIONS } from '../../catalogues/index.js';
import { INDEX_WORDS } from '../../catalogues/words.js';
import { createRule } from '../../create-rule.js';
import { passOnlyElement } from '../../fixes/lambdas.js';

/** The parameter that gets the index without being meant for it. */
function parameterHitByIndex(file: File, callback: Node, indexAt: number): string | undefined {
  const builtIn = INDEX_MISTAKERS.get(libraryName(file, callback) ?? '');
  if (builtIn) return indexAt === 1 || builtIn.startsWith('...') ? builtIn : undefined;
  const parameters = parametersBehind(file, callback) ?? [];
  // A function that needs the array as well is written for this very signature.
  if (parameters.slice(indexAt + 1).some(({ name, isOptional, isRest }) => name && !isOptional && !isRest))
    return undefined;
  const parameter = parameters.slice(0, indexAt + 1).find(({ isRest }, index) => isRest || index === indexAt);
  if (!parameter?.name || !(parameter.isOptional || parameter.isRest) || hasWord(parameter.name, INDEX_WORDS))
    return undefined;
  return parameter.isRest ? `...${parameter.name}` : parameter.name;
}

/** A function of the program may want the index, and `console.log` prints it. To the other built-ins it is never of use. */
function isHarmedByIndex(file: File, callback: Node): boolean {
  const name = libraryName(file, callback) ?? '';
  return INDEX_MISTAKERS.has(name) && LIBRARY_FUNCTIONS.get(name)?.effect === undefined;
}

export default createRule({
  name: 'no-callback-arity-mismatch',
  type: 'problem',
  description: 'Disallow callbacks that take the index of an iteration as something else',
  hasAutofix: true,
  kinds: {
    getsIndex: {
      level: 'recommended',
      message:
        '`{{method}}` also passes the index, which `{{name}}` takes as `{{parameter}}`. Wrap it in a function that passes on only the element.',
    },
  },
  labels: {
    repair: 'Pass on only the element. Check that `{{parameter}}` is not meant to get the index.',
  },
  check({ file, report }) {
    for (const candidate of slotCandidatesOf(file)) {
      const slot = callWith(candidate) && isPlainPath(candidate) ? slotOf(file, candidate) : undefined;
      if (slot?.kind !== 'iteration' || slot.indexAt === undefined) continue;
      const callback = wrapped(candidate);
      const parameter = parameterHitByIndex(file, callback, slot.indexAt);
      if (!parameter) continue;
      const method = lastName(slot.call.callee) ?? '';
      const isArray = slot.isKnown || isOfKindIfPresent(file, slot.receiver, 'array');
      if (!isArray && !mayBeArray(file, slot.receiver)) continue;
      const edits = slot.hasThisArgument ? undefined : passOnlyElement(file, callback, slot.indexAt);
      report({
        node: lastNameNode(callback),
        messageId: 'getsIndex',
        data: { method, name: lastName(callback) ?? '', parameter },
        repair: edits && {
          edits,
          isSafe: isArray && isHarmedByIndex(file, callback),
          defers: [callback],
        },
      });
    }
  },
});
