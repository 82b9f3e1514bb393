// A worker thread of `realiseAll`.
import { parentPort, workerData } from 'node:worker_threads';
import { BatchRealiser } from './batch.js';
import { Blobs, asBuffer } from '../store/blobs.js';
import { Lex4Catalogue } from './catalogue.js';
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
const realiser = new BatchRealiser(new Lex4Catalogue(sources, blobs, { files: entries }), maxDepth);

parentPort!.on('message', (names: string[]) => parentPort!.postMessage(realiser.realise(names)));
parentPort!.postMessage(undefined);
