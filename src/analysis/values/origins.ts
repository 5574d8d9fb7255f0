// Every place that the value of an expression can come from.

import { recursive } from '../context/answer-cache.js';
import type { File } from '../context/file.js';
import { isWrapper, type Node } from '../syntax/ast.js';
import { isCast } from './annotations.js';
import { callOrigins, resultOrigins } from './call-origins.js';
import { kindOfOrigin, kindsOfOrigins } from './kinds.js';
import { calleeOf } from './known-values.js';
import { eitherOf, OR_NO_ORIGIN, presentAmong, unionOf, type Origin, type Origins } from './origin-sets.js';
import { memberOrigins } from './part-origins.js';
import { identifierOrigins } from './variable-origins.js';

export function sumKind(file: File, left: Node, right: Node): Origin {
  const kinds = [left, right].map((side) => originsOf(file, side)?.map((origin) => kindOfOrigin(file, origin)));
  if (kinds.some((side) => side?.length && side.every((kind) => kind === 'string'))) return 'string';
  return kinds.every((side) => side?.every((kind) => kind === 'number')) ? 'number' : 'primitive';
}

function computeOrigins(file: File, node: Node): Origins {
  if (node.type === 'TSNonNullExpression') return presentAmong(originsOf(file, node.expression));
  if (isWrapper(node)) {
    const origins = originsOf(file, node.expression);
    // A cast proves nothing, but it does say that the value has other parts than those in view.
    return isCast(node) ? kindsOfOrigins(file, origins) : origins;
  }
  switch (node.type) {
    case 'Identifier':
      return identifierOrigins(file, node);
    case 'MemberExpression':
      return memberOrigins(file, node);
    case 'CallExpression':
    case 'NewExpression':
      return callOrigins(file, node);
    case 'AwaitExpression': {
      const fn = node.argument.type === 'CallExpression' ? calleeOf(file, node.argument) : undefined;
      const origins = fn?.async && !fn.generator ? resultOrigins(file, fn) : undefined;
      return origins?.some((origin) => kindOfOrigin(file, origin) === 'promise') ? undefined : origins;
    }
    case 'ConditionalExpression':
      return eitherOf(originsOf(file, node.consequent), originsOf(file, node.alternate));
    case 'LogicalExpression':
      return eitherOf(
        node.operator === '&&' ? originsOf(file, node.left) : presentAmong(originsOf(file, node.left)),
        originsOf(file, node.right),
      );
    case 'SequenceExpression':
      return unionOf(node.expressions.slice(-1), (last) => originsOf(file, last));
    case 'AssignmentExpression':
      return node.operator === '=' ? originsOf(file, node.right) : presentAmong(originsOf(file, node.left));
    case 'BinaryExpression':
      if (node.operator === '+') return [sumKind(file, node.left, node.right)];
      return [/^(?:[=!]==?|[<>]=?|in|instanceof)$/.test(node.operator) ? 'boolean' : 'number'];
    case 'UnaryExpression':
      if (node.operator === 'void') return ['undefined'];
      return [
        node.operator === 'typeof'
          ? 'string'
          : node.operator === '!' || node.operator === 'delete'
            ? 'boolean'
            : 'number',
      ];
    case 'UpdateExpression':
      return ['number'];
    case 'TemplateLiteral':
    case 'ArrayExpression':
    case 'ObjectExpression':
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
    case 'ClassExpression':
    case 'JSXElement':
    case 'JSXFragment':
      return [node];
    default:
      return undefined;
  }
}

const originsOfCompound = recursive(computeOrigins, OR_NO_ORIGIN);

/** Where the value of an expression can come from: literals, constructors, annotations, or every caller in view. */
export function originsOf(file: File, node: Node): Origins {
  return node.type === 'Literal' ? [node] : originsOfCompound(file, node);
}
