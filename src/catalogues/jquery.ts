// jQuery, and the libraries that are written in its manner: Backbone and d3.

import type { Catalogue } from './facts.js';
import { names } from './table.js';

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

/** Methods that Backbone, Ember, Leaflet, jQuery UI and their like call from a class's constructor. */
export const INITIALIZERS = names('initialize preinitialize init _init _create setup');

/** Functions that return their argument with a fixed `this`: those of lodash, jQuery and Dojo. */
export const BINDERS = names('bind proxy hitch');
