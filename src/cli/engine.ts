// V8's defaults suit a server, which runs for days. These settings suit a process that ends within seconds.
import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';

export function tuneForBuilding(): void {
  // Node waits for the optimiser before it exits, so a short build should not start it. Later versions lack this flag.
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString('--interrupt-budget=300000');
  // With few cores the collector's helpers only take turns with the optimiser and with the build itself.
  if (availableParallelism() <= 2) setFlagsFromString('--no-parallel-scavenge');
}

export function tuneForParsing(): void {
  // The grounder's closures tempt V8 to inline more than a run of a few seconds can repay.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
}
