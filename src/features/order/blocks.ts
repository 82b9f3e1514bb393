import { append } from '../../support/collections.js';
import { components, reachable } from '../../support/digraph.js';
import type { Node } from '../graph/node.js';
import { NEIGHBOURS, ORDER, linksAt, membersOf } from './links.js';
import { SELF } from './precedence-graph.js';

/** The members of a set, in runs that immediate precedence holds together, and the order among those runs. */
export interface Blocks {
  readonly blocks: readonly (readonly Node[])[];
  /** For each block, a bit for each one that has to come before it. */
  readonly earlier: readonly bigint[];
}

/** The nodes that directly follow one, by a link of their own or through sets. */
function successors(node: Node): Node[] {
  const edges = Array.from(
    ORDER.walk({ node, side: SELF }, true, ({ side }) => side !== SELF),
    ([edge]) => edge,
  );
  return edges.flatMap((edge) => (edge.side === SELF ? [edge.node] : []));
}

function runThrough(node: Node): Node[] {
  const neighbour = (from: Node, end: number): Node[] =>
    linksAt(from, NEIGHBOURS[end]).map(({ ends }) => ends[1 - end]!);
  return [...reachable([[...reachable([node], (each) => neighbour(each, 1))].at(-1)!], (each) => neighbour(each, 0))];
}

/**
 * In a line, distinct nodes have distinct places, and nothing stands within a run. If the links allow no such line, the
 * result is the nodes of the runs that are in each other's way.
 */
export function blocksOf(set: Node): Blocks | { readonly tangled: readonly Node[] } {
  const members = membersOf(set);
  const all = reachable(members, (node) => linksAt(node).flatMap(({ ends }) => ends));
  const runs = new Map<Node, readonly Node[]>();
  for (const node of all) {
    const run = runs.has(node) ? [] : runThrough(node);
    for (const each of run) runs.set(each, run);
  }

  const later = new Map<readonly Node[], (readonly Node[])[]>();
  for (const [node, run] of runs) {
    for (const next of successors(node)) if (runs.get(next) !== run) append(later, run, runs.get(next)!);
  }
  const sorted = components(new Set(runs.values()), (run) => later.get(run) ?? []).reverse();
  const knot = sorted.find((component) => component.length > 1);
  if (knot) return { tangled: knot.flat() };

  const isMember = new Set(members);
  const indexes = new Map([...new Set(members.map((member) => runs.get(member)!))].map((run, index) => [run, index]));
  const earlier = new Map<readonly Node[], bigint>();
  for (const run of sorted.flat()) {
    const upTo = (earlier.get(run) ?? 0n) | (indexes.has(run) ? 1n << BigInt(indexes.get(run)!) : 0n);
    for (const next of later.get(run) ?? []) earlier.set(next, (earlier.get(next) ?? 0n) | upTo);
  }
  const kept = [...indexes.keys()];
  return {
    blocks: kept.map((run) => run.filter((node) => isMember.has(node))),
    earlier: kept.map((run) => earlier.get(run) ?? 0n),
  };
}
