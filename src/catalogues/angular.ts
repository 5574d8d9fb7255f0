// Angular, and the streams of RxJS that it is built on.

import type { Catalogue } from './facts.js';
import { names } from './table.js';

export const ANGULAR: Catalogue = {
  lifetimes: { mountMethods: 'ngOnInit ngAfterViewInit ngAfterContentInit', unmountMethods: 'ngOnDestroy' },
};

/** Decorators of the classes that Angular makes and destroys with a part of the page. */
export const ANGULAR_OWNERS = names('@angular/core.Component @angular/core.Directive');

/** Services that Angular ends together with the component that uses them. */
export const SCOPED_SERVICES = names('ActivatedRoute MatDialogRef NgControl ElementRef');

/** Operators that pass values on and never end a stream. Any other one may. */
export const ENDLESS_OPERATORS = names(
  'map filter tap debounceTime throttleTime distinctUntilChanged startWith switchMap skip delay',
);

/** The tag that Angular's command line gives the component at the root of the page. */
export const ROOT_SELECTOR = 'app-root';

/** Methods of NgRx's and NGXS's stores that give a stream which never ends. */
export const STORE_STREAMS = names('select');
