import { type Node, type Structure, deref } from './node.js';

/** A structure that contains itself, if one can be reached from `starts`. */
export function findCycle(starts: readonly Node[]): Structure | undefined {
  const done = new Map<Structure, boolean>();
  const agenda: (Node | { leave: Structure })[] = [...starts];
  for (let next = agenda.pop(); next; next = agenda.pop()) {
    if ('leave' in next) {
      done.set(next.leave, true);
      continue;
    }
    const node = deref(next);
    if (node.kind !== 'structure' || node.values.length === 0) continue;
    const state = done.get(node);
    if (state === false) return node;
    if (state) continue;
    done.set(node, false);
    agenda.push({ leave: node });
    for (const value of node.values) agenda.push(value);
  }
  return undefined;
}

/** The attributes on a shortest way from `root` to `target`, innermost first; none if there is no way. */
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
