import { Backtracker } from '../../support/backtracker.js';
import { compareText, remember } from '../../support/collections.js';
import { describesSet } from '../order/precedence-graph.js';
import type { Path } from './instance.js';
import { type Resolved, ValueGraph } from './value-graph.js';
import { type Value, constraintsOf, openValue, structureValue } from './value.js';

interface Part {
  readonly path: Path;
  readonly node: Resolved;
}

function assemble(parts: readonly Part[], depth: number): Value {
  const whole = parts.find(({ path }) => path.length === depth);
  if (whole) return whole.node;
  const names = [...new Set(parts.map(({ path }) => path[depth]!))].sort(compareText);
  const values = names.map((name) =>
    assemble(
      parts.filter(({ path }) => path[depth] === name),
      depth + 1,
    ),
  );
  return names.length > 0 ? structureValue(0, [], names, values) : openValue(0, [], []);
}

/** The nodes below some, where the members and subsets of a set count as below it. */
function withMembers(graph: ValueGraph, starts: readonly Resolved[]): Set<Resolved> {
  const nodes = graph.nodesInTree(starts);
  for (const node of nodes) {
    const inside = graph.order
      .linksAt(node)
      .filter(({ kind, ends }) => ends[0] === node && (describesSet(kind) || kind === 'first'));
    for (const each of graph.nodesInTree(inside.map(({ ends }) => ends[1]!))) nodes.add(each);
  }
  return nodes;
}

/**
 * Visits what a value says under some paths. A disjunction that lies on the way, or that two of them share, gives one
 * visit for each alternative, so that no correlation is lost. Links stay if both their ends do.
 */
export function forEachProjection(value: Value, paths: readonly Path[], visit: (projection: Value) => void): void {
  const [graph, search] = [new ValueGraph(value), new Backtracker()];
  const conditions = constraintsOf(value);
  search.explore(() => {
    const picks = new Map<Resolved, Value>();
    const decide = (node: Resolved): Resolved =>
      node.kind === 'disjunction'
        ? decide(graph.resolve(remember(picks, node, () => search.pick(node.alternatives))))
        : node;
    const parts = paths.flatMap((path) => {
      const node = path.reduce<Resolved | undefined>(
        (outer, name) => outer && graph.attribute(decide(outer), name),
        graph.resolve(value),
      );
      return node ? { path, node } : [];
    });
    const shared = graph.reachedTwice(parts.map(({ node }) => node));
    const kept =
      conditions.length > 0
        ? withMembers(
            graph,
            parts.map(({ node }) => node),
          )
        : new Set();
    const links = conditions.filter(({ args }) =>
      args.every((arg) => arg.kind === 'constant' || kept.has(graph.resolve(arg))),
    );
    const whole = assemble(parts, 0);
    visit(
      graph.extract(
        links.length > 0 && whole.kind === 'structure' ? { ...whole, constraints: links } : whole,
        (node) => (picks.has(node) || shared.has(node) ? decide(node) : node),
      ),
    );
    return false;
  });
}
