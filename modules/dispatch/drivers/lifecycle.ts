/** Starts and stops the drivers, with the library. */
import { callDriver, callQuietly, noResult } from './call.js';
import * as table from './table.js';

/** The prefixes of the drivers that have started. */
const started: string[] = [];
let isRunning = false;

/** Stops those that have started, and those that have no `init`. The last in the list stops first. */
export function stopDrivers(): void {
  if (!isRunning) return;
  isRunning = false;
  for (const { $driverName: name, $entryPoint } of table.free.slice().reverse()) {
    const needsStart = table.init.some((route) => route.$driverName === name);
    if (!needsStart || started.indexOf(name) >= 0) callQuietly($entryPoint, []);
  }
  started.length = 0;
}

/** Each driver gets the settings under its prefix. If one fails, none is left running. */
export function startDrivers(settings: unknown): void {
  if (isRunning) return;
  isRunning = true;
  try {
    for (const { $driverName: name, $entryPoint } of table.init) {
      noResult(callDriver($entryPoint, [(Object(settings) as Record<string, unknown>)[name]]));
      started.push(name);
    }
  } catch (error) {
    stopDrivers();
    throw error;
  }
}
