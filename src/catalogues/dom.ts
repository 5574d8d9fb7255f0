// The DOM, and the web APIs that browsers share with other hosts.

import type { Catalogue } from './facts.js';
import { membersOf, names } from './table.js';

export const DOM: Catalogue = {
  globalObjects: 'window self',
  statelessGlobals: 'structuredClone URL',
  functions: [
    ['structuredClone', { reach: 'everything' }],
    ['URL', { reach: 'value', returns: 'instance' }],
    ['performance.now', { reach: 'value', returns: 'number', effect: 'volatile' }],
    ['crypto.randomUUID', { reach: 'value', returns: 'primitive', effect: 'volatile' }],
    [
      'log info warn error debug trace dir table',
      { reach: 'everything', returns: 'undefined', effect: 'output' },
      'console.',
    ],
    ['alert clearTimeout clearInterval', { reach: 'value', returns: 'undefined', effect: 'output' }],
    [
      'localStorage.setItem localStorage.removeItem sessionStorage.setItem sessionStorage.removeItem',
      { reach: 'value', returns: 'undefined', effect: 'output' },
    ],
    ['fetch', { reach: 'everything', returns: 'promise', effect: 'output' }],
  ],
  costlyFunctions: [['structuredClone', { noun: 'clone', needs: 'argument' }]],
  schedulers: 'setTimeout setInterval queueMicrotask requestAnimationFrame requestIdleCallback',
  addsListener: 'addEventListener',
  removesListener: 'removeEventListener',
  indexMistakers: [
    ['structuredClone', 'options'],
    ['log info warn error', '...values', 'console.'],
  ],
  valueLikeFunctions: 'performance.now',
  asynchronousFunctions: `fetch createImageBitmap navigator.clipboard.readText navigator.mediaDevices.getUserMedia ${membersOf('crypto.subtle', 'digest encrypt decrypt sign verify importKey exportKey generateKey')}`,
};

/** The events for which DOM objects have a property `on…`, alone or in families. */
const EVENTS =
  names(`abort auxclick blur cancel canplay canplaythrough change click close complete connect contextmenu copy cut dataavailable
  datachannel dblclick drag drop emptied end ended error focus icecandidate input invalid load loadeddata loadedmetadata message
  messageerror negotiationneeded offline online open paste pause play playing popstate progress rejectionhandled reset resize result
  scroll search seeked seeking select stalled start stop storage submit success suspend timeout timeupdate toggle track
  unhandledrejection unload upgradeneeded waiting wheel blocked
  (?:key|mouse|pointer|touch|drag|animation|transition|before|after|page|device|composition|focus|fullscreen)[a-z]+
  [a-z]+(?:change|changed|start|end)`);

/** Properties of DOM objects that hold an event's handler. */
export const HANDLER_PROPERTY = new RegExp(`^on(?:${[...EVENTS].join('|')})$`);

/** Properties that only a DOM element is likely to have. */
export const ELEMENT_PROPERTIES =
  names(`scrollTop scrollHeight clientHeight clientWidth offsetWidth offsetHeight classList
  dataset getAttribute parentNode tagName nodeName innerHTML textContent`);

/** Events that fire once, as a page, a socket or an application starts. */
export const STARTUP_EVENTS = names(
  'load DOMContentLoaded readystatechange pageshow ready deviceready open connect listening',
);

/** Properties that an element shares with many a class. */
export const COMMON_ELEMENT_PROPERTIES = names(
  'value id name type checked selected disabled hidden title text data href src style width height index children',
);

/** Events that say that something has changed. Their listener is mostly also run once at the start, to catch up. */
export const CHANGE_EVENTS =
  names(`resize scroll change input hashchange popstate orientationchange visibilitychange fullscreenchange
  languagechange selectionchange online offline storage focus update`);

/** Functions and methods that end something which was started, and so are meant for the old handle. */
export const RELEASERS = names(
  'clearTimeout clearInterval cancelAnimationFrame revokeObjectURL abort close disconnect unsubscribe pause stop',
);

/** The methods that read the body of what `fetch` gives. */
export const BODY_READERS = names('json text blob arrayBuffer formData bytes');

export const OBSERVERS = names('ResizeObserver MutationObserver IntersectionObserver PerformanceObserver');

/** What an event has, and a flag or an id has not. */
export const EVENT_MEMBERS = names(
  'preventDefault stopPropagation target currentTarget type key nativeEvent detail shiftKey ctrlKey metaKey',
);

/** Events that a page has only once. */
export const ONE_TIME_EVENTS = names('DOMContentLoaded load unload');
