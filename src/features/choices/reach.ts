// A quick and rough test that spares most tests and subtractions the overlay.
import { type Node, deref } from '../graph/node.js';
import type { Workspace } from '../graph/workspace.js';

function addWithParts(nodes: Set<Node>, start: Node): void {
  const agenda = [start];
  for (let next = agenda.pop(); next; next = agenda.pop()) {
    const node = deref(next);
    if (node.kind === 'constant' || nodes.has(node)) continue;
    nodes.add(node);
    if (node.kind === 'structure') for (const value of node.values) agenda.push(value);
  }
}

/** The cells at and below some nodes. */
export function cellsBelow(starts: Iterable<Node>): Set<Node> {
  const cells = new Set<Node>();
  for (const start of starts) addWithParts(cells, start);
  return cells;
}

/** All cells that the pending choices could change, by themselves or by waking a constraint. */
export function reachOfChoices({ choices, constraints }: Workspace): Set<Node> {
  const cells = cellsBelow(choices.flatMap(({ anchors }) => anchors));
  const linked: Node[] = [];
  for (const { relation, nodes } of constraints) {
    for (const node of nodes) {
      if (relation.joined) linked.push(deref(node));
      else addWithParts(cells, node);
    }
  }
  // One more link can close a cycle that makes any of the linked nodes one.
  if (linked.some((node) => cells.has(node))) for (const node of linked) addWithParts(cells, node);
  return cells;
}
