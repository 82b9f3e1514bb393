import { LmdbStore } from '../node/store/lmdb-store.js';
import { UsageError } from './arguments.js';

/** The sources that were named or, without any, those from which the store was last built. */
export async function sourcesOrLast(named: readonly string[] | undefined, store: string): Promise<readonly string[]> {
  const sources = named?.length ? named : await LmdbStore.peek(store, ({ inputs }) => inputs);
  if (sources?.length) return sources;
  throw new UsageError(`name the sources, since ${store} holds no earlier build`);
}
