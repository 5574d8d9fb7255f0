import { testRule } from '../../support/rule-suite.js';

const component = (selector: string, stream: string) => ({
  lang: 'tsx' as const,
  code: `
    import { Component } from '@angular/core';
    @Component({ selector: '${selector}' })
    export class Badge {
      constructor(private store: Store) {
        ${stream}.subscribe((count) => show(count));
      }
    }`,
});

testRule('no-leaked-callback', {
  quiet: {
    'the root of the page': component('app-root', 'this.store.select(countOf)'),
    'a selection that ends': component('app-badge', 'this.store.select(countOf).pipe(take(1))'),
  },
  reported: {
    "a selection of a store's state": component('app-badge', 'this.store.select(countOf)'),
    'an arrow too many, which makes the set-up the clean-up': `
      import { onMount } from 'svelte';
      onMount(() => () => {
        window.addEventListener('message', receive);
        return () => window.removeEventListener('message', receive);
      });`,
  },
});
