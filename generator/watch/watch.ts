/** Builds, and builds again whenever a config, an include, an application or a driver changes. */
import { build } from '../build/build.js';
import { settingsOf } from '../build/settings.js';
import type { WatchEvent, WatchOptions } from '../types.js';
import { Rebuilder } from './rebuilder.js';

export async function* watch({ signal, ...options }: WatchOptions): AsyncGenerator<WatchEvent> {
  // No change to a file would mend a bad option, so that ends the watch.
  settingsOf(options);
  yield* new Rebuilder(() => build(options)).outcomes(signal ?? new AbortController().signal);
}
