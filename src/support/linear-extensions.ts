// A partial order on 0, 1, 2, … is given by `earlier`: for each item, a bit for every item that has to come before it.

const bit = (index: number): bigint => 1n << BigInt(index);

/** The total orders that extend it, one by one. `admits` may rule out all that start in some way. */
export function* linearExtensions(
  earlier: readonly bigint[],
  admits: (start: readonly number[]) => boolean = () => true,
): Generator<number[]> {
  const line: number[] = [];
  const isPlaced = earlier.map(() => false);
  let open = bit(earlier.length) - 1n;
  for (let next = 0; ;) {
    if (line.length === earlier.length) yield [...line];
    while (next < earlier.length && (isPlaced[next] || (earlier[next]! & open) !== 0n || !admits([...line, next])))
      next++;
    const item = next < earlier.length ? next : line.pop();
    if (item === undefined) return;
    isPlaced[item] = item === next;
    open ^= bit(item);
    if (item === next) line.push(item);
    next = item === next ? 0 : item + 1;
  }
}

function choose(all: number, some: number): bigint {
  let result = 1n;
  for (let i = 1; i <= some; i++) result = (result * BigInt(all - some + i)) / BigInt(i);
  return result;
}

/** The parts of `items` that `neighbours` holds together. */
function partsOf(items: readonly number[], set: bigint, neighbours: (item: number) => bigint): number[][] {
  const parts: number[][] = [];
  for (let rest = items, open = set; rest.length > 0;) {
    const part = [rest[0]!];
    open ^= bit(rest[0]!);
    for (const item of part) {
      const found = (neighbours(item) & open).toString(2);
      for (let at = found.indexOf('1'); at >= 0; at = found.indexOf('1', at + 1)) part.push(found.length - 1 - at);
      open &= ~neighbours(item);
    }
    parts.push(part);
    const taken = new Set(part);
    rest = rest.filter((item) => !taken.has(item));
  }
  return parts;
}

/**
 * Their number. Parts that are independent, or wholly before each other, are counted apart; only what is left is
 * searched, which `spend` hears of and may stop by throwing.
 */
export function countExtensions(earlier: readonly bigint[], spend: (steps: number) => void): bigint {
  const related = [...earlier];
  const digits = earlier.map((set) => set.toString(2).padStart(earlier.length, '0'));
  for (const item of earlier.keys())
    related[item]! |= BigInt(
      `0b${digits
        .map((each) => each[earlier.length - 1 - item])
        .reverse()
        .join('')}`,
    );
  const known = new Map<bigint, bigint>();

  const count = (items: readonly number[]): bigint => {
    if (items.length < 2) return 1n;
    const set = items.reduce((all, item) => all | bit(item), 0n);
    if (!known.has(set)) known.set(set, search(items, set));
    return known.get(set)!;
  };
  const search = (items: readonly number[], set: bigint): bigint => {
    spend(items.length);
    const independent = partsOf(items, set, (item) => related[item]!);
    let size = 0;
    if (independent.length > 1)
      return independent.reduce((all, part) => all * count(part) * choose((size += part.length), part.length), 1n);
    const successive = partsOf(items, set, (item) => ~related[item]!);
    if (successive.length > 1) return successive.reduce((all, part) => all * count(part), 1n);
    const firsts = items.filter((item) => (earlier[item]! & set) === 0n);
    return firsts.reduce((sum, first) => sum + count(items.filter((item) => item !== first)), 0n);
  };
  return count([...earlier.keys()]);
}
