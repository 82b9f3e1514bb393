import { error } from '../text/diagnostic.js';
import { type Budget, Fault, checkDepth } from './limits.js';
import { type Constant, type Constraint, type Node, type Sort, deref, pending } from './node.js';
import type { Collection } from './workspace.js';

/** A finished feature structure as plain data, which is what the store keeps and the printers take. */
export type Value = ConstantValue | { readonly kind: 'reference'; readonly id: number } | NodeValue;

export interface ConstantValue {
  readonly kind: 'constant';
  readonly sort: Sort;
  readonly text: string;
}

/** A shared node has an `id` where it first occurs, and is a reference everywhere else. */
export type NodeValue = { readonly id?: number } & (
  | { readonly kind: 'open'; readonly not: readonly ConstantValue[]; readonly classes: readonly string[] }
  | {
      readonly kind: 'structure';
      /** The parts of its type; none if it is untyped. */
      readonly type: readonly string[];
      readonly pairs: readonly (readonly [feature: string, value: Value])[];
    }
  | { readonly kind: 'choice'; readonly alternatives: readonly Value[] }
);

function stillWaiting({ relation: { name, site } }: Constraint): Fault {
  const help = 'a base, or the class itself, has to give each argument a value';
  return new Fault(error('unbound-argument', `${name} is still waiting for an argument`, site, { help }));
}

/** The results of a collection to which nothing more will be added. */
export function finished({ results, stranded }: Collection): readonly Node[] {
  if (stranded) throw stillWaiting(stranded);
  return results;
}

/**
 * The value of a fresh copy, with `textOf` standing in for each constant's text.
 * A constraint that is still waiting is a fault, since nothing more will come.
 */
export function valueOf(root: Node, budget: Budget, textOf = (constant: Constant): string => constant.text): Value {
  let nextId = 1;
  const constant = (node: Constant): ConstantValue => ({ kind: 'constant', sort: node.sort, text: textOf(node) });

  const visit = (start: Node, ids: Map<Node, number>, depth: number): Value => {
    const node = deref(start);
    budget.spend();
    if (node.kind === 'constant') return constant(node);
    checkDepth(depth, node.site);
    const [waiting] = pending(node);
    if (waiting) throw stillWaiting(waiting);
    const known = ids.get(node);
    if (known !== undefined) return { kind: 'reference', id: known };
    if (node.shared) ids.set(node, nextId);
    const label = node.shared && { id: nextId++ };

    if (node.kind === 'choice') {
      // The same alternatives may stand in several choices, without being shared between them.
      const alternatives = node.alternatives.map((each) => visit(each, new Map(), depth + 1));
      return { kind: 'choice', alternatives, ...label };
    }
    if (node.kind === 'open') {
      const types = node.excludedTypes.map(({ name }): ConstantValue => ({
        kind: 'constant',
        sort: 'atom',
        text: name,
      }));
      const classes = node.deferred.map(({ name }) => name).sort();
      return { kind: 'open', not: [...node.excluded.map(constant), ...types], classes, ...label };
    }
    const pairs = node.features.map((feature, i) => [feature, visit(node.values[i]!, ids, depth + 1)] as const);
    return { kind: 'structure', type: node.type?.parts ?? [], pairs, ...label };
  };
  return visit(root, new Map(), 0);
}
