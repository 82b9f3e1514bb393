import { type Node, type Structure, deref } from './node.js';

/**
 * The occurs check: a structure that contains itself, if one can be reached from `starts`. It is a depth-first search
 * with its own stack, in which a cycle shows as an arc to a structure that has been entered but not left.
 */
export function findCycle(starts: readonly Node[]): Structure | undefined {
  const states = new Map<Structure, 'entered' | 'left'>();
  const agenda: (Node | { leave: Structure })[] = [...starts];
  for (let next = agenda.pop(); next; next = agenda.pop()) {
    if ('leave' in next) {
      states.set(next.leave, 'left');
      continue;
    }
    const node = deref(next);
    if (node.kind !== 'structure' || node.values.length === 0) continue;
    const state = states.get(node);
    if (state === 'entered') return node;
    if (state === 'left') continue;
    states.set(node, 'entered');
    agenda.push({ leave: node });
    for (const value of node.values) agenda.push(value);
  }
  return undefined;
}

/** The attributes on a shortest path from `root` to `target`, innermost first; none if there is no path. */
export function pathTo(root: Node, target: Node): string[] {
  const goal = deref(target);
  const paths = new Map<Node, string[]>([[deref(root), []]]);
  for (const [node, path] of paths) {
    if (node === goal) return path;
    if (node.kind !== 'structure') continue;
    for (const [index, feature] of node.features.entries()) {
      const value = deref(node.values[index]!);
      if (!paths.has(value)) paths.set(value, [feature, ...path]);
    }
  }
  return [];
}
