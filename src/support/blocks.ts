/** A part of an output. A buffer is only lent: it may be overwritten once the next piece is asked for. */
export type Piece = string | Buffer;

/** Small enough that a reader sees the start of a slow output soon. */
const TEXT_BLOCK_BYTES = 2 ** 16;

/** Gathers output in one buffer again and again, since fresh memory costs more than filling it. */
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

  /** What has been gathered. The next block has at least `room` bytes. */
  turn(room = 0): Buffer {
    const full = this.bytes.subarray(0, this.used);
    if (this.bytes.length < room) this.view = new DataView((this.bytes = Buffer.allocUnsafeSlow(room)).buffer);
    this.used = 0;
    return full;
  }
}

/** Joins short texts, since each write costs a system call. */
export function* inBlocks(pieces: Iterable<Piece>): Generator<Buffer> {
  const blocks = new Blocks(TEXT_BLOCK_BYTES);
  for (const piece of pieces) {
    if (typeof piece === 'string') {
      if (!blocks.hasRoom(3 * piece.length)) yield blocks.turn(Buffer.byteLength(piece));
      blocks.used += blocks.bytes.write(piece, blocks.used);
    } else {
      if (blocks.used > 0) yield blocks.turn();
      yield piece;
    }
  }
  yield blocks.turn();
}
