/** A binary relation on the numbers below `size`, as one bit set for each. */
export class BitMatrix {
  private readonly width: number;
  private readonly bits: Int32Array;

  constructor(private readonly size: number) {
    this.width = (size + 31) >> 5;
    this.bits = new Int32Array(size * this.width);
  }

  clear(): void {
    this.bits.fill(0);
  }

  add(from: number, to: number): void {
    this.bits[from * this.width + (to >> 5)]! |= 1 << to;
  }

  has(from: number, to: number): boolean {
    return (this.bits[from * this.width + (to >> 5)]! & (1 << to)) !== 0;
  }

  /** Relates `from` also to all that `other` relates `via` to. */
  addRow(from: number, other: BitMatrix, via: number): void {
    const { bits, width } = this;
    for (let word = 0; word < width; word++) bits[from * width + word]! |= other.bits[via * width + word]!;
  }

  /** A number that this relates `from` to, and the other `via`; or -1. */
  commonColumn(from: number, other: BitMatrix, via: number): number {
    const { bits, width } = this;
    for (let word = 0; word < width; word++) {
      const both = bits[from * width + word]! & other.bits[via * width + word]!;
      if (both !== 0) return 32 * word + 31 - Math.clz32(both);
    }
    return -1;
  }

  /** Warshall's transitive closure. */
  closeTransitively(): void {
    for (let via = 0; via < this.size; via++) {
      for (let from = 0; from < this.size; from++) if (this.has(from, via)) this.addRow(from, this, via);
    }
  }
}
