import { withoutMark } from '../../syntax/decode.js';
import type { Progress } from '../progress.js';
import { type Blobs, digest } from '../store/blobs.js';
import { type ChunkEntry, type FileEntry, chunksOf } from '../store/manifest.js';
import { Chunk } from './chunk.js';
import { cutPoints, type endsClause } from './cuts.js';
import { type Kept, diffFile } from './file-diff.js';
import { WINDOW_BYTES, chunkReader, isPlainUtf8, withWindow } from './file-window.js';
import type { SourceFile } from './source-files.js';

/** A smaller file is quicker to take into memory. */
const STREAMED_BYTES = 2 * WINDOW_BYTES;

/** What every language says of a chunk. */
export interface Parsed {
  /** Where the clauses begin that every build has to read. Undefined if there are syntax errors. */
  readonly otherStarts: readonly number[] | undefined;
  readonly hasRules?: true;
  /** Whether the text ends inside a clause or a comment. */
  readonly unfinished: boolean;
}

/** How the chunks of a file are read. */
export interface Dialect<Unit> {
  /** Whatever their meaning depends on, other than their bytes. */
  readonly salt?: string;
  readonly parse: (chunk: Chunk, starts?: readonly number[]) => Unit;
  /** What the store keeps of the other clauses. Their names come first. */
  readonly contentsOf: (unit: Unit) => readonly [names: readonly string[], ...rest: unknown[]];
  /** Whether a chunk may end with this line. */
  readonly isBoundary: typeof endsClause;
}

export interface ParsedChunk<Unit> {
  readonly dialect: Dialect<Unit>;
  readonly chunk: Chunk;
  readonly entry: ChunkEntry;
  readonly unit?: Unit;
  /** Whether `unit` has all clauses. */
  readonly whole: boolean;
}

/** Cuts files into chunks, and parses the new ones. Of the known ones it parses only the directives. */
export class PartReader {
  private readonly known: Map<string, ChunkEntry>;
  private readonly earlier: Map<string, readonly ChunkEntry[]>;

  constructor(
    private readonly blobs: Blobs,
    earlier: readonly FileEntry[],
    private readonly progress?: Progress,
  ) {
    this.earlier = new Map(earlier.map(({ name, chunks }) => [name, chunks]));
    this.known = new Map(chunksOf(earlier).map((entry) => [entry.digest, entry]));
  }

  /** For a dialect without salt. Of a large file it reads only what has changed. */
  partsOf<U extends Parsed>(file: SourceFile, dialect: Dialect<U>): ParsedChunk<U>[] {
    return (
      this.patch(file, dialect) ?? this.stream(file, dialect) ?? this.split(file.name, file.read(), dialect, [], true)!
    );
  }

  private patch<U extends Parsed>({ name, sizeOnDisk }: SourceFile, dialect: Dialect<U>): ParsedChunk<U>[] | undefined {
    const chunks = this.earlier.get(name);
    // A small file is quicker to read than to compare.
    const diff = sizeOnDisk !== undefined && chunks && chunks.length > 1 && diffFile(name, chunks);
    if (!diff) return undefined;
    const reuse = (parts: ParsedChunk<U>[], kept: readonly Kept[]): ParsedChunk<U>[] => {
      for (const { entry, bytes } of kept)
        parts.push(knownPart(new Chunk(name, nextLine(parts), bytes), entry, dialect));
      return parts;
    };
    const parts = this.split(name, diff.middle, dialect, reuse([], diff.head), diff.tail.length === 0);
    return parts && reuse(parts, diff.tail);
  }

  /** Reads a large file piece by piece, and leaves its bytes on the disk. Undefined if it has to be read whole. */
  private stream<U extends Parsed>(
    { name, sizeOnDisk = 0 }: SourceFile,
    dialect: Dialect<U>,
  ): ParsedChunk<U>[] | undefined {
    if (sizeOnDisk < STREAMED_BYTES) return undefined;
    return withWindow(name, (window) => {
      const parts: ParsedChunk<U>[] = [];
      for (let from = 0; from < window.size;) {
        const [read, count] = [window.read(from, WINDOW_BYTES), parts.length];
        const endsFile = from + read.length === window.size;
        const bytes = endsFile ? read : read.subarray(0, cutPoints(read, dialect.isBoundary).at(-2));
        if (!isPlainUtf8(bytes) || (from === 0 && withoutMark(bytes) !== bytes)) return undefined;
        this.split(name, bytes, dialect, parts, endsFile, (task, done) =>
          this.progress?.(task, from + done, window.size),
        );
        if (parts.length === count) return undefined;
        for (const { chunk, entry } of parts.slice(count)) {
          chunk.moveTo(chunkReader(name, entry, from));
          from += entry.size;
        }
      }
      return parts;
    });
  }

  /** Adds the chunks of `bytes` to `parts`. Undefined if they end inside a clause or a comment, though more follows. */
  split<U extends Parsed>(
    name: string,
    bytes: Buffer,
    dialect: Dialect<U>,
    parts: ParsedChunk<U>[],
    endsFile: boolean,
    progress = this.progress,
  ): ParsedChunk<U>[] | undefined {
    const cuts = bytes.length > 0 ? cutPoints(bytes, dialect.isBoundary) : [];
    for (let from = 0, count = 1; from < cuts.length - 1;) {
      const to = Math.min(from + count, cuts.length - 1);
      const isLast = to === cuts.length - 1;
      const piece = bytes.subarray(cuts[from], cuts[to]);
      const part = this.read(new Chunk(name, nextLine(parts), () => piece), dialect, isLast && endsFile);
      if (part) parts.push(part);
      else if (isLast) return undefined;
      // A cut inside a clause or a comment is given up. Doubling keeps a long comment from costing quadratic time.
      [from, count] = part ? [to, 1] : [from, count * 2];
      progress?.(`reading ${name}`, cuts[to]!, bytes.length);
    }
    return parts;
  }

  private read<U extends Parsed>(chunk: Chunk, dialect: Dialect<U>, endsFile: boolean): ParsedChunk<U> | undefined {
    const hash = digest(chunk.bytes(), dialect.salt);
    const known = this.known.get(hash);
    if (known?.otherStarts) return knownPart(chunk, known, dialect);
    const unit = dialect.parse(chunk);
    if (unit.unfinished && !endsFile) return undefined;
    const contents = dialect.contentsOf(unit);
    const range = rangeOf(contents[0]);
    const key = this.blobs.put(contents);
    const { otherStarts, hasRules } = unit;
    const entry = {
      digest: hash,
      size: chunk.bytes().length,
      lines: chunk.countLines(),
      key,
      range,
      otherStarts,
      hasRules,
    };
    chunk.forgetText();
    return { dialect, chunk, entry, unit, whole: true };
  }
}

function rangeOf(names: readonly string[]): string[] {
  let [low, high] = [names[0] ?? '', names[0] ?? ''];
  for (const name of names) {
    if (name > high) high = name;
    else if (name < low) low = name;
  }
  return [low, high];
}

function knownPart<U>(chunk: Chunk, entry: ChunkEntry, dialect: Dialect<U>): ParsedChunk<U> {
  const unit = entry.otherStarts!.length > 0 ? dialect.parse(chunk, entry.otherStarts) : undefined;
  return { dialect, chunk, entry, unit, whole: false };
}

function nextLine<U>(parts: readonly ParsedChunk<U>[]): number {
  const last = parts.at(-1);
  return last ? last.chunk.firstLine + last.entry.lines : 1;
}
