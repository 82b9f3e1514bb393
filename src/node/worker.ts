// A worker thread of `realiseAll`.
import { parentPort, workerData } from 'node:worker_threads';
import { Blobs, asBuffer } from '../incremental/store/blobs.js';
import { BatchRealiser } from '../languages/lex4/batch.js';
import { Lex4Index } from '../languages/lex4/source-index.js';
import type { WorkerSetup } from './parallel.js';

const { files, entries, contents, maxDepth } = workerData as WorkerSetup;
const sources = {
  files: files.map(({ name, bytes }) => ({ name, read: () => asBuffer(bytes) })),
  diagnostics: [],
  // The main thread has followed all includes.
  include: () => undefined,
  open: () => undefined,
};
const blobs = new Blobs((key) => asBuffer(contents.get(key)!));
const realiser = new BatchRealiser(new Lex4Index(sources, blobs, { files: entries }), maxDepth);

parentPort!.on('message', (names: string[]) => parentPort!.postMessage(realiser.realise(names)));
parentPort!.postMessage(undefined);
