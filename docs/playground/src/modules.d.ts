// The modules that vite.config.ts supplies.

declare module 'virtual:examples' {
  export const EXAMPLES: readonly { rule: string; language: import('./state.ts').Language; code: string }[];
}

declare module 'typescript-estree-converter' {
  import type { TSESTree } from '@typescript-eslint/typescript-estree';
  import type { SourceFile } from 'typescript';

  export function astConverter(
    source: SourceFile,
    settings: Record<'comment' | 'loc' | 'range' | 'suppressDeprecatedPropertyWarnings' | 'tokens', boolean>,
    shouldPreserveNodeMaps: boolean,
  ): { estree: TSESTree.Program };
}
