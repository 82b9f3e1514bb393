import { error, grouped } from '../../diagnostics/diagnostic.js';
import { remember } from '../../support/collections.js';
import type { Clause, Leaf, Site } from '../../syntax/clause.js';
import { Fault } from '../../syntax/fault.js';
import type { CardTree } from '../syntax/tree.js';
import { MAX_VALUES, type XdgType, indexIn, sizeOf } from './types.js';
import { membersOf, partOf, singleton } from './values.js';

/** The numbers of edges that each mark allows, as bit sets: exactly one, at most one, any, and at least one. */
export const CARDINALITIES: Record<string, bigint> = { '!': 2n, '?': 3n, '*': -1n, '+': -2n };

export function integerAt(clause: Clause, leaf: Leaf): number {
  return leaf.type === '<infty>' ? Infinity : Number(clause.text(leaf));
}

/** The bit set with just this integer. */
export function integerSet(value: number, site: Site): bigint {
  if (value < MAX_VALUES) return singleton(value);
  throw new Fault(error('limit', `an integer in a set must be below the limit of ${grouped(MAX_VALUES)}`, site));
}

/** The bit set for a mark, for a list `#{1 3}`, or for an interval `#[2 infty]`. */
export function cardinalityOf(clause: Clause, { mark, numbers }: CardTree): bigint {
  const single = (leaf: Leaf): bigint =>
    leaf.type === '<infty>' ? 0n : integerSet(integerAt(clause, leaf), clause.site(leaf));
  if (mark.type === '{') return numbers.reduce((set, leaf) => set | single(leaf), 0n);
  if (mark.type === '[') return -single(numbers[0]!) & (single(numbers[1]!) * 2n - 1n);
  return CARDINALITIES[mark.type]!;
}

const knownTupleSets = new WeakMap<XdgType, Map<string, bigint>>();

/** The bit set of all tuples whose part at `position` is in the bit set `values`. */
export function tuplesAt(tuple: XdgType & { kind: 'tuple' }, position: number, values: bigint): bigint {
  return remember(
    remember(knownTupleSets, tuple, () => new Map<string, bigint>()),
    `${position} ${values}`,
    () => {
      const wanted = new Set(membersOf(values));
      const digits = Array.from({ length: sizeOf(tuple) }, (_, index) =>
        wanted.has(partOf(tuple.parts, index, position)) ? 1 : 0,
      );
      return BigInt(`0b0${digits.reverse().join('')}`);
    },
  );
}

/** What a constant means in a set generator: the set of all tuples that have it in some position. */
export function tuplesWith(element: XdgType, name: string, site: Site): bigint {
  const namesOf = (part: XdgType): readonly string[] => (part.kind === 'domain' ? part.names : []);
  if (element.kind !== 'tuple') return singleton(indexIn(namesOf(element), name, 'constant', site));
  indexIn(element.parts.flatMap(namesOf), name, 'constant', site);
  return element.parts.reduce((set, part, position) => {
    const index = namesOf(part).indexOf(name);
    return index < 0 ? set : set | tuplesAt(element, position, singleton(index));
  }, 0n);
}
