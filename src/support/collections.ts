/** The value under `key`, which is made and stored if it is missing. */
export function remember<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}

/** Adds a value to the list under `key`. */
export function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

/** Adds an item to a set. False if it was there already. */
export function addNew<T>(set: Set<T>, item: T): boolean {
  const sizeBefore = set.size;
  set.add(item);
  return set.size > sizeBefore;
}

/** The first item of each key, in order. */
export function distinctBy<T>(items: Iterable<T>, keyOf: (item: T) => unknown): T[] {
  const first = new Map<unknown, T>();
  for (const item of items) remember(first, keyOf(item), () => item);
  return [...first.values()];
}

/** Code unit order, which is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Binary search for the index of the last item that is at most `key`; 0 if there is none. */
export function lastAtMost<T extends string | number>(sorted: readonly T[], key: T): number {
  let low = 0;
  let high = sorted.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (sorted[middle]! <= key) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The items of `a`, then those of `b` that are new. It may return one of its arguments. */
export function union<T>(a: readonly T[], b: readonly T[]): readonly T[] {
  if (b.length === 1) return a.includes(b[0]!) ? a : [...a, b[0]!];
  return a.length === 0 ? b : b.length === 0 ? a : [...new Set([...a, ...b])];
}

/** Consecutive runs of at most `size` items. */
export function slices<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}
