// The linear extensions of a partial order: the total orders that agree with it.
// The items are 0, 1, 2, …, and a set of them is a bit mask. `earlier[i]` is the set of all items that must precede i.

const bit = (index: number): bigint => 1n << BigInt(index);

/**
 * Enumerates the linear extensions in lexicographic order, by backtracking without recursion.
 * Where `admits` refuses a prefix, no extension that starts with it is tried.
 */
export function* linearExtensions(
  earlier: readonly bigint[],
  admits: (prefix: readonly number[]) => boolean = () => true,
): Generator<number[]> {
  const prefix: number[] = [];
  // Both say the same. The array is quicker for one item, and the mask for a set.
  const isPlaced = earlier.map(() => false);
  let unplaced = bit(earlier.length) - 1n;
  const mayComeNext = (item: number): boolean =>
    !isPlaced[item] && (earlier[item]! & unplaced) === 0n && admits([...prefix, item]);

  let candidate = 0;
  for (;;) {
    if (prefix.length === earlier.length) yield [...prefix];
    while (candidate < earlier.length && !mayComeNext(candidate)) candidate++;
    if (candidate < earlier.length) {
      prefix.push(candidate);
      isPlaced[candidate] = true;
      unplaced ^= bit(candidate);
      candidate = 0;
    } else {
      const last = prefix.pop();
      if (last === undefined) return;
      isPlaced[last] = false;
      unplaced ^= bit(last);
      candidate = last + 1;
    }
  }
}

function binomial(n: number, k: number): bigint {
  let result = 1n;
  for (let i = 1; i <= k; i++) result = (result * BigInt(n - k + i)) / BigInt(i);
  return result;
}

/** The connected components of an undirected graph on `items`, whose mask is `set`. */
function connectedParts(items: readonly number[], set: bigint, neighbours: (item: number) => bigint): number[][] {
  const parts: number[][] = [];
  let unvisited = set;
  for (let rest = items; rest.length > 0;) {
    const part = [rest[0]!];
    unvisited ^= bit(rest[0]!);
    for (const item of part) {
      // Searching the binary digits is quicker than shifting a large bigint.
      const digits = (neighbours(item) & unvisited).toString(2);
      for (let at = digits.indexOf('1'); at >= 0; at = digits.indexOf('1', at + 1)) part.push(digits.length - 1 - at);
      unvisited &= ~neighbours(item);
    }
    parts.push(part);
    const taken = new Set(part);
    rest = rest.filter((item) => !taken.has(item));
  }
  return parts;
}

/** For each item, the set of those that must precede or follow it: the bit matrix joined with its transpose. */
function comparabilityGraph(earlier: readonly bigint[]): bigint[] {
  const size = earlier.length;
  const rows = earlier.map((set) => set.toString(2).padStart(size, '0'));
  return earlier.map((set, item) => {
    const column = rows.map((row) => row[size - 1 - item]);
    return set | BigInt(`0b${column.reverse().join('')}`);
  });
}

/**
 * Counts the linear extensions, by series-parallel decomposition and memoised search. Only a part that does not
 * decompose is searched, which can take exponential time. `spend` is told of the work, and may stop it by throwing.
 */
export function countExtensions(earlier: readonly bigint[], spend: (steps: number) => void): bigint {
  const comparable = comparabilityGraph(earlier);
  const counts = new Map<bigint, bigint>();

  const count = (items: readonly number[]): bigint => {
    if (items.length < 2) return 1n;
    const set = items.reduce((all, item) => all | bit(item), 0n);
    if (!counts.has(set)) counts.set(set, decompose(items, set));
    return counts.get(set)!;
  };
  const decompose = (items: readonly number[], set: bigint): bigint => {
    spend(items.length);
    // Parts in parallel are unrelated, so each can be interleaved in any way with those before it.
    const parallel = connectedParts(items, set, (item) => comparable[item]!);
    if (parallel.length > 1) {
      let product = 1n;
      let size = 0;
      for (const part of parallel) {
        size += part.length;
        product *= count(part) * binomial(size, part.length);
      }
      return product;
    }
    // Of two parts in series, one lies wholly before the other.
    const series = connectedParts(items, set, (item) => ~comparable[item]!);
    if (series.length > 1) return series.reduce((product, part) => product * count(part), 1n);
    const minimal = items.filter((item) => (earlier[item]! & set) === 0n);
    return minimal.reduce((sum, first) => sum + count(items.filter((item) => item !== first)), 0n);
  };
  return count([...earlier.keys()]);
}
