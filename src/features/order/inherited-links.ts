import { append, remember } from '../../support/collections.js';
import { reachable } from '../../support/digraph.js';
import { type Constraint, type Graph, deref, neighboursOf } from '../graph/node.js';
import type { Unifier } from '../graph/unifier.js';
import { linkOf, linksAt } from './links.js';

/**
 * In diamond inheritance, a class gets two copies of each link of the common ancestor. Where two copies share one end,
 * this unifies their other ends too; otherwise a set would have each inherited member twice. False on a clash.
 */
export function reunite(unifier: Unifier, inherited: readonly Constraint[]): boolean {
  const copies = new Map<Constraint, Constraint[]>();
  for (const each of inherited) if (linkOf(each)) append(copies, each.origin!, each);
  let pairs = [...copies.values()].flatMap(([first, ...others]) =>
    others.map((other) => ({ left: first!.nodes, right: other.nodes })),
  );
  // One unification may make the ends of another pair meet, so repeat up to a fixpoint.
  for (let before = Infinity; pairs.length < before;) {
    before = pairs.length;
    const apart: typeof pairs = [];
    for (const { left, right } of pairs) {
      const met = left.findIndex((end, index) => deref(end).kind !== 'constant' && deref(end) === deref(right[index]!));
      if (met < 0) apart.push({ left, right });
      else if (!unifier.unify(left[1 - met]!, right[1 - met]!)) return false;
    }
    pairs = apart;
  }
  return true;
}

const LINKED = new WeakMap<Graph, boolean>();

/** Whether a result has a link that stands in no disjunction and no choice. */
export function hasLinks(graph: Graph): boolean {
  return remember(LINKED, graph, () =>
    [...reachable([graph.root], neighboursOf)].some((node) => linksAt(node).length > 0),
  );
}
