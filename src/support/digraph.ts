/**
 * The strongly connected components of a directed graph, each listed after every component that it reaches.
 * Tarjan's algorithm with its own stack, so that a long chain cannot overflow the call stack.
 */
export function components<T>(vertices: Iterable<T>, successors: (vertex: T) => readonly T[]): T[][] {
  const found: T[][] = [];
  /** The order of discovery; Infinity once a vertex is in a component. */
  const order = new Map<T, number>();
  const open: T[] = [];
  const path: { vertex: T; edges: readonly T[]; next: number; low: number }[] = [];
  const enter = (vertex: T): void => {
    path.push({ vertex, edges: successors(vertex), next: 0, low: order.size });
    order.set(vertex, order.size);
    open.push(vertex);
  };

  for (const root of vertices) {
    if (!order.has(root)) enter(root);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      if (step.next < step.edges.length) {
        const target = step.edges[step.next++]!;
        const seen = order.get(target);
        if (seen === undefined) enter(target);
        else step.low = Math.min(step.low, seen);
        continue;
      }
      path.pop();
      if (step.low === order.get(step.vertex)) {
        const component = open.splice(open.lastIndexOf(step.vertex));
        for (const member of component) order.set(member, Infinity);
        found.push(component);
      } else {
        const parent = path.at(-1)!;
        parent.low = Math.min(parent.low, step.low);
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

/** Everything that can be reached from `starts`, themselves included, nearest first. */
export function reachable<T>(starts: Iterable<T>, successors: (vertex: T) => Iterable<T>): Set<T> {
  const reached = new Set(starts);
  for (const vertex of reached) for (const next of successors(vertex)) reached.add(next);
  return reached;
}

/** A shortest way from `start` back to itself, as text: `a -> b -> a`. `start` must lie on a cycle. */
export function describeCycle(start: string, successors: (vertex: string) => readonly string[], arrow: string): string {
  const cameFrom = new Map(successors(start).map((next) => [next, start]));
  for (const vertex of cameFrom.keys()) {
    for (const next of successors(vertex)) if (!cameFrom.has(next)) cameFrom.set(next, vertex);
  }
  const way = [start];
  do way.push(cameFrom.get(way.at(-1)!)!);
  while (way.at(-1) !== start);
  way.reverse();
  return (way.length > 12 ? [...way.slice(0, 8), '…', ...way.slice(-2)] : way).join(` ${arrow} `);
}
