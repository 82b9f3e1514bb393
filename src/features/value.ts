import type { Sort } from './node.js';

/** Numbers, since the store holds millions of them. */
export const Tag = { constant: 0, reference: 1, open: 2, structure: 3, choice: 4 } as const;

/**
 * A finished feature structure as plain data, which is what the store keeps and the printers take.
 * A shared node has an `id` where it first occurs and is a reference everywhere else. Other nodes have the id 0.
 */
export type Value = ConstantValue | readonly [tag: typeof Tag.reference, id: number] | NodeValue;

export type ConstantValue = readonly [tag: typeof Tag.constant, sort: Sort, text: string];

export type NodeValue =
  | readonly [tag: typeof Tag.open, id: number, not: readonly ConstantValue[], classes: readonly string[]]
  | readonly [tag: typeof Tag.choice, id: number, alternatives: readonly Value[]]
  | readonly [
      tag: typeof Tag.structure,
      id: number,
      typeParts: readonly string[],
      features: readonly string[],
      values: readonly Value[],
    ];

export type StructureValue = Extract<NodeValue, { 0: typeof Tag.structure }>;
