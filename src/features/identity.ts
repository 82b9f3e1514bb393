import { distinctBy, remember } from '../support/collections.js';
import type { Type } from '../types/hierarchy.js';
import { type Constant, type Node, deref } from './node.js';

/** Unequal for unequal constants. No text holds a NUL. */
export const constantKey = ({ sort, text }: Constant): string => `${sort[0]}${text}\0`;

const typeKeys = (types: readonly Type[]): string =>
  types
    .map((type) => `${type.name}\0`)
    .sort()
    .join('');

/** Tells which graphs say the same. */
export class Identity {
  /** Disjunctions go by number, since a key that spelt out nested ones could grow exponentially. */
  private readonly numbers = new Map<string, number>();
  private readonly known = new WeakMap<readonly Node[], number>();

  /** The graphs without repetitions. They must be fresh copies. */
  distinct(graphs: Node[]): Node[] {
    return graphs.length < 2 ? graphs : distinctBy(graphs, (graph) => this.keyOf(graph));
  }

  keyOf(root: Node): string {
    const seen = new Map<Node, number>();
    const visit = (start: Node): string => {
      const node = deref(start);
      if (node.kind === 'constant') return constantKey(node);
      if (!node.shared) return content(node);
      if (seen.has(node)) return `#${seen.get(node)};`;
      seen.set(node, seen.size);
      const waiting = node.waiting.map(({ relation, nodes }) => `?${relation.name}(${nodes.map(visit).join('')})`);
      return `=${content(node)}${waiting.join('')}`;
    };
    const content = (node: Exclude<Node, Constant>): string => {
      if (node.kind === 'choice') return `|${this.numberOf(node.alternatives)};`;
      const negated = typeKeys(node.excludedTypes);
      if (node.kind === 'open') {
        const deferred = node.deferred.map(({ name }) => `${name}\0`).sort();
        return `_${node.excluded.map(constantKey).sort().join('')}/${negated}/${deferred.join('')};`;
      }
      const pairs = node.features.map((feature, index) => `${feature}\0${visit(node.values[index]!)}`);
      return `[${node.type?.name ?? ''}\0${negated}/${pairs.join('')}]`;
    };
    return visit(root);
  }

  private numberOf(alternatives: readonly Node[]): number {
    let number = this.known.get(alternatives);
    if (number === undefined) {
      const key = alternatives.map((each) => this.keyOf(each)).sort();
      this.known.set(alternatives, (number = remember(this.numbers, key.join('|'), () => this.numbers.size)));
    }
    return number;
  }
}
