import { selfContained } from '../../features/choices/collect.js';
import { Copier } from '../../features/graph/copy.js';
import { Budget } from '../../features/graph/limits.js';
import type { Fragment, Node } from '../../features/graph/node.js';
import type { Unifier } from '../../features/graph/unifier.js';
import type { DependencyTracker } from '../rules/dependency-tracker.js';
import type { Term } from '../rules/term.js';
import type { ClassValues } from './class-values.js';

interface KnownValue {
  readonly fragment: Fragment;
  readonly queries: ReadonlySet<string>;
  /** Charged for every use, so that limits and messages do not depend on which base came first. */
  readonly steps: number;
}

/**
 * Evaluates a term without outer variables once, if its value needs nothing but the rules.
 *
 * @example
 * // class entry :< verb >: lp: (verb_second \ verb_final).
 * // The body is applied to every instance of every verb, but the value of lp is always the same.
 */
export class ClosedTerms {
  private readonly known = new WeakMap<Term, KnownValue>();

  constructor(
    private readonly unifier: Unifier,
    private readonly tracker: DependencyTracker,
    private readonly classValues: ClassValues,
  ) {}

  valueOf(term: Term, evaluate: () => Node | null): Node | null {
    const known = this.known.get(term);
    if (!known) return this.learn(term, evaluate);
    for (const query of known.queries) this.tracker.record(query);
    this.unifier.workspace.budget.spend(known.steps);
    return this.copyOf(known);
  }

  private learn(term: Term, evaluate: () => Node | null): Node | null {
    const { unifier, tracker, classValues } = this;
    const { trail, budget } = unifier.workspace;
    const outerQueries = tracker.queries;
    const queries = new Set<string>();
    const uses = classValues.contextUses;
    const spent = budget.spent;
    const branch = trail.open();
    let value: Node | null;
    tracker.queries = queries;
    try {
      value = selfContained(unifier, evaluate);
    } finally {
      tracker.queries = outerQueries;
      for (const query of queries) tracker.record(query);
    }
    const isFinished =
      trail.choicesSince(branch).length === 0 &&
      trail.constraintsSince(branch).every(({ relation }) => relation.joined !== undefined);
    if (!value || !isFinished || classValues.contextUses !== uses) {
      trail.keep(branch);
      return value;
    }
    const known = { fragment: freeCopier().fragment([value]), queries, steps: budget.spent - spent };
    trail.undo(branch);
    this.known.set(term, known);
    return this.copyOf(known);
  }

  private copyOf({ fragment }: KnownValue): Node {
    return this.unifier.workspace.instantiate(fragment, freeCopier())[0]!;
  }
}

/** The steps of the evaluation have paid for the copy. */
const freeCopier = (): Copier => new Copier(new Budget(undefined, Infinity));
