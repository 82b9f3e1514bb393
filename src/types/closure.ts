/** A type by its place in an order in which each comes after its subtypes. */
type TypeIndex = number;

/** The types at or above each one that has several parents. */
function ancestorsOfJoins(parents: readonly (readonly TypeIndex[])[]): Int32Array[] {
  const seen = new Int32Array(parents.length).fill(-1);
  return parents.flatMap((own, join) => {
    if (own.length < 2) return [];
    const found = [join];
    for (const type of found) {
      for (const parent of parents[type]!) {
        if (seen[parent] !== join) found.push(parent);
        seen[parent] = join;
      }
    }
    return Int32Array.from(found);
  });
}

/**
 * The number of types that closing a hierarchy under glb adds; Infinity once there are more than `limit`.
 *
 * Two types overlap only in joins, the types with several parents, so a type is known by the set of joins below it. The
 * closure is that of these sets under intersection. One pass over a set's members and their ancestors intersects it
 * with all types at once, as a size and a hash; only an intersection with a new hash is built.
 */
export function countMissingGlbs(parents: readonly (readonly TypeIndex[])[], limit: number): number {
  const ancestors = ancestorsOfJoins(parents);
  let seed = 0x2545f491;
  const random = (): number => (seed = Math.imul((seed ^ (seed >>> 15)) + 0x6d2b79f5, 0x85ebca77)) ^ (seed >>> 13);
  const lowKeys = Int32Array.from(ancestors, random);
  const highKeys = Int32Array.from(ancestors, random);
  const [sizes, lows, highs] = [0, 1, 2].map(() => new Int32Array(parents.length)) as [
    Int32Array,
    Int32Array,
    Int32Array,
  ];
  const hashAt = (type: TypeIndex): number => (highs[type]! >>> 11) * 2 ** 32 + (lows[type]! >>> 0);
  const known = new Set<number>();
  const fresh = new Array<number[] | undefined>(parents.length);
  const agenda = [[...ancestors.keys()]];
  let count = 0;

  for (let joins = agenda.pop(), isFirst = true; joins && count <= limit; [joins, isFirst] = [agenda.pop(), false]) {
    const touched: TypeIndex[] = [];
    for (const join of joins) {
      for (const type of ancestors[join]!) {
        if (sizes[type]!++ === 0) touched.push(type);
        lows[type] = lows[type]! + lowKeys[join]!;
        highs[type] = highs[type]! + highKeys[join]!;
      }
    }
    // A set belongs to an authored type if one of the types above it lies below all others, and so is no parent of any.
    const above = touched.filter((type) => sizes[type] === joins.length);
    const notLowest = new Set(above.flatMap((type) => parents[type]!));
    if (!isFirst && above.length - notLowest.size > 1) count++;
    const found = touched.filter((type) => sizes[type]! > 1 && known.size < known.add(hashAt(type)).size);
    for (const type of found) agenda.push((fresh[type] = []));
    for (const join of found.length > 0 ? joins : []) for (const type of ancestors[join]!) fresh[type]?.push(join);
    for (const type of found) fresh[type] = undefined;
    for (const type of touched) sizes[type] = lows[type] = highs[type] = 0;
  }
  return count > limit ? Infinity : count;
}
