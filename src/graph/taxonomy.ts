import { append, compareText } from '../support/collections.js';
import { reachable } from '../support/digraph.js';

/** Types or classes, each with those directly above it. */
export class Taxonomy {
  private readonly below = new Map<string, string[]>();

  constructor(private readonly above: ReadonlyMap<string, readonly string[]>) {
    for (const name of this.names) for (const parent of this.parentsOf(name)) append(this.below, parent, name);
  }

  /** Sorted. */
  get names(): string[] {
    return [...this.above.keys()].sort(compareText);
  }

  has(name: string): boolean {
    return this.above.has(name);
  }

  readonly parentsOf = (name: string): string[] => this.above.get(name)!.filter((parent) => this.above.has(parent));

  readonly childrenOf = (name: string): string[] => this.below.get(name) ?? [];

  only(names: Iterable<string>): Taxonomy {
    return new Taxonomy(new Map(Array.from(names, (name) => [name, this.above.get(name)!])));
  }

  /** Some names, and all that lie between them. */
  spanning(names: readonly string[]): Taxonomy {
    const lower = reachable(names, this.childrenOf);
    return this.only([...reachable(names, this.parentsOf)].filter((name) => lower.has(name)));
  }

  /** A name with those above and below it: of each at most `most`, the nearest first, and only whole levels after the first. */
  around(name: string, most = Infinity): Taxonomy {
    const nearest = (step: (name: string) => string[]): string[] => {
      const found = new Set([name]);
      for (let level = [name]; level.length > 0;) {
        level = [...new Set(level.flatMap(step))].filter((each) => !found.has(each));
        if (found.size > 1 && found.size + level.length > most) break;
        for (const each of level.slice(0, most)) found.add(each);
      }
      return [...found];
    };
    return this.only([...nearest(this.parentsOf), ...nearest(this.childrenOf)]);
  }
}
