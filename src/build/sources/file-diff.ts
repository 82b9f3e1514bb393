import { isUtf8 } from 'node:buffer';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { withoutMark } from '../../text/decode.js';
import { error } from '../../text/diagnostic.js';
import { digest } from '../store/blobs.js';
import { MIN_CHUNK_BYTES } from './cuts.js';
import { LexcError } from '../lexc-error.js';
import type { ChunkEntry } from '../store/manifest.js';

const LF = 0x0a;
const WINDOW_BYTES = 2 ** 17;

/** A file was edited between two reads of one build. */
export class SourceChanged extends LexcError {
  constructor(path: string) {
    super(error('unreadable', `${path} has changed while it was being read`));
  }
}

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

function withFile<T>(path: string, use: (file: number) => T): T {
  let file: number;
  try {
    file = openSync(path, 'r');
  } catch {
    throw new SourceChanged(path);
  }
  try {
    return use(file);
  } finally {
    closeSync(file);
  }
}

function readInto(buffer: Buffer, file: number, start: number): Buffer {
  return buffer.subarray(0, readSync(file, buffer, 0, buffer.length, start));
}

/** Reads a file through one small buffer, which is several times as fast as taking it into memory. */
class Window {
  private readonly buffer: Buffer;
  private start = 0;
  private end = 0;

  constructor(
    private readonly file: number,
    longest: number,
  ) {
    this.buffer = Buffer.allocUnsafe(Math.max(longest, WINDOW_BYTES));
  }

  /** Shorter if the file ends. The bytes that are asked for next lie after these, or with `backwards` before them. */
  read(start: number, length: number, backwards: boolean): Buffer {
    if (start < this.start || start + length > this.end) {
      this.start = backwards ? Math.max(0, start + length - this.buffer.length) : start;
      this.end = this.start + readInto(this.buffer, this.file, this.start).length;
    }
    return this.buffer.subarray(start - this.start, Math.min(start + length, this.end) - this.start);
  }
}

function kept(path: string, entry: ChunkEntry, start: number): Kept {
  const bytes = (): Buffer => {
    const read = withFile(path, (file) => readInto(Buffer.allocUnsafe(entry.size), file, start));
    if (digest(read) !== entry.digest) throw new SourceChanged(path);
    return read;
  };
  return { entry, bytes };
}

/** The earlier chunks with which a file still starts and ends, and what lies between; undefined if it has to be read whole. */
export function diffFile(path: string, earlier: readonly ChunkEntry[]): FileDiff | undefined {
  return withFile(path, (file) => {
    const window = new Window(
      file,
      earlier.reduce((most, { size }) => Math.max(most, size), 0),
    );
    const { size } = fstatSync(file);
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
    const read = readInto(Buffer.allocUnsafe(to - from), file, from);
    const middle = from === 0 ? withoutMark(read) : read;
    const joins = middle.length === 0 || tail.length === 0 || middle.at(-1) === LF;
    return joins && isUtf8(middle) && !middle.includes(0) ? { head, middle, tail } : undefined;
  });
}
