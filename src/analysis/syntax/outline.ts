// The one walk over a file, which lists its nodes by type.

import type { TSESTree } from '@typescript-eslint/utils';
import { perFile } from '../context/answer-cache.js';
import type { File } from '../context/file.js';
import { keyOf, type Call, type ClassNode, type FunctionNode, type LoopStatement, type Node } from './ast.js';
import { childrenOf } from './children.js';

/** The nodes of a file that rules start from. Each list is in source order, with a node ahead of those inside it. */
interface Outline {
  readonly assignments: TSESTree.AssignmentExpression[];
  readonly binaries: TSESTree.BinaryExpression[];
  /** `if` and `?:`. */
  readonly branches: (TSESTree.ConditionalExpression | TSESTree.IfStatement)[];
  /** With and without `new`. */
  readonly calls: Call[];
  readonly classes: ClassNode[];
  readonly declarators: TSESTree.VariableDeclarator[];
  /** Defaults of parameters and in patterns. */
  readonly defaults: TSESTree.AssignmentPattern[];
  readonly functions: FunctionNode[];
  readonly imports: (TSESTree.ImportDeclaration | TSESTree.TSImportEqualsDeclaration)[];
  readonly jsxExpressions: TSESTree.JSXExpressionContainer[];
  readonly logicals: TSESTree.LogicalExpression[];
  readonly loops: LoopStatement[];
  /** `this`, `super` and `new.target`. */
  readonly receivers: Node[];
  readonly spreads: TSESTree.SpreadElement[];
  readonly statements: TSESTree.ExpressionStatement[];
  readonly tables: (TSESTree.ArrayExpression | TSESTree.ObjectExpression)[];
  readonly templates: TSESTree.TemplateLiteral[];
  readonly unaries: TSESTree.UnaryExpression[];
  readonly updates: TSESTree.UpdateExpression[];
  /** The keys for which the file defines a getter or setter. */
  readonly accessors: Set<string>;
  /** The names of the components that JSX renders. */
  readonly tags: Set<string>;
  hasPrototypes: boolean;
}

function addAll(file: File, outline: Outline, nodes: readonly (Node | null)[]): void {
  for (const node of nodes) if (node) add(file, outline, node);
}

/** The common types name their children, commonest first, which is several times as quick as asking for their keys. */
function add(file: File, outline: Outline, node: Node): void {
  switch (node.type) {
    case 'Identifier':
    case 'Literal':
    case 'JSXText':
      break;
    case 'MemberExpression':
      add(file, outline, node.object);
      if (node.computed) add(file, outline, node.property);
      else if (node.property.name === 'prototype') outline.hasPrototypes = true;
      break;
    case 'CallExpression':
    case 'NewExpression':
      outline.calls.push(node);
      add(file, outline, node.callee);
      addAll(file, outline, node.arguments);
      break;
    case 'Property':
      if (node.kind !== 'init') outline.accessors.add(keyOf(node));
      if (node.computed) add(file, outline, node.key);
      add(file, outline, node.value);
      break;
    case 'ExpressionStatement':
      outline.statements.push(node);
      add(file, outline, node.expression);
      break;
    case 'BlockStatement':
      addAll(file, outline, node.body);
      break;
    case 'ThisExpression':
      outline.receivers.push(node);
      break;
    case 'ImportDeclaration':
    case 'TSImportEqualsDeclaration':
      outline.imports.push(node);
      break;
    case 'VariableDeclaration':
      for (const declarator of node.declarations) {
        outline.declarators.push(declarator);
        add(file, outline, declarator.id);
        if (declarator.init) add(file, outline, declarator.init);
      }
      break;
    case 'BinaryExpression':
      outline.binaries.push(node);
      add(file, outline, node.left);
      add(file, outline, node.right);
      break;
    case 'AssignmentExpression':
      outline.assignments.push(node);
      add(file, outline, node.left);
      add(file, outline, node.right);
      break;
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
    case 'FunctionDeclaration':
      outline.functions.push(node);
      addAll(file, outline, node.params);
      add(file, outline, node.body);
      break;
    case 'IfStatement':
    case 'ConditionalExpression':
      outline.branches.push(node);
      add(file, outline, node.test);
      add(file, outline, node.consequent);
      if (node.alternate) add(file, outline, node.alternate);
      break;
    case 'ReturnStatement':
      if (node.argument) add(file, outline, node.argument);
      break;
    case 'ObjectExpression':
      outline.tables.push(node);
      addAll(file, outline, node.properties);
      break;
    case 'ArrayExpression':
      outline.tables.push(node);
      addAll(file, outline, node.elements);
      break;
    case 'LogicalExpression':
      outline.logicals.push(node);
      add(file, outline, node.left);
      add(file, outline, node.right);
      break;
    case 'UnaryExpression':
      outline.unaries.push(node);
      add(file, outline, node.argument);
      break;
    case 'JSXElement':
      if (node.openingElement.name.type === 'JSXIdentifier' && /^[^a-z]/.test(node.openingElement.name.name))
        outline.tags.add(node.openingElement.name.name);
      addAll(file, outline, node.openingElement.attributes);
      addAll(file, outline, node.children);
      break;
    case 'JSXAttribute':
      if (node.value) add(file, outline, node.value);
      break;
    case 'JSXExpressionContainer':
      outline.jsxExpressions.push(node);
      add(file, outline, node.expression);
      break;
    case 'ExportNamedDeclaration':
      if (node.declaration) add(file, outline, node.declaration);
      break;
    case 'AwaitExpression':
      add(file, outline, node.argument);
      break;
    case 'ChainExpression':
    case 'TSAsExpression':
    case 'TSNonNullExpression':
      add(file, outline, node.expression);
      break;
    default:
      addRare(file, outline, node);
  }
}

function addRare(file: File, outline: Outline, node: Node): void {
  switch (node.type) {
    // These hold no code that runs.

    case 'TemplateElement':
    case 'TSDeclareFunction':
    case 'TSEmptyBodyFunctionExpression':
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
    case 'TSTypeAnnotation':
    case 'TSTypeParameterDeclaration':
    case 'TSTypeParameterInstantiation':
      return;
    case 'MethodDefinition':
      if (node.kind === 'get' || node.kind === 'set') outline.accessors.add(keyOf(node));
      break;
    case 'TemplateLiteral':
      outline.templates.push(node);
      break;
    case 'UpdateExpression':
      outline.updates.push(node);
      break;
    case 'AssignmentPattern':
      outline.defaults.push(node);
      break;
    case 'SpreadElement':
      outline.spreads.push(node);
      break;

    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement':
    case 'WhileStatement':
    case 'DoWhileStatement':
      outline.loops.push(node);
      break;
    case 'Super':
    case 'MetaProperty':
      if (node.type === 'Super' || node.meta.name === 'new') outline.receivers.push(node);
      break;
    case 'ClassDeclaration':
    case 'ClassExpression':
      outline.classes.push(node);
      break;
    default:
  }
  addAll(file, outline, childrenOf(file, node));
}

/** The one walk over the file, which all rules share. A listener per rule and node would cost several times as much. */
export const outlineOf = perFile((file: File): Outline => {
  const outline: Outline = {
    assignments: [],
    binaries: [],
    branches: [],
    calls: [],
    classes: [],
    declarators: [],
    defaults: [],
    functions: [],
    imports: [],
    jsxExpressions: [],
    logicals: [],
    loops: [],
    receivers: [],
    spreads: [],
    statements: [],
    tables: [],
    templates: [],
    unaries: [],
    updates: [],
    accessors: new Set(),
    tags: new Set(),
    hasPrototypes: false,
  };
  add(file, outline, file.sourceCode.ast);
  return outline;
});
