import { append } from '../../support/collections.js';
import { type Slot, fromSlots, slotsOf, valueIn } from './slots.js';
import type { XdgType } from './types.js';
import type { XdgValue } from './values.js';

/** The limit on the entries of an instance or a word wherever they are listed, and on the values of one field. */
export const MAX_ENTRIES = 100_000;

/**
 * Many entries of one word in one. Each takes one way through each of the factors, which are independent.
 *
 * A factor is a layered graph with a layer for each of its slots. A way starts in state 0, and takes one step in each
 * layer. If `case` is `dat` or `acc`, and `role` is `place` or `goal` accordingly, the layers are
 *
 *     case:  0 -dat-> 0,    0 -acc-> 1
 *     role:  0 -place-> 0,  1 -goal-> 0
 *
 * Invariant: different ways have different values, and every step lies on a way.
 */
export interface PackedEntry {
  readonly type: XdgType;
  /** What all the entries have in common. The slots of the factors are `top` in it. */
  readonly fixed: XdgValue;
  readonly factors: readonly Factor[];
}

export type Factor = readonly Layer[];

export interface Layer {
  readonly slot: Slot;
  readonly values: readonly XdgValue[];
  readonly steps: readonly Step[];
}

export interface Step {
  readonly from: number;
  readonly to: number;
  /** An index of the layer's `values`. */
  readonly value: number;
}

/** One entry out of a packed one: for each layer, the index of its value. */
export type Combination = ReadonlyMap<Layer, number>;

/** Says which values of a layer may be taken, by their index. */
export type ValueFilter = (layer: Layer, value: number) => boolean;

const anyValue: ValueFilter = () => true;

/** The number of ways from each state to the end, for each layer and for the end itself. */
function waysToEnd(factor: Factor, allows: ValueFilter): number[][] {
  const ways = [[1]];
  for (const layer of factor.toReversed()) {
    const here: number[] = [];
    for (const { from, to, value } of layer.steps)
      if (allows(layer, value)) here[from] = (here[from] ?? 0) + (ways.at(-1)![to] ?? 0);
    ways.push(here);
  }
  return ways.reverse();
}

export function countCombinations({ factors }: PackedEntry, allows = anyValue): number {
  return factors.reduce((count, factor) => count * (waysToEnd(factor, allows)[0]![0] ?? 0), 1);
}

/** The combinations, ordered by their values, with the entry's first field changing most slowly. */
export function combinationsOf({ factors }: PackedEntry, allows = anyValue): Combination[] {
  let partial = [{ state: 0, values: new Array<number>() }];
  for (const factor of factors) {
    const ways = waysToEnd(factor, allows);
    for (const [depth, layer] of factor.entries()) {
      const leaving = new Map<number, Step[]>();
      for (const step of layer.steps)
        if (allows(layer, step.value) && (ways[depth + 1]![step.to] ?? 0) > 0) append(leaving, step.from, step);
      partial = partial.flatMap(({ state, values }) =>
        (leaving.get(state) ?? []).map(({ to, value }) => ({ state: to, values: [...values, value] })),
      );
    }
  }
  const layers = factors.flat();
  const inFieldOrder = [...layers.keys()].sort((a, b) => layers[a]!.slot.index - layers[b]!.slot.index);
  const compare = (a: readonly number[], b: readonly number[]): number => {
    const first = inFieldOrder.find((index) => a[index] !== b[index]);
    return first === undefined ? 0 : a[first]! - b[first]!;
  };
  return partial
    .map(({ values }) => values)
    .sort(compare)
    .map((values) => new Map(layers.map((layer, index) => [layer, values[index]!])));
}

export function entryFor({ type, fixed }: PackedEntry, combination: Combination): XdgValue {
  const values = slotsOf(type).map((slot) => valueIn(slot, fixed));
  for (const [layer, index] of combination) values[layer.slot.index] = layer.values[index];
  return fromSlots(type, values);
}

/** All the entries that a packed one stands for. */
export function unpack(packed: PackedEntry): XdgValue[] {
  return combinationsOf(packed).map((combination) => entryFor(packed, combination));
}
