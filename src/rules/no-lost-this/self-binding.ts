// Whether a class or a framework binds methods wholesale.

import type { TSESTree } from '@typescript-eslint/utils';
import { cached } from '../../analysis/context/answer-cache.js';
import type { File } from '../../analysis/context/file.js';
import { libraryName } from '../../analysis/scope/library-names.js';
import { wordsOf } from '../../analysis/scope/name-words.js';
import { ANY_KEY, calledBy, isCall, keyOf, lastName, methodCallOf, type Node } from '../../analysis/syntax/ast.js';
import { contentsOf } from '../../analysis/syntax/unit-steps.js';
import { descendantsOf, isHandedOver, lineageOf, type ClassModel } from '../../analysis/values/class-model.js';
import { selfMembersOf } from '../../analysis/values/self-uses.js';
import { SELF_BINDING_KEYS } from '../../catalogues/react.js';
import { VUE_CLASS_PACKAGES, VUE_MEMBERS } from '../../catalogues/vue.js';
import { AUTO_BINDERS } from '../../catalogues/words.js';

export function usesOneOf(file: File, unit: Node, keys: ReadonlySet<string>): boolean {
  return selfMembersOf(file, unit).some((member) => keys.has(keyOf(member)));
}

/** `autoBind(this)`, `bindHandlers.call(this, …)`, `this._bind('save')` or `this[key].bind(…)`. */
function isBinder(file: File, step: Node): boolean {
  if (!isCall(step)) return false;
  const name = lastName(calledBy(step)) ?? '';
  if (name === 'bind') return lastName(methodCallOf(step)?.receiver ?? step) === ANY_KEY;
  const namesWhatToBind = step.arguments.some(
    ({ type }) => type === 'ThisExpression' || type === 'ArrayExpression' || type === 'Literal',
  );
  return (
    AUTO_BINDERS.test(name) ||
    /auto-?bind/.test(libraryName(file, step.callee) ?? '') ||
    (namesWhatToBind && wordsOf(name).includes('bind'))
  );
}

/** The methods that a binder is told to bind, if it lists them all by name. */
function namesBoundBy(step: Node): unknown[] | undefined {
  const listed = isCall(step)
    ? step.arguments
        .filter(({ type }) => type !== 'ThisExpression')
        .flatMap((each) => (each.type === 'ArrayExpression' ? each.elements : [each]))
    : [];
  const isName = (each: Node | null): each is TSESTree.StringLiteral =>
    each?.type === 'Literal' && typeof each.value === 'string' && /^[\w$]+$/.test(each.value);
  const isList =
    listed.length > 0 && /^_*bind(?:All|Methods)?$/.test(lastName(isCall(step) ? step.callee : step) ?? '');
  return isList && listed.every(isName) ? listed.map(({ value }) => value) : undefined;
}

/** `Vue`, `Mixins(…)` or `@Component(…)`. */
function isFromVue(file: File, part: Node): boolean {
  const expression = part.type === 'Decorator' ? part.expression : part;
  const library = libraryName(file, isCall(expression) ? expression.callee : expression);
  return library === 'Vue' || VUE_CLASS_PACKAGES.has(library?.split('.')[0] ?? '');
}

/** Whether something binds a class's methods wholesale: a decorator, a helper like `autoBind`, or a loop over them. */
const bindsItself = cached(
  (file: File, model: ClassModel): boolean =>
    isHandedOver(model) ||
    [...lineageOf(model), ...descendantsOf(file, model)].some(({ node, units, members, form, extends: parent }) => {
      const isDecorated = decoratorsOf(node).some((decorator) =>
        /bind|bound/i.test(file.sourceCode.getText(decorator)),
      );
      return (
        isDecorated ||
        [parent, ...decoratorsOf(node)].some((part) => part && isFromVue(file, part)) ||
        (form === 'object' &&
          ([...SELF_BINDING_KEYS].some((key) => members.has(key)) ||
            units.some((unit) => usesOneOf(file, unit, VUE_MEMBERS)))) ||
        (form === 'extend' && parent !== undefined && lastName(parent) === 'Vue') ||
        units.some(
          (unit) =>
            contentsOf(file, unit).steps.some((step) => isBinder(file, step) && !namesBoundBy(step)) ||
            /\]\s*=[^;=]*\b(?:bind|proxy)\(/.test(unit === model.construct ? file.sourceCode.getText(unit) : ''),
        )
      );
    }),
);

// The default parser leaves `decorators` out.
export function decoratorsOf(node: Node): readonly Node[] {
  return ('decorators' in node ? node.decorators : undefined) ?? [];
}

const listedAsBound = cached((file: File, model: ClassModel): ReadonlySet<unknown> => {
  const units = [...lineageOf(model), ...descendantsOf(file, model)].flatMap((each) => each.units);
  return new Set(units.flatMap((unit) => contentsOf(file, unit).steps.flatMap((step) => namesBoundBy(step) ?? [])));
});

export function isBoundWholesale(file: File, model: ClassModel, key: string): boolean {
  return bindsItself(file, model) || listedAsBound(file, model).has(key);
}
