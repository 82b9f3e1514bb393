import { append, compareText } from '../../support/collections.js';
import type { ClassDefinition } from './definitions.js';
import type { DependencyTracker } from './dependency-tracker.js';
import type { Rules } from './rules.js';

/**
 * The classes at and below those of one base, and the definitions through which its instances can reach them.
 *
 * A base should not be rebuilt whenever one of these changes, since it has no instance in most of them. So asking for
 * one class records only the routes to that class, and `survey` records only the direct subclasses of the classes in
 * which the base has instances.
 */
export class Descendants {
  private readonly definitions = new Map<string, ClassDefinition[]>();
  private isSurveying = false;

  constructor(
    rules: Rules,
    private readonly tracker: DependencyTracker,
    private readonly roots: readonly string[],
  ) {
    const classes = rules.descendants(roots);
    for (const name of classes) this.definitions.set(name, []);
    const below = new Set([...classes].flatMap((name) => rules.definitionsBelow(name)));
    for (const definition of [...below].sort((a, b) => a.rank - b.rank))
      append(this.definitions, definition.name, definition);
  }

  /** The definitions of a class that have a superclass among the descendants; undefined if the class is none of them. */
  definitionsOf(name: string): readonly ClassDefinition[] | undefined {
    if (!this.isSurveying) for (const root of this.roots) this.tracker.ask('route', root, name);
    return this.definitions.get(name);
  }

  /** Whether a definition on the way to a class has an error. */
  isBlocked(name: string): boolean {
    return this.roots.some((root) => this.tracker.ask('route', root, name).some(({ broken }) => broken));
  }

  /** Runs `visit` on the sorted names of all descendants. Afterwards, `hasInstances` has to know the answer for each. */
  survey<T>(visit: (names: readonly string[]) => T, hasInstances: (name: string) => boolean): T {
    const names = [...this.definitions.keys()].sort(compareText);
    // If the visit throws, the cause may lie anywhere, also where there is no instance.
    let relevant = names;
    this.isSurveying = true;
    try {
      const result = visit(names);
      relevant = names.filter(hasInstances);
      return result;
    } finally {
      this.isSurveying = false;
      for (const name of relevant) this.tracker.ask('below', name);
    }
  }
}
