import { type Unit, parseUnit } from '../lex4/syntax/parse.js';
import { nameOf } from '../lex4/syntax/tree.js';
import { type Blobs, digest } from './blobs.js';
import { Chunk } from './chunk.js';
import { cutPoints, endsClause } from './cuts.js';
import { type Kept, diffFile } from './file-diff.js';
import { type ChunkEntry, type Contents, type FileEntry, chunksOf } from './manifest.js';
import type { Progress } from './progress.js';
import type { SourceFile } from './source-files.js';

/** How the chunks of a file are read. */
export interface Dialect {
  /** Whatever their meaning depends on, other than their bytes. */
  readonly salt?: string;
  readonly parse: (chunk: Chunk, starts?: readonly number[]) => Unit;
  /** Whether a chunk may end with this line. */
  readonly isBoundary: typeof endsClause;
}

const LEX4: Dialect = { parse: parseUnit, isBoundary: endsClause };

export interface Part {
  readonly dialect: Dialect;
  readonly chunk: Chunk;
  readonly entry: ChunkEntry;
  readonly unit?: Unit;
  /** Whether `unit` has the chunk's bases. */
  readonly whole: boolean;
}

/** Cuts files into chunks, and parses the new ones. Of the known ones it parses all but the bases. */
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

  /** For a LeX4 file. */
  partsOf(file: SourceFile): Part[] {
    return this.patch(file) ?? this.split(file.name, file.read(), LEX4, [], true)!;
  }

  private patch({ name, isOnDisk }: SourceFile): Part[] | undefined {
    const chunks = this.earlier.get(name);
    // A small file is quicker to read than to compare.
    const diff = isOnDisk && chunks && chunks.length > 1 && diffFile(name, chunks);
    if (!diff) return undefined;
    const reuse = (parts: Part[], kept: readonly Kept[]): Part[] => {
      for (const { entry, bytes } of kept) parts.push(knownPart(new Chunk(name, nextLine(parts), bytes), entry, LEX4));
      return parts;
    };
    const parts = this.split(name, diff.middle, LEX4, reuse([], diff.head), diff.tail.length === 0);
    return parts && reuse(parts, diff.tail);
  }

  /** Adds the chunks of `bytes` to `parts`. Undefined if they end inside a clause or a comment, though more follows. */
  split(name: string, bytes: Buffer, dialect: Dialect, parts: Part[], endsFile: boolean): Part[] | undefined {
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
      this.progress?.(`reading ${name}`, cuts[to]!, bytes.length);
    }
    return parts;
  }

  private read(chunk: Chunk, dialect: Dialect, endsFile: boolean): Part | undefined {
    const hash = digest(chunk.bytes(), dialect.salt);
    const known = this.known.get(hash);
    if (known?.otherStarts) return knownPart(chunk, known, dialect);
    const unit = dialect.parse(chunk);
    if (unit.unfinished && !endsFile) return undefined;
    const names = unit.bases.map(nameOf);
    const sorted = names.toSorted();
    const range = [sorted[0] ?? '', sorted.at(-1) ?? ''];
    const key = this.blobs.put([names, unit.bases.map((clause) => clause.fingerprint)] satisfies Contents);
    const { otherStarts } = unit;
    const entry = { digest: hash, size: chunk.bytes().length, lines: chunk.countLines(), key, range, otherStarts };
    return { dialect, chunk, entry, unit, whole: true };
  }
}

function knownPart(chunk: Chunk, entry: ChunkEntry, dialect: Dialect): Part {
  const unit = entry.otherStarts!.length > 0 ? dialect.parse(chunk, entry.otherStarts) : undefined;
  return { dialect, chunk, entry, unit, whole: false };
}

function nextLine(parts: readonly Part[]): number {
  const last = parts.at(-1);
  return last ? last.chunk.firstLine + last.entry.lines : 1;
}
