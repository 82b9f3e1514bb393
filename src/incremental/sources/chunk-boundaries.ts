const LF = 0x0a;
const CR = 0x0d;
const STOP = 0x2e;

/** Chunks are this long, plus eight clauses on average. */
export const MIN_CHUNK_BYTES = 16_384;

/** Whether a chunk may end with the line from `start` to `end`. */
export type BoundaryTest = (bytes: Buffer, start: number, end: number) => boolean;

/**
 * Content-defined chunking: the offsets at which to cut a file, with 0 and its length. A cut follows a line that ends a
 * clause and whose last bytes have a certain hash. So an edit changes the chunk that it lies in, and seldom another.
 * A cut may fall inside a comment, which only parsing can tell.
 */
export function cutPoints(bytes: Buffer, isBoundary: BoundaryTest): number[] {
  const cuts = [0];
  let lineEnd = bytes.indexOf(LF, MIN_CHUNK_BYTES);
  while (lineEnd >= 0) {
    const start = lineEnd + 1;
    lineEnd = bytes.indexOf(LF, start);
    if (lineEnd < 0 || lineEnd + 1 === bytes.length) break;
    const overdue = start - cuts.at(-1)! > 8 * MIN_CHUNK_BYTES;
    if (!isBoundary(bytes, start, lineEnd) || !(overdue || hashSelects(bytes, lineEnd))) continue;
    cuts.push(lineEnd + 1);
    lineEnd = bytes.indexOf(LF, lineEnd + MIN_CHUNK_BYTES);
  }
  return [...cuts, bytes.length];
}

/** Whether a line ends in a full stop, leaving aside spaces and a comment. */
export function endsClause(bytes: Buffer, start: number, end: number): boolean {
  if (bytes[end - 1] === STOP || (bytes[end - 1] === CR && bytes[end - 2] === STOP)) return true;
  return /^[^%]*\.\s*(?:%|$)/.test(bytes.toString('latin1', start, end));
}

/** True for one line end in eight, by a hash of the bytes before it. */
function hashSelects(bytes: Buffer, end: number): boolean {
  let hash = 0;
  for (let at = end - 128; at < end; at += 7) hash = Math.imul(hash ^ bytes[at]!, 0x9e3779b1);
  return hash >>> 29 === 0;
}
