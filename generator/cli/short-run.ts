/** Tunes V8 for a process that builds once and ends. The library never does this to its caller's process. */
import { setFlagsFromString } from 'node:v8';

/**
 * A build runs a great deal of code a few times each. Left alone, the optimising compiler takes as much processor time
 * as the build does, and finishes too late to pay that back. Syntax trees also live long, so collecting often only
 * copies them. V8 complains of a flag that it does not know, so most go only to Node 20, whose V8 has them.
 */
export function tuneForShortRun(): void {
  if (process.versions.bun || process.versions.deno) return;
  setFlagsFromString('--no-turbo-inlining');
  if (!process.versions.node.startsWith('20.')) return;
  setFlagsFromString('--interrupt-budget=1000000');
  setFlagsFromString('--semi-space-growth-factor=16');
  setFlagsFromString('--heap-growing-percent=400');
}
