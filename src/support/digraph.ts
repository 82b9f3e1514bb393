import { append } from './collections.js';

/**
 * The strongly connected components of a directed graph, each listed after every component that it reaches.
 * Tarjan's algorithm with its own stack, so that a long chain cannot overflow the call stack.
 */
export function components<T>(vertices: Iterable<T>, successors: (vertex: T) => readonly T[]): T[][] {
  const found: T[][] = [];
  // Each vertex's index in the order of discovery. It becomes Infinity once the vertex is in a component.
  const order = new Map<T, number>();
  // Tarjan's stack: the vertices that are in no component yet.
  const open: T[] = [];
  // The frames of the depth-first search. `low` is Tarjan's lowlink.
  const path: { vertex: T; edges: readonly T[]; next: number; low: number }[] = [];
  const enter = (vertex: T): void => {
    path.push({ vertex, edges: successors(vertex), next: 0, low: order.size });
    order.set(vertex, order.size);
    open.push(vertex);
  };

  for (const root of vertices) {
    if (!order.has(root)) enter(root);
    for (let frame = path.at(-1); frame; frame = path.at(-1)) {
      if (frame.next < frame.edges.length) {
        const target = frame.edges[frame.next++]!;
        const seen = order.get(target);
        if (seen === undefined) enter(target);
        else frame.low = Math.min(frame.low, seen);
        continue;
      }
      path.pop();
      if (frame.low === order.get(frame.vertex)) {
        const component = open.splice(open.lastIndexOf(frame.vertex));
        for (const member of component) order.set(member, Infinity);
        found.push(component);
      } else {
        const parent = path.at(-1)!;
        parent.low = Math.min(parent.low, frame.low);
      }
    }
  }
  return found;
}

/** The components that hold a cycle. */
export function cycles<T>(vertices: Iterable<T>, successors: (vertex: T) => readonly T[]): T[][] {
  return components(vertices, successors).filter(
    (component) => component.length > 1 || successors(component[0]!).includes(component[0]!),
  );
}

/** Everything that can be reached from `starts`, themselves included, in breadth-first order. */
export function reachable<T>(starts: Iterable<T>, successors: (vertex: T) => Iterable<T>): Set<T> {
  const reached = new Set(starts);
  for (const vertex of reached) for (const next of successors(vertex)) reached.add(next);
  return reached;
}

/** A shortest path from `start` back to itself, as text: `a -> b -> a`. `start` must lie on a cycle. */
export function describeCycle(start: string, successors: (vertex: string) => readonly string[], arrow: string): string {
  // A breadth-first search: iterating over a map also visits the keys that are added meanwhile.
  const cameFrom = new Map(successors(start).map((next) => [next, start]));
  for (const vertex of cameFrom.keys()) {
    for (const next of successors(vertex)) if (!cameFrom.has(next)) cameFrom.set(next, vertex);
  }
  const cycle = [start];
  do cycle.push(cameFrom.get(cycle.at(-1)!)!);
  while (cycle.at(-1) !== start);
  cycle.reverse();
  return (cycle.length > 12 ? [...cycle.slice(0, 8), '…', ...cycle.slice(-2)] : cycle).join(` ${arrow} `);
}

/**
 * The biconnected components of an undirected graph: two edges are in one if a simple cycle has them both. Each edge
 * outside a spanning forest closes one cycle with it, and cycles that have an edge in common belong together.
 */
export function biconnectedComponents<V, E>(edges: readonly E[], endsOf: (edge: E) => readonly [V, V]): E[][] {
  const incident = new Map<V, E[]>();
  for (const edge of edges) for (const end of endsOf(edge)) append(incident, end, edge);
  const forest = new Map<V, { depth: number; up?: { edge: E; parent: V } }>();
  for (const root of incident.keys()) {
    if (forest.has(root)) continue;
    forest.set(root, { depth: 0 });
    const agenda = [root];
    for (const parent of agenda) {
      for (const edge of incident.get(parent)!) {
        const child = endsOf(edge).find((end) => !forest.has(end));
        if (child === undefined) continue;
        forest.set(child, { depth: forest.get(parent)!.depth + 1, up: { edge, parent } });
        agenda.push(child);
      }
    }
  }

  const onOneCycle = new Map<E, E[]>();
  for (const edge of edges) {
    let [a, b] = endsOf(edge);
    while (a !== b) {
      const isFirstDeeper = forest.get(a)!.depth >= forest.get(b)!.depth;
      const up = forest.get(isFirstDeeper ? a : b)!.up!;
      append(onOneCycle, edge, up.edge);
      append(onOneCycle, up.edge, edge);
      if (isFirstDeeper) a = up.parent;
      else b = up.parent;
    }
  }
  return components(edges, (edge) => onOneCycle.get(edge) ?? []);
}
