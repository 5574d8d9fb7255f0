// The class of this file that a value is an instance of, or of a subclass of.

import type { File } from '../context/file.js';
import type { Node } from '../syntax/ast.js';
import { classNamedBy } from './annotations.js';
import { classesOf } from './class-index.js';
import type { ClassModel } from './class-model.js';
import { modelOf } from './known-values.js';
import { presentAmong, type Origin } from './origin-sets.js';
import { originsOf } from './origins.js';

function modelOfOrigin(file: File, origin: Origin): ClassModel | undefined {
  if (typeof origin === 'string') return undefined;
  if (origin.type === 'NewExpression') return modelOf(file, origin);
  const declaration = classNamedBy(file, origin);
  return declaration && classesOf(file).instanceSide.get(declaration);
}

/**
 * Like `modelOf`, but a written type or the callers in view may give the class too. The value may then be missing, or be of
 * a subclass, so this tells which methods it has, and not what a call of one does.
 */
export function apparentModelOf(file: File, node: Node): ClassModel | undefined {
  const known = modelOf(file, node);
  if (known) return known;
  const [first, ...others] = presentAmong(originsOf(file, node))?.map((origin) => modelOfOrigin(file, origin)) ?? [];
  return others.every((other) => other === first) ? first : undefined;
}
