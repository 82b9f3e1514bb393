import { append, compareText } from '../support/collections.js';
import { reachable } from '../support/digraph.js';

/**
 * A hierarchy of types or classes by name, for drawing. It may be a part of a larger one.
 *
 * @example
 * const all = new Taxonomy(new Map([['top', []], ['case', ['top']], ['nom', ['case']], ['sg', ['top']]]));
 * all.childrenOf('top'); // ['case', 'sg']
 * all.around('case').names; // ['case', 'nom', 'top']
 */
export class Taxonomy {
  private readonly children = new Map<string, string[]>();

  constructor(private readonly parents: ReadonlyMap<string, readonly string[]>) {
    for (const name of this.names) for (const parent of this.parentsOf(name)) append(this.children, parent, name);
  }

  /** Sorted. */
  get names(): string[] {
    return [...this.parents.keys()].sort(compareText);
  }

  has(name: string): boolean {
    return this.parents.has(name);
  }

  /** The direct parents that are in this taxonomy. */
  readonly parentsOf = (name: string): string[] => this.parents.get(name)!.filter((parent) => this.parents.has(parent));

  readonly childrenOf = (name: string): string[] => this.children.get(name) ?? [];

  /** The part that has just these names. */
  only(names: Iterable<string>): Taxonomy {
    return new Taxonomy(new Map(Array.from(names, (name) => [name, this.parents.get(name)!])));
  }

  /** The part that has these names and all that lie between them. */
  spanning(names: readonly string[]): Taxonomy {
    const lower = reachable(names, this.childrenOf);
    return this.only([...reachable(names, this.parentsOf)].filter((name) => lower.has(name)));
  }

  /**
   * The part that has a name, and up to `limit` of its ancestors and of its descendants, the nearest first.
   * Its parents and children are cut off at the limit. Any further level is taken whole or not at all.
   */
  around(name: string, limit = Infinity): Taxonomy {
    const nearest = (step: (name: string) => string[]): string[] => {
      const found = new Set([name]);
      for (let level = [name]; level.length > 0;) {
        level = [...new Set(level.flatMap(step))].filter((each) => !found.has(each));
        if (found.size > 1 && found.size + level.length > limit) break;
        for (const each of level.slice(0, limit)) found.add(each);
      }
      return [...found];
    };
    return this.only([...nearest(this.parentsOf), ...nearest(this.childrenOf)]);
  }
}
