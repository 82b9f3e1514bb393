import { setImmediate } from 'node:timers/promises';
import type { Host } from '../incremental/host.js';
import { digest } from './digest.js';
import { nodeFileSystem } from './file-system.js';
import { compilerId } from './package-info.js';
import { LmdbStore } from './store/lmdb-store.js';
import { nodeThreads } from './threads.js';

export const nodeHost: Host = {
  fileSystem: nodeFileSystem,
  digest,
  stores: LmdbStore,
  threads: nodeThreads,
  compilerId,
  nextTurn: () => setImmediate(),
};
