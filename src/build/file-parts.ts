import { type Unit, parseUnit } from '../lex4/syntax/parse.js';
import { nameOf } from '../lex4/syntax/tree.js';
import { type Blobs, digest } from './blobs.js';
import { Chunk } from './chunk.js';
import { cutPoints } from './cuts.js';
import { type Kept, diffFile } from './file-diff.js';
import { type ChunkEntry, type Contents, type FileEntry, chunksOf } from './manifest.js';
import type { Progress } from './progress.js';
import type { SourceFile } from './source-files.js';

export interface Part {
  readonly chunk: Chunk;
  readonly entry: ChunkEntry;
  readonly unit?: Unit;
  /** Whether `unit` has the chunk's bases. */
  readonly whole: boolean;
}

/** Cuts LeX4 files into chunks, and parses the new ones. Of the known ones it parses all but the bases. */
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

  partsOf(file: SourceFile): Part[] {
    return this.patch(file) ?? this.split(file.name, file.read(), [], true)!;
  }

  private patch({ name, isOnDisk }: SourceFile): Part[] | undefined {
    const chunks = this.earlier.get(name);
    // A small file is quicker to read than to compare.
    const diff = isOnDisk && chunks && chunks.length > 1 && diffFile(name, chunks);
    if (!diff) return undefined;
    const reuse = (parts: Part[], kept: readonly Kept[]): Part[] => {
      for (const { entry, bytes } of kept) parts.push(knownPart(new Chunk(name, nextLine(parts), bytes), entry));
      return parts;
    };
    const parts = this.split(name, diff.middle, reuse([], diff.head), diff.tail.length === 0);
    return parts && reuse(parts, diff.tail);
  }

  /** Adds the chunks of `bytes` to `parts`. Undefined if they end inside a clause or a comment, though more follows. */
  private split(name: string, bytes: Buffer, parts: Part[], endsFile: boolean): Part[] | undefined {
    const cuts = bytes.length > 0 ? cutPoints(bytes) : [];
    for (let from = 0, count = 1; from < cuts.length - 1;) {
      const to = Math.min(from + count, cuts.length - 1);
      const isLast = to === cuts.length - 1;
      const piece = bytes.subarray(cuts[from], cuts[to]);
      const part = this.read(new Chunk(name, nextLine(parts), () => piece), isLast && endsFile);
      if (part) parts.push(part);
      else if (isLast) return undefined;
      // A cut inside a clause or a comment is given up. Doubling keeps a long comment from costing quadratic time.
      [from, count] = part ? [to, 1] : [from, count * 2];
      this.progress?.(`reading ${name}`, cuts[to]!, bytes.length);
    }
    return parts;
  }

  private read(chunk: Chunk, endsFile: boolean): Part | undefined {
    const hash = digest(chunk.bytes());
    const known = this.known.get(hash);
    if (known?.otherStarts) return knownPart(chunk, known);
    const unit = parseUnit(chunk);
    if (unit.unfinished && !endsFile) return undefined;
    const names = unit.bases.map(nameOf);
    const sorted = names.toSorted();
    const range = [sorted[0] ?? '', sorted.at(-1) ?? ''];
    const key = this.blobs.put([names, unit.bases.map((clause) => clause.fingerprint)] satisfies Contents);
    const { otherStarts } = unit;
    const entry = { digest: hash, size: chunk.bytes().length, lines: chunk.countLines(), key, range, otherStarts };
    return { chunk, entry, unit, whole: true };
  }
}

function knownPart(chunk: Chunk, entry: ChunkEntry): Part {
  return {
    chunk,
    entry,
    unit: entry.otherStarts!.length > 0 ? parseUnit(chunk, entry.otherStarts) : undefined,
    whole: false,
  };
}

function nextLine(parts: readonly Part[]): number {
  const last = parts.at(-1);
  return last ? last.chunk.firstLine + last.entry.lines : 1;
}
