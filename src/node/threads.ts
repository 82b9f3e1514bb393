import { availableParallelism } from 'node:os';
import type { Threads, WorkerThread } from '../incremental/host.js';
import type { Batch } from '../incremental/rebuilder.js';
import { PACKAGE_ROOT } from './package-info.js';

export const nodeThreads: Threads = {
  available: availableParallelism,
  // The global `performance` takes some milliseconds to load.
  now: () => 1000 * process.uptime(),
  async start(workerData, listener) {
    const { Worker } = await import('node:worker_threads');
    // The stack is as small as the main thread's, so that the same input is too deep for both.
    const options = { workerData, execArgv: [], resourceLimits: { stackSizeMb: 1.2 } };
    const worker = new Worker(new URL('dist/node/worker.js', PACKAGE_ROOT), options);
    const thread: WorkerThread = { realise: (names) => worker.postMessage(names), stop: () => worker.terminate() };
    worker.on('error', (thrown) => listener.onError(thrown));
    worker.on('message', (batch: Batch | undefined) => listener.onBatch(thread, batch));
    return thread;
  },
};
