import { type Source, normalise } from '../text/source.js';
import { digest } from './blobs.js';
import type { SourceFile } from './source-files.js';

const [LF, CR, STOP] = [0x0a, 0x0d, 0x2e];

/** Chunks are this long, plus 16 clauses on average. */
export const MIN_CHUNK_BYTES = 16_384;

/**
 * Where a file may be cut: after lines that end in a full stop, picked by their content. An edit so changes the chunk
 * that it lies in, and seldom another. A cut may fall inside a comment, which only parsing can tell.
 */
export function cutPoints(bytes: Buffer): number[] {
  const cuts = [0];
  let lineEnd = bytes.indexOf(LF, MIN_CHUNK_BYTES);
  while (lineEnd >= 0) {
    const start = lineEnd + 1;
    lineEnd = bytes.indexOf(LF, start);
    if (lineEnd < 0 || lineEnd + 1 === bytes.length) break;
    const overdue = start - cuts.at(-1)! > 8 * MIN_CHUNK_BYTES;
    if (!endsClause(bytes, start, lineEnd) || !(overdue || isLandmark(bytes, lineEnd))) continue;
    cuts.push(lineEnd + 1);
    lineEnd = bytes.indexOf(LF, lineEnd + MIN_CHUNK_BYTES);
  }
  return [...cuts, bytes.length];
}

/** Whether a line ends in a full stop, leaving aside spaces and a comment. */
function endsClause(bytes: Buffer, start: number, end: number): boolean {
  if (bytes[end - 1] === STOP || (bytes[end - 1] === CR && bytes[end - 2] === STOP)) return true;
  return /^[^%]*\.\s*(?:%|$)/.test(bytes.toString('latin1', start, end));
}

function isLandmark(bytes: Buffer, end: number): boolean {
  let hash = 0;
  for (let at = end - 96; at < end; at++) hash = Math.imul(hash ^ bytes[at]!, 0x9e3779b1);
  return hash >>> 28 === 0;
}

/** A run of whole lines of a file. It is decoded, and its lines are counted, only if that is needed. */
export class Chunk implements Source {
  readonly name: string;
  readonly digest: string;
  private readonly bytes: Buffer;
  private decoded: string | undefined;
  private line: number | undefined;

  constructor(
    file: SourceFile,
    start: number,
    end: number,
    private readonly previous?: Chunk,
  ) {
    this.name = file.name;
    this.bytes = file.bytes.subarray(start, end);
    this.digest = digest(this.bytes);
    if (!previous) this.line = 1;
  }

  get text(): string {
    return (this.decoded ??= normalise(this.bytes.toString()));
  }

  get firstLine(): number {
    const uncounted: Chunk[] = [this];
    while (uncounted.at(-1)!.line === undefined) uncounted.push(uncounted.at(-1)!.previous!);
    for (const chunk of uncounted.reverse()) chunk.line ??= chunk.previous!.line! + chunk.previous!.lineCount();
    return this.line!;
  }

  private lineCount(): number {
    return this.bytes.toString('latin1').match(/\r\n?|\n/g)?.length ?? 0;
  }
}
