/** The array itself if it has at least this length, and otherwise a longer copy. */
export function widened<T extends Int8Array | Int32Array>(old: T, length: number): T {
  if (length <= old.length) return old;
  const larger = new (old.constructor as new (length: number) => T)(Math.max(2 * old.length, length));
  larger.set(old);
  return larger;
}

/**
 * A list of integers for each of many keys. All are linked lists within one typed array, which spares the garbage
 * collector millions of small arrays. The list of a key is read, newest item first, by
 *
 *     for (let cell = heads[key]; cell > 0; cell = cells[cell + 1]) use(cells[cell]);
 */
export class LinkedLists {
  /** For each key, the index in `cells` of its first cell; 0 if its list is empty. */
  heads = new Int32Array(0);
  /** A cell is two numbers: an item, and the index of the next cell. Index 0 is unused. */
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
