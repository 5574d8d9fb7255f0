import type { Catalogue } from './facts.js';
import { names } from './table.js';

const INSTANCE_MEMBERS = '$nextTick $emit $refs $set $watch $parent $props $slots $attrs $store $router $createElement';

export const VUE: Catalogue = {
  holders: [
    ['ref shallowRef', 'value', 'vue.'],
    ['reactive shallowReactive', '', 'vue.'],
  ],
  addsListener: '$on $once',
  removesListener: '$off',
  inheritedMembers: INSTANCE_MEMBERS,
  lifetimes: {
    mountHooks: 'onMounted onBeforeMount',
    mountMethods: 'mounted created beforeMount',

    unmountMethods: 'unmounted beforeUnmount destroyed beforeDestroy',
  },
};

/** What a Vue instance has. Vue binds the methods of an object that it is given. */
export const VUE_MEMBERS = names(INSTANCE_MEMBERS);

/** Options that mark an object literal as a Vue component. Its `this` is the instance, on which `data` is no function. */
export const VUE_OPTIONS = names('methods computed watch props mixins');

/** Keys under which a framework takes functions that are named after properties, as Vue's `computed` and `watch` do. */
export const ACCESSOR_GROUPS = names('computed getters watch');

/** Packages whose base classes and decorators make a class a Vue component. */
export const VUE_CLASS_PACKAGES = names(
  'vue vue-class-component vue-property-decorator vue-facing-decorator nuxt-property-decorator',
);

/** The packages and scopes of frameworks whose components and `use…` functions run once, and not on every update. */
export const RUN_ONCE_FRAMEWORKS = names(
  'vue @vue @vueuse vue-router pinia nuxt #imports #app solid-js @solidjs @solid-primitives svelte @sveltejs @builder.io/qwik @qwik.dev',
);

/** Calls that the compiler lifts out of `<script setup>`, away from its variables. */
export const VUE_MACROS = names(
  'defineProps withDefaults defineEmits defineModel defineOptions definePage definePageMeta',
);

/** Members of a component that lead to something which is older than it. */
export const LASTING_MEMBERS = names('$root $parent $store $router $bus');
