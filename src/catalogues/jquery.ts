// jQuery, and the libraries that are written in its manner: Backbone and d3.

import type { Catalogue } from './facts.js';

export const JQUERY: Catalogue = {
  conventionalNames: [['$ jQuery', 'jquery']],
  merges: [['jquery.extend', { deep: false }]],
  iterationMethods: 'each grep',
  stoppingResults: [['each', false]],
  evaluatingMethods: 'attr style css classed property prop text html val',
  addsListener: 'on',
  removesListener: 'off',
  inheritedMembers: 'trigger',
};
