import { withoutMark } from '../../syntax/decode.js';
import { digest } from '../store/blobs.js';
import type { ChunkEntry } from '../store/manifest.js';
import { MIN_CHUNK_BYTES } from './cuts.js';
import { chunkReader, isPlainUtf8, withWindow } from './file-window.js';

const LF = 0x0a;

/** A chunk that is still in its file. `bytes` reads it again. */
export interface Kept {
  readonly entry: ChunkEntry;
  readonly bytes: () => Buffer;
}

export interface FileDiff {
  readonly head: readonly Kept[];
  /** Whole lines of UTF-8. */
  readonly middle: Buffer;
  readonly tail: readonly Kept[];
}

const kept = (path: string, entry: ChunkEntry, start: number): Kept => ({
  entry,
  bytes: chunkReader(path, entry, start),
});

/** The earlier chunks with which a file still starts and ends, and what lies between; undefined if it has to be read whole. */
export function diffFile(path: string, earlier: readonly ChunkEntry[]): FileDiff | undefined {
  return withWindow(path, (window) => {
    const { size } = window;
    let [from, to] = [0, size];
    const standsAt = (entry: ChunkEntry, start: number, backwards: boolean): boolean => {
      if (!entry.otherStarts || entry.size > to - from) return false;
      const bytes = window.read(start, entry.size, backwards);
      return digest(bytes) === entry.digest && (bytes.at(-1) === LF || start + entry.size === size);
    };

    const [head, tail]: [Kept[], Kept[]] = [[], []];
    for (const entry of earlier) {
      if (!standsAt(entry, from, false)) break;
      head.push(kept(path, entry, from));
      from += entry.size;
    }
    for (const entry of earlier.slice(head.length).reverse()) {
      if (!standsAt(entry, to - entry.size, true)) break;
      tail.push(kept(path, entry, (to -= entry.size)));
    }
    tail.reverse();
    // Lines that are added one by one should not become a chunk each.
    if (to > from && to - from < MIN_CHUNK_BYTES) from -= head.pop()?.entry.size ?? 0;

    if (head.length + tail.length === 0) return undefined;
    const read = window.copy(from, to - from);
    const middle = from === 0 ? withoutMark(read) : read;
    const joins = middle.length === 0 || tail.length === 0 || middle.at(-1) === LF;
    return joins && isPlainUtf8(middle) ? { head, middle, tail } : undefined;
  });
}
