import { isUtf8 } from 'node:buffer';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { error } from '../../diagnostics/diagnostic.js';
import { LexcError } from '../../diagnostics/lexc-error.js';
import { digest } from '../store/blobs.js';
import type { ChunkEntry } from '../store/manifest.js';

export const WINDOW_BYTES = 2 ** 18;

/** A file was edited between two reads of one build. */
export class SourceChanged extends LexcError {
  constructor(path: string) {
    super(error('unreadable', `${path} has changed while it was being read`));
  }
}

/** Reads a file through one small buffer, which is several times as fast as taking it into memory. */
export class FileWindow {
  readonly size: number;
  private buffer = Buffer.alloc(0);
  private start = 0;
  private end = 0;

  constructor(private readonly file: number) {
    this.size = fstatSync(file).size;
  }

  /** Valid until the next call, which is expected to ask for what follows or, with `backwards`, for what precedes. */
  read(start: number, length: number, backwards = false): Buffer {
    if (start < this.start || start + length > this.end) {
      if (this.buffer.length < length) this.buffer = Buffer.allocUnsafe(Math.max(length, WINDOW_BYTES / 2));
      this.start = backwards ? Math.max(0, start + length - this.buffer.length) : start;
      this.end = this.start + readSync(this.file, this.buffer, 0, this.buffer.length, this.start);
    }
    return this.buffer.subarray(start - this.start, Math.min(start + length, this.end) - this.start);
  }

  /** Bytes that stay valid. */
  copy(start: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(0, readSync(this.file, bytes, 0, length, start));
  }
}

/** Undefined if the file cannot be opened. */
export function withWindow<T>(path: string, use: (window: FileWindow) => T): T | undefined {
  let file: number;
  try {
    file = openSync(path, 'r');
  } catch {
    return undefined;
  }
  try {
    return use(new FileWindow(file));
  } finally {
    closeSync(file);
  }
}

/** Reads a chunk from its file, each time that it is called. */
export function chunkReader(path: string, entry: ChunkEntry, start: number): () => Buffer {
  return () => {
    const bytes = withWindow(path, (window) => window.copy(start, entry.size));
    if (!bytes || digest(bytes) !== entry.digest) throw new SourceChanged(path);
    return bytes;
  };
}

/** Whether bytes need no decoding. UTF-16 has NULs, or is no UTF-8. */
export const isPlainUtf8 = (bytes: Buffer): boolean => isUtf8(bytes) && !bytes.includes(0);
