// What the words in names mean.

import type { WrapperKind } from './facts.js';
import { names, table } from './table.js';

/** Words in a name which say that an object is meant to be shared. */
export const SHARED_WORDS = names('cache cached registry registries pool store queue shared global tmp temp scratch');

/** Words in a name which say that an object is a template for others. */
export const TEMPLATE_WORDS = names('default initial empty blank base template');

/** A function changes the defaults on purpose if its name has one of these verbs and one of these nouns. */
export const SETTER_VERBS = names('set update change override extend register reset patch');
export const SETTER_NOUNS = names('default config configuration setting global');
export const SETTER_NAMES = names('configure config defaults');

/** Parameters that are meant to get an iteration's index, or the array after it. */
export const INDEX_WORDS = names(
  'i j k n idx ix index indice position pos key nth rank row col column array arr list all',
);

/** Functions whose result nobody reads: callbacks, handlers and hooks. */
export const HANDLER_WORDS =
  names(`on handle handler callback cb listener done next resolve reject complete success failure hook init initialize setup destroy
  dispose mount unmount mounted did will before after log warn error debug info trace effect`);

/** Names that a decorator gives to the function which it wraps. */
export const WRAPPED_NAMES = names(
  'fn func f method original originalMethod wrapped target inner operation task job action',
);

export const OPTION_WORDS = names('option opt config cfg conf setting prop param arg');

/** Stores that can give a `false`. The parameters of a URL are texts. */
export const CONFIG_WORDS = names('option opt config cfg conf setting');
export const CACHE_WORDS = names('cache cached memo memoized');

/** Parameters that lend a computation its means, and don't decide its result. */
export const CONTEXT_WORDS =
  names(`context ctx client db connection logger log signal callback cb compilation compiler builder loader renderer gl
  req request res session env scope state self parent api service store registry manager factory get create make`);

/** Instance methods that make another object like their own. */
export const COPY_WORDS = names('clone copy duplicate with');

/** Verbs of functions that work a result out from their arguments, where others make an object to keep. */
export const COMPUTING_WORDS =
  names(`fetch load get compute calc calculate format translate render parse compile convert read find
  query search lookup request evaluate transform measure expensive`);

/** Keys that the parent classes of libraries copy for each instance, as Leaflet, jQuery UI and Backbone do. */
export const COPIED_KEYS = names('options opts params defaults settings');

/** Words in a name which say that an object is a built-in collection. */
export const COLLECTION_WORDS = names('map set empty');

/** Words for a value that is no switch. */
export const VALUE_WORDS = names('name id key path value');

/** Words for something that `|| true` marks as having happened, with or without details. */
export const DETAIL_WORDS = names('reason error err message msg event data result payload response version');

/** Words in the name of a function that is called to complain. */
export const COMPLAINT_WORDS = names('required mandatory missing warn deprecated');

/** Words in the name of a function that stands in where none is given. */
export const PLACEHOLDER_WORDS = new Set([...WRAPPED_NAMES, ...names('noop identity')]);

/** Words in the name of a function that answers yes or no. */
export const QUESTION_WORDS = names('is has can should valid validate check includes contains matches exists');

/** Words in the name of a value that is taken in order to compare it with an earlier or later one. */
export const SNAPSHOT_WORDS = names('before after pre post old new orig original previous prev');

/** Names of the first parameter of a Node.js callback. */
export const ERROR_WORDS = names('err error');

/** First words of methods that have a result: questions, computations and requests. */
export const RESULT_VERBS = new Set([
  ...COMPUTING_WORDS,
  ...names(`is has can should to create make build clone resolve require compare count check validate select filter map
  stringify encode decode process exec execute call invoke`),
]);

/** Methods that have a result under just these names, as on a stream or a response. A `writeHeader` may well have none. */
export const RESULT_METHODS = names('send post put save open listen write end emit push json status');

/** Methods that a class system calls from its constructor. */
export const INITIALIZERS = /^_*(?:pre)?(?:init|setup|construct)|^_+create/i;

/** Functions that are given `undefined` on purpose. */
export const UNDEFINED_TAKERS = /^(?:expect|assert\w*|resolve|\w*[eE]qual|isUndefined)$/;

/** Calls that throw or do nothing, so that dropping their result shows no side effect. */
export const CHECKS = /^(?:assert|invariant|check|validate)/i;

/** Calls that wait, or change files, so that reading a file again makes sense. */
export const POLLING_STEPS = /sleep|wait|delay|write|append|exec|spawn|rename|copy|unlink|save/i;

/** Calls that may put another function in the place of the one that is running. */
export const RESTORERS = /restore|reset|init|load|patch|setup/i;

/** Calls that make an object with an identity of its own. */
export const MAKERS = /^(?:create|make|new|open|connect|init|register)/;

/** Last words that make a helper's name an iteration, as in `arrayForEach` or `baseSome`. `each` does so anywhere. */
export const ITERATION_WORDS = names('each some every filter reduce');

/** Words for helpers that go through a tree, or run one function under guard, and are then done. */
export const IMMEDIATE_WORDS = names('walk walker traverse visit visitor transformer try attempt');

/** Helpers that return their function with a fixed `this`. */
export const BINDERS = names('bind proxy hitch');

/** Words which say that a helper that is named like an iteration calls back later, as in `beforeEach` and `eachSeries`. */
export const DEFERRING_WORDS = names('async before after take run on add schedule series limit parallel');

/** Helpers that are pure wherever they come from, because every project's version does the same. */
export const PURE_HELPER_NAMES = names('escapeRegExp escapeRegex escapeRegexp escapeStringRegexp regExpEscape');

/** A project's own helper of one of these names does what a library's does. */
export const WRAPPER_NAMES = table<WrapperKind>([
  ['debounce', 'debounce'],
  ['throttle', 'throttle'],
  ['memoize memoise', 'memoize'],
  ['once', 'once'],
]);

/** Calls that bind an object's methods to it. */
export const AUTO_BINDERS = /^(?:auto_?bind\w*|bind_?(?:all|methods)\w*|makeAutoObservable|makeObservable)$/i;

/** Last words in the names of collections that a programmer writes out, and that so stay short. */
export const BAG_WORDS = names(`option opt config configuration setting prop param parameter arg default
  style theme attribute attr header flag env schema filter column field`);

/** Keys whose value tells one record from all the others. */
export const IDENTITY_KEYS = names('id _id uid uuid key name slug');

/** Files and folders that hold tests, or the data for them. */
export const TEST_PATH =
  /(?:^|[\\/-])(?:tests?|specs?|e2e|__\w+__|fixtures?|mocks?|cypress|playwright)[\\/]|[.-](?:test|spec|e2e|stories|mock)s?\.\w+$|(?:^|[\\/])(?:fake|mock)[-.A-Z][^\\/]*$/;

/** Keys under which a ref of Vue or React holds its value. */
export const REF_KEYS = names('value current');

/** Last words in the names of things that hold whole collections, and of those collections. */
export const HOLDER_WORDS =
  names(`this props state data store getters response res result results payload body context ctx db
  cache items rows list entries records nodes edges`);

/** Last words in the names of objects that have a key per record. */
export const DICTIONARY_WORDS = names('map index lookup dict dictionary cache registry db');

/** Methods after which an object is done with, and its listeners with it. */
export const TEARDOWN_METHODS = names('destroy dispose terminate removeAllListeners');

/** Folders of a project whose programs are run by hand, or once. */
export const ONE_OFF_PATH = /^[\\/]?scripts[\\/]|(?:^|[\\/])(?:migrations?|seeds?)[\\/]/;

/** Last words in the names of settings, which each caller overrides for itself. */
export const SETTINGS_WORDS = names(
  'option opt config configuration setting pref preference param parameter prop header style theme value',
);

/** Words in the key of a number that is handed out, and so must go on from call to call. */
export const SEQUENCE_WORDS = names('id uid next seq sequence serial counter nonce cursor index port');

/** Other verbs of functions whose change may be meant to last. */
export const LASTING_VERBS = names('apply use install save remember enable disable login');

/** Words for what sets one formatter apart from another, and has few values. */
export const LOCALE_WORDS = names('locale lang language i18n zone timezone tz currency option opt format');

/** First parts of import paths that a project's own config maps to its folders. */
export const PROJECT_ALIAS = /^(?:\.|[@~#$]\/|[#~]|[@$]?(?:src|app|lib|libs|utils?|helpers?|shared|common|hooks)\/)/;

/** First words of a switch's name. */
export const SWITCH_VERBS = names(
  'is has can should show hide use allow enable disable log ignore include skip keep throw emit send',
);

export const CALLBACK_NAMES = names('handler callback cb listener');

/** Words which say that an object is a template, even where no operator makes the object a default. */
export const START_WORDS = names('default initial empty blank');

/** Globals that only show something. */
export const PRINTERS = names('console alert log print');

/** Last words in the name of a list that are no plurals. */
export const LIST_WORDS = names(
  'list array arr children data selection selected queue whitelist blacklist allowlist denylist',
);

/** Plurals that mostly name a text. */
export const TEXT_WORDS = names('contents chars letters details notes alias css js class');

/** Words in the name of something whose `forEach` and `filter` may wait for their callback. */
export const STREAM_WORDS = names('stream readable cursor observable iterator iterable');

/** First words that only a yes-or-no value has. */
export const SWITCH_WORDS = names('is has can should checked enabled disabled visible');
