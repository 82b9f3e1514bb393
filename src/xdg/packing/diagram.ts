/** A set of assignments to variables. It tests the variable of its level, and goes on by that variable's value. */
export interface Diagram {
  readonly id: number;
  readonly level: number;
  readonly branches: ReadonlyMap<number, Diagram>;
}

export const NONE: Diagram = { id: 0, level: Infinity, branches: new Map() };
export const ALL: Diagram = { id: 1, level: Infinity, branches: new Map() };

/** The limit on the nodes of all the diagrams for one base. */
export const MAX_NODES = 1_000_000;

export class TooManyNodes extends Error {}

type Operation = 'and' | 'or' | 'minus';

/** The result of an operation, if it is plain without looking into the operands. */
function shortcut(operation: Operation, a: Diagram, b: Diagram): Diagram | undefined {
  if (operation === 'minus') return a === NONE || a === b || b === ALL ? NONE : b === NONE ? a : undefined;
  const neutral = operation === 'and' ? ALL : NONE;
  if (a === b || b === neutral) return a;
  if (a === neutral) return b;
  return a.level === Infinity ? a : b.level === Infinity ? b : undefined;
}

/**
 * Builds ordered multi-valued decision diagrams (Bryant 1986; Srinivasan et al. 1990). A variable is known by its
 * level, and its values are numbers from 0. Equal nodes are one object, so independent variables add to the size of a
 * diagram and do not multiply it.
 *
 *     const diagrams = new Diagrams([2, 2]);                              // two variables with two values each
 *     const same = diagrams.or(diagrams.cube([[0, 0], [1, 0]]), diagrams.cube([[0, 1], [1, 1]]));
 *     diagrams.and(same, diagrams.cube([[0, 1]]));                        // both variables are 1
 *
 * A node stays even if all its branches are equal. So a variable that every assignment sets is tested on every path.
 */
export class Diagrams {
  private readonly nodes = new Map<string, Diagram>();
  private readonly results: Record<Operation, Map<number, Diagram>> = {
    and: new Map(),
    or: new Map(),
    minus: new Map(),
  };

  /** `sizes` has the number of values at each level. It matters only where one operand skips a level of the other. */
  constructor(private readonly sizes: readonly number[]) {}

  /** A value without a branch is ruled out. */
  node(level: number, branches: readonly (readonly [value: number, next: Diagram])[]): Diagram {
    const live = branches.filter(([, next]) => next !== NONE).sort(([a], [b]) => a - b);
    if (live.length === 0) return NONE;
    let key = `${level}`;
    for (const [value, next] of live) key += ` ${value}:${next.id}`;
    let node = this.nodes.get(key);
    if (!node) this.nodes.set(key, (node = { id: this.nodes.size + 2, level, branches: new Map(live) }));
    if (this.nodes.size > MAX_NODES) throw new TooManyNodes();
    return node;
  }

  /** The assignments that give these values to these variables. */
  cube(settings: readonly (readonly [level: number, value: number])[]): Diagram {
    return settings
      .toSorted(([a], [b]) => b - a)
      .reduce((next, [level, value]) => this.node(level, [[value, next]]), ALL);
  }

  and(a: Diagram, b: Diagram): Diagram {
    return this.apply('and', a, b);
  }

  or(a: Diagram, b: Diagram): Diagram {
    return this.apply('or', a, b);
  }

  minus(a: Diagram, b: Diagram): Diagram {
    return this.apply('minus', a, b);
  }

  /** It unites by halves, which keeps the intermediate results few. */
  union(parts: readonly Diagram[]): Diagram {
    if (parts.length < 2) return parts[0] ?? NONE;
    const half = parts.length >> 1;
    return this.or(this.union(parts.slice(0, half)), this.union(parts.slice(half)));
  }

  /** Existential quantification: what a diagram says of the other variables. */
  without(root: Diagram, isDropped: (level: number) => boolean): Diagram {
    return this.rebuild(root, ({ level }, branches) =>
      isDropped(level) ? this.union(branches.map(([, next]) => next)) : this.node(level, branches),
    );
  }

  /** Replaces each node, from the bottom up. `replace` is given the node's branches as they have become. */
  rebuild(
    root: Diagram,
    replace: (node: Diagram, branches: [value: number, next: Diagram][]) => Diagram,
    lastLevel = Infinity,
  ): Diagram {
    const replaced = new Map<Diagram, Diagram>();
    for (const node of nodesOf(root, lastLevel).reverse()) {
      const branches = [...node.branches].map(([value, next]): [number, Diagram] => [
        value,
        replaced.get(next) ?? next,
      ]);
      replaced.set(node, replace(node, branches));
    }
    return replaced.get(root) ?? root;
  }

  private apply(operation: Operation, a: Diagram, b: Diagram): Diagram {
    const key = a.id * 2 * MAX_NODES + b.id;
    const known = shortcut(operation, a, b) ?? this.results[operation].get(key);
    if (known) return known;
    const level = Math.min(a.level, b.level);
    const branches: [number, Diagram][] = [];
    for (const value of this.valuesToTry(operation, a, b, level))
      branches.push([value, this.apply(operation, below(a, level, value), below(b, level, value))]);
    const result = this.node(level, branches);
    this.results[operation].set(key, result);
    return result;
  }

  private valuesToTry(operation: Operation, a: Diagram, b: Diagram, level: number): Iterable<number> {
    if (operation === 'and') {
      const narrower = b.level > level || (a.level === level && a.branches.size <= b.branches.size) ? a : b;
      return narrower.branches.keys();
    }
    if (a.level === level && operation === 'minus') return a.branches.keys();
    if (a.level === b.level) return new Set([...a.branches.keys(), ...b.branches.keys()]);
    return new Array<number>(this.sizes[level]!).keys();
  }
}

const below = (node: Diagram, level: number, value: number): Diagram =>
  node.level === level ? (node.branches.get(value) ?? NONE) : node;

/** The inner nodes of a diagram down to a level, ordered by level. */
export function nodesOf(root: Diagram, lastLevel = Infinity): Diagram[] {
  const isWanted = ({ level }: Diagram): boolean => level < Infinity && level <= lastLevel;
  const nodes = new Set([root].filter(isWanted));
  for (const node of nodes) for (const next of node.branches.values()) if (isWanted(next)) nodes.add(next);
  return [...nodes].sort((a, b) => a.level - b.level);
}
