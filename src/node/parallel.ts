import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { Batch, Realised } from '../incremental/source-index.js';
import type { Blobs } from '../incremental/store/blobs.js';
import { type FileEntry, chunksOf } from '../incremental/store/manifest.js';
import type { BatchRealiser } from '../languages/lex4/batch.js';
import type { Lex4Index } from '../languages/lex4/source-index.js';
import { slices } from '../support/collections.js';
import { PACKAGE_ROOT } from './package-info.js';

const BATCH_NAMES = 256;
const MAX_AUTOMATIC_JOBS = 8;

// A worker has to warm up, and to parse its bases again. That pays only in a long build of slow bases.
const SAMPLE_MS = 400;
const SLOW_BASE_MS = 0.1;
const WORTHWHILE_MS = 6000;

/** In milliseconds. `performance` takes some to load. */
const now = (): number => 1000 * process.uptime();

export interface WorkerSetup {
  readonly files: readonly { readonly name: string; readonly bytes: Uint8Array }[];
  readonly entries: readonly FileEntry[];
  readonly contents: ReadonlyMap<string, Uint8Array>;
  readonly maxDepth: number;
}

export interface Job {
  readonly catalogue: Lex4Index;
  readonly blobs: Blobs;
  readonly realiser: BatchRealiser;
  readonly maxDepth: number;
  /** The number of threads. By default there are several only where the pace so far says that they will pay. */
  readonly jobs?: number;
}

function setupFor({ catalogue, blobs, maxDepth }: Job): WorkerSetup {
  const files = catalogue.snapshot().map(({ name, bytes }) => {
    const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
    shared.set(bytes);
    return { name, bytes: shared };
  });
  const entries = catalogue.files;
  return { files, entries, contents: new Map(chunksOf(entries).map(({ key }) => [key, blobs.bytes(key)])), maxDepth };
}

/** Hands out batches to this thread and to workers, and keeps the results until it is their turn. */
class Dispatcher {
  readonly workers: Worker[] = [];
  readonly done = new Map<number, Realised>();
  private next = 0;
  private failure: Error | undefined;
  private notify = (): void => undefined;

  constructor(
    readonly batches: readonly string[][],
    private readonly job: Job,
  ) {}

  async startWorkers(count: number): Promise<void> {
    const { Worker } = await import('node:worker_threads');
    const workerData = setupFor(this.job);
    for (let thread = 1; thread <= count; thread++) {
      // The stack is as small as the main thread's, so that the same input is too deep for both.
      const options = { workerData, execArgv: [], resourceLimits: { stackSizeMb: 1.2 } };
      const worker = new Worker(new URL('dist/node/worker.js', PACKAGE_ROOT), options);
      const assigned: number[] = [];
      worker.on('error', (thrown) => {
        this.failure = thrown;
        this.notify();
      });
      // The first message, which is empty, says that the worker is ready.
      worker.on('message', (batch: Batch | undefined) => {
        if (batch) this.done.set(assigned[0]!, { names: this.batches[assigned.shift()!]!, batch, thread });
        // It gets more than one, since this thread is deaf while it realises a batch itself.
        while (assigned.length < 3 && this.next < this.batches.length) {
          assigned.push(this.next);
          worker.postMessage(this.batches[this.next++]);
        }
        this.notify();
      });
      this.workers.push(worker);
    }
  }

  async take(index: number): Promise<Realised> {
    while (!this.done.has(index)) {
      if (this.failure) throw this.failure;
      const names = this.batches[this.next];
      if (!names) {
        await new Promise<void>((resolve) => (this.notify = resolve));
        continue;
      }
      this.done.set(this.next++, { names, batch: this.job.realiser.realise(names), thread: 0 });
      if (this.workers.length > 0) await setImmediate();
    }
    const realised = this.done.get(index)!;
    this.done.delete(index);
    return realised;
  }
}

/** Realises the named bases, and yields them in that order however many threads take part. */
export async function* realiseAll(names: readonly string[], job: Job): AsyncGenerator<Realised> {
  const dispatcher = new Dispatcher(slices(names, BATCH_NAMES), job);
  const { batches, workers } = dispatcher;
  const start = async (jobs: number): Promise<void> => {
    if (jobs > 1 && batches.length > 1) await dispatcher.startWorkers(Math.min(jobs, batches.length) - 1);
  };
  try {
    await start(job.jobs ?? 1);
    let sample = { index: 0, time: now() };
    for (let index = 0; index < batches.length; index++) {
      const elapsed = now() - sample.time;
      if (job.jobs === undefined && workers.length === 0 && index > sample.index && elapsed > SAMPLE_MS) {
        const perBatch = elapsed / (index - sample.index);
        const pays = perBatch > SLOW_BASE_MS * BATCH_NAMES && perBatch * (batches.length - index) > WORTHWHILE_MS;
        if (pays) await start(Math.min(availableParallelism(), MAX_AUTOMATIC_JOBS));
        sample = { index, time: now() };
      }
      yield await dispatcher.take(index);
    }
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
