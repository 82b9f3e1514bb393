/** A typed array of at least this length, with the same contents. */
export function widened<T extends Int8Array | Int32Array>(old: T, length: number): T {
  if (length <= old.length) return old;
  const larger = new (old.constructor as new (length: number) => T)(Math.max(2 * old.length, length));
  larger.set(old);
  return larger;
}

/** A list of integers for each of many keys. As linked cells in a typed array they cost the garbage collector nothing. */
export class LinkedLists {
  /** By key, the place of its first cell; 0 for none. */
  heads = new Int32Array(0);
  /** An item, followed by the place of the next cell. */
  cells = new Int32Array(1024);
  private used = 2;

  reserve(keys: number): void {
    this.heads = widened(this.heads, keys);
  }

  clear(keys: number): void {
    this.heads.fill(0, 0, keys);
    this.used = 2;
  }

  add(key: number, item: number): void {
    if (this.used === this.cells.length) this.cells = widened(this.cells, this.used + 2);
    this.cells[this.used] = item;
    this.cells[this.used + 1] = this.heads[key]!;
    this.heads[key] = this.used;
    this.used += 2;
  }
}
