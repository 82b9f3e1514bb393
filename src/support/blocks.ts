/** A part of an output. A buffer is valid only until the next piece is asked for, since its memory is reused. */
export type Piece = string | Buffer;

/** Small enough that a reader sees the start of a slow output soon. */
const TEXT_BLOCK_BYTES = 2 ** 16;

/**
 * Collects output in one reused buffer, since allocating fresh memory costs more than filling it.
 *
 * @example
 * if (!blocks.hasRoom(length)) yield blocks.turn(length);
 * blocks.used += blocks.bytes.write(text, blocks.used);
 */
export class Blocks {
  bytes: Buffer;
  view: DataView;
  used = 0;

  constructor(size: number) {
    this.bytes = Buffer.allocUnsafeSlow(size);
    this.view = new DataView(this.bytes.buffer);
  }

  hasRoom(length: number): boolean {
    return this.used + length <= this.bytes.length;
  }

  /** Returns what has been collected, and starts the next block, with at least `room` bytes. */
  turn(room = 0): Buffer {
    const full = this.bytes.subarray(0, this.used);
    if (this.bytes.length < room) {
      this.bytes = Buffer.allocUnsafeSlow(room);
      this.view = new DataView(this.bytes.buffer);
    }
    this.used = 0;
    return full;
  }
}

/** Joins short texts, since each write costs a system call. */
export function* inBlocks(pieces: Iterable<Piece>): Generator<Buffer> {
  const blocks = new Blocks(TEXT_BLOCK_BYTES);
  for (const piece of pieces) {
    if (typeof piece === 'string') {
      // A UTF-16 unit takes at most three bytes in UTF-8.
      if (!blocks.hasRoom(3 * piece.length)) yield blocks.turn(Buffer.byteLength(piece));
      blocks.used += blocks.bytes.write(piece, blocks.used);
    } else {
      if (blocks.used > 0) yield blocks.turn();
      yield piece;
    }
  }
  yield blocks.turn();
}
