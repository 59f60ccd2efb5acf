import { addDefaults, type DefaultsFor } from './defaults.js';
import type { Mocker } from './mocker.js';

/**
 * Sets defaults for every mocker made from now on; a mocker's own options win. Call it in a set-up
 * file. Disposing the result undoes it.
 */
export function configure(defaults: DefaultsFor<Mocker>): Disposable {
  return addDefaults(defaults);
}
