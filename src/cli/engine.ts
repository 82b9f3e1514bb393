// V8's defaults suit a server, which runs for days. These settings suit a process that ends within seconds.
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import type * as V8 from 'node:v8';
import type { Progress } from '../incremental/progress.js';

/** Loading the module would add a tenth to a small build. */
const setFlag = (flag: string): void =>
  (createRequire(import.meta.url)('node:v8') as typeof V8).setFlagsFromString(flag);

/** A build that reports its progress this often is no small one. */
const LARGE_BUILD_STEPS = 8;

function tuneForBuilding(): void {
  // Much that is hot for a moment is not worth optimising. Later versions of V8 have a middle tier, and not this flag.
  if (process.versions.v8.startsWith('11.3.')) setFlag('--interrupt-budget=300000');
  setFlag('--max-inlined-bytecode-size-cumulative=300');
  // With few cores the collector's helpers only take turns with the optimiser and with the build itself.
  if (availableParallelism() <= 2) setFlag('--no-parallel-scavenge');
}

/** Passes progress on, and tunes the engine once a build turns out to be large. */
export function tuning(progress?: Progress): Progress {
  let steps = 0;
  return (task, done, total) => {
    if (++steps === LARGE_BUILD_STEPS) tuneForBuilding();
    progress?.(task, done, total);
  };
}

export function tuneForParsing(): void {
  // The grounder's closures tempt V8 to inline more than a run of a few seconds can repay.
  setFlag('--max-inlined-bytecode-size-cumulative=150');
}
