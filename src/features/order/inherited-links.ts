import { append, remember } from '../../support/collections.js';
import { reachable } from '../../support/digraph.js';
import { type Constraint, type Graph, deref, neighboursOf } from '../graph/node.js';
import type { Unifier } from '../graph/unifier.js';
import { linkOf, linksAt } from './links.js';

/**
 * Two superclasses may have one link from a common ancestor. Where its copies have met at one end, their other ends are
 * one node too; otherwise a set would have each inherited member twice.
 */
export function reunite(unifier: Unifier, inherited: readonly Constraint[]): boolean {
  const copies = new Map<Constraint, Constraint[]>();
  for (const each of inherited) if (linkOf(each)) append(copies, each.origin!, each);
  let pairs = [...copies.values()].flatMap(([first, ...others]) =>
    others.map((other) => [first!.nodes, other.nodes] as const),
  );
  for (let before = Infinity; pairs.length < before;) {
    before = pairs.length;
    const apart: typeof pairs = [];
    for (const [a, b] of pairs) {
      const met = a.findIndex((end, index) => deref(end).kind !== 'constant' && deref(end) === deref(b[index]!));
      if (met < 0) apart.push([a, b]);
      else if (!unifier.unify(a[1 - met]!, b[1 - met]!)) return false;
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
