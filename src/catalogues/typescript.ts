import type { Kind } from './facts.js';
import { table } from './table.js';

export const KIND_OF_TYPE_SYNTAX = table<Kind>([
  ['TSStringKeyword TSTemplateLiteralType', 'string'],
  ['TSNumberKeyword', 'number'],
  ['TSBooleanKeyword TSTypePredicate', 'boolean'],
  ['TSBigIntKeyword TSSymbolKeyword', 'primitive'],
  ['TSUndefinedKeyword TSVoidKeyword', 'undefined'],
  ['TSNullKeyword', 'null'],
  ['TSArrayType TSTupleType', 'array'],
  ['TSFunctionType TSConstructorType', 'function'],
]);
