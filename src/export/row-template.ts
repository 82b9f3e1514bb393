/** Texts are copied eight bytes at a time, so a copy may read and write this many bytes past its end. */
export const OVERRUN = 7;

/** The registers of a base as UTF-8, escaped for JSON. */
export interface Registers {
  /** It has `OVERRUN` bytes after the last register. */
  readonly bytes: DataView;
  /** Where each register starts and ends. */
  readonly bounds: readonly number[];
  /** No register is longer. */
  readonly longest: number;
}

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** A float is the widest number that needs no allocation. Only a NaN could change on the way, and UTF-8 spells none. */
function copy(source: DataView, start: number, end: number, target: DataView, at: number): number {
  for (let from = start, to = at; from < end; from += 8, to += 8)
    target.setFloat64(to, source.getFloat64(from, true), true);
  return at + end - start;
}

/** Text with holes, which is filled in without making a string. */
export class RowTemplate {
  private readonly bytes: DataView;
  /** Where each run of text ends. Between two runs stands a register. */
  private readonly ends: number[] = [];
  private readonly holes: number[] = [];

  /** A hole is a register's index between two NULs. */
  constructor(text: string) {
    const parts = text.split('\0');
    const runs = parts.filter((_, index) => index % 2 === 0);
    this.bytes = viewOf(Buffer.from(runs.join('') + ' '.repeat(OVERRUN)));
    for (const run of runs) this.ends.push((this.ends.at(-1) ?? 0) + Buffer.byteLength(run));
    for (let index = 1; index < parts.length; index += 2) this.holes.push(Number(parts[index]));
  }

  /** The most bytes that `fill` may touch. */
  room({ longest }: Registers): number {
    return this.bytes.byteLength + this.holes.length * longest;
  }

  /** Writes the text, but for its first `skip` bytes, and returns where it ends. */
  fill({ bytes, bounds }: Registers, target: DataView, start: number, skip: number): number {
    const { bytes: own, ends, holes } = this;
    let at = copy(own, skip, ends[0]!, target, start);
    for (let index = 0; index < holes.length; index++) {
      const bound = 2 * holes[index]!;
      at = copy(bytes, bounds[bound]!, bounds[bound + 1]!, target, at);
      at = copy(own, ends[index]!, ends[index + 1]!, target, at);
    }
    return at;
  }
}
