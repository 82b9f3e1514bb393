import { remember } from '../../support/collections.js';
import { type Budget, checkDepth } from './limits.js';
import { type Constant, type Constraint, Disjunction, type Node, Open, Structure, deref, pending } from './node.js';

type Cell = Exclude<Node, Constant>;

/** A node with the same content, but neither shared nor constrained. */
export function shallowCopy(node: Cell, values?: readonly Node[]): Cell {
  switch (node.kind) {
    case 'open':
      return new Open(node.site, node.excluded, node.excludedTypes, node.deferred);
    case 'disjunction':
      return new Disjunction(node.site, node.alternatives);
    case 'structure':
      return new Structure(node.site, node.type, node.features, values ?? node.values, node.excludedTypes);
  }
}

/** A fresh graph that says the same. In it, `shared` is exact. `constraints` is given each pending one and its copy. */
export function copy(root: Node, budget: Budget, constraints: Map<Constraint, Constraint>): Node {
  if (root.kind === 'constant') return root;
  let copies: Map<Cell, Cell> | undefined;
  const constrained: Cell[] = [];

  const visit = (start: Node, depth: number): Node => {
    const node = deref(start);
    if (node.kind === 'constant') return node;
    let made = node.shared ? copies?.get(node) : undefined;
    if (made) {
      made.shared = true;
      return made;
    }
    budget.spend(node.kind === 'structure' ? node.values.length + 1 : 1);
    checkDepth(depth, node.site);
    made = shallowCopy(
      node,
      node.kind === 'structure' ? node.values.map((value) => visit(value, depth + 1)) : undefined,
    );
    if (node.shared) (copies ??= new Map()).set(node, made);
    if (node.waiting.length > 0) constrained.push(node);
    return made;
  };

  const result = visit(root, 0);
  // A constraint may lead to further constrained nodes, which join the list.
  for (const node of constrained) {
    const made = copies!.get(node)!;
    made.waiting = pending(node).map((old) =>
      remember(constraints, old, () => ({ ...old, nodes: old.nodes.map((each) => visit(each, 0)) })),
    );
    made.shared ||= made.waiting.length > 0;
  }
  return result;
}
