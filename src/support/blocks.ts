/** A part of an output. A buffer is only lent: it may be overwritten once two further pieces have been asked for. */
export type Piece = string | Buffer;

const BLOCK_BYTES = 2 ** 19;

/** Gathers output in two buffers that take turns, since fresh memory costs more than filling it. */
export class Blocks {
  bytes = Buffer.allocUnsafeSlow(BLOCK_BYTES);
  view = new DataView(this.bytes.buffer);
  used = 0;
  private spare = Buffer.allocUnsafeSlow(BLOCK_BYTES);

  hasRoom(length: number): boolean {
    return this.used + length <= this.bytes.length;
  }

  /** What has been gathered. The next block has at least `room` bytes. */
  turn(room = 0): Buffer {
    const full = this.bytes.subarray(0, this.used);
    [this.bytes, this.spare] = [this.spare.length < room ? Buffer.allocUnsafeSlow(room) : this.spare, this.bytes];
    this.view = new DataView(this.bytes.buffer);
    this.used = 0;
    return full;
  }
}

/** The pieces as UTF-8, with the texts joined into blocks. */
export function* asBlocks(pieces: Iterable<Piece>): Generator<Buffer> {
  const blocks = new Blocks();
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
