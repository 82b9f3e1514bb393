import { stillWaiting } from './finish.js';
import { type Budget, checkDepth } from './limits.js';
import { type Constant, NONE, type Node, type Sort, deref, pending } from './node.js';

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

/**
 * The value of a fresh copy, with `textOf` standing in for each constant's text.
 * A constraint that is still waiting is a fault, since nothing more will come.
 */
export function valueOf(root: Node, budget: Budget, textOf = (constant: Constant): string => constant.text): Value {
  let nextId = 1;
  const constant = (node: Constant): ConstantValue => [Tag.constant, node.sort, textOf(node)];

  const visit = (start: Node, ids: Map<Node, number>, depth: number): Value => {
    const node = deref(start);
    budget.spend();
    if (node.kind === 'constant') return constant(node);
    checkDepth(depth, node.site);
    let id = 0;
    if (node.shared) {
      const [waiting] = pending(node);
      if (waiting) throw stillWaiting(waiting);
      if (ids.has(node)) return [Tag.reference, ids.get(node)!];
      ids.set(node, (id = nextId++));
    }
    if (node.kind === 'structure') {
      const values = node.values.length > 0 ? node.values.map((each) => visit(each, ids, depth + 1)) : NONE;
      return [Tag.structure, id, node.type?.parts ?? NONE, node.features, values];
    }
    // The same alternatives may stand in several choices, without being shared between them.
    if (node.kind === 'choice')
      return [Tag.choice, id, node.alternatives.map((each) => visit(each, new Map(), depth + 1))];
    const types = node.excludedTypes.map(({ name }): ConstantValue => [Tag.constant, 'atom', name]);
    return [Tag.open, id, [...node.excluded.map(constant), ...types], node.deferred.map(({ name }) => name).sort()];
  };
  return visit(root, new Map(), 0);
}
