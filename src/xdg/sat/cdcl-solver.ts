import type { Assignment, ReasonClause } from './assignment.js';
import { DecisionQueue } from './decision-queue.js';
import { type Literal, negate } from './literal.js';

const FIRST_RESTART = 100;
const INITIAL_MAX_LEARNT = 4000;

/** Conflict-driven search with clause learning, after MiniSat. A model that is found stays on the trail. */
export class CdclSolver {
  private readonly queue = new DecisionQueue();
  private readonly requeue = (variable: number): void => this.queue.restore(variable);
  private learnt: Literal[][] = [];
  private conflicts = 0;
  private nextRestart = FIRST_RESTART;
  private maxLearnt = INITIAL_MAX_LEARNT;

  /**
   * Models count as different if they differ in `essential` variables. Together with the `others`, these must fix all
   * the rest by propagation. `tick` is called at each step, and may throw to stop the search.
   */
  constructor(
    private readonly assignment: Assignment,
    essential: readonly Literal[],
    others: readonly Literal[],
    private readonly tick: () => void,
  ) {
    for (const literal of essential) if (assignment.values[literal] === 0) this.queue.add(literal >> 1, true);
    for (const literal of others) if (assignment.values[literal] === 0) this.queue.add(literal >> 1, false);
  }

  /** For each different model, decisions from which its essential part follows. */
  *models(): Generator<Literal[]> {
    while (this.findModel([], [])) {
      const decisions = this.assignment.decisions.filter((literal) => this.queue.isEssential(literal >> 1));
      yield decisions;
      this.blockModel(decisions);
    }
  }

  /** Those of the `candidates` that are true in some model of the assumptions. The trail must hold one such model. */
  possible(assumptions: readonly Literal[], candidates: readonly Literal[]): Set<Literal> {
    const found = new Set<Literal>();
    let open = [...candidates];
    for (let hasModel = true; ;) {
      if (hasModel) {
        for (const literal of open) if (this.assignment.values[literal]! > 0) found.add(literal);
        open = open.filter((literal) => !found.has(literal));
      }
      const next = open.pop();
      if (next === undefined) return found;
      this.backtrack(this.sharedLevels(assumptions));
      hasModel = this.findModel([...assumptions, next], open);
      if (hasModel) found.add(next);
    }
  }

  private sharedLevels(decisions: readonly Literal[]): number {
    const differing = decisions.findIndex((literal, level) => this.assignment.decisions[level] !== literal);
    return differing < 0 ? decisions.length : differing;
  }

  private backtrack(level: number): void {
    this.assignment.backtrack(level, this.requeue);
  }

  private blockModel(decisions: readonly Literal[]): void {
    const clause = decisions.map(negate).reverse();
    const level = Math.max(0, Math.min(decisions.length - 1, this.sharedLevels(decisions)));
    this.backtrack(level);
    const { assignment } = this;
    // Usually the search can go on from just below the last decision.
    if (
      level > 0 &&
      level === decisions.length - 1 &&
      assignment.values[clause[0]!] === 0 &&
      assignment.levels[clause[1]! >> 1] === level
    ) {
      assignment.watch(clause);
      assignment.imply(clause[0]!, clause);
    } else {
      this.backtrack(0);
      assignment.addClause(clause);
    }
  }

  /** `wishes` are made true where they can be. */
  private findModel(assumptions: readonly Literal[], preferred: readonly Literal[]): boolean {
    const { assignment } = this;
    for (let nextPreferred = 0; ;) {
      this.tick();
      if (!assignment.propagate()) {
        if (!this.learn(assignment.conflict!)) return false;
        nextPreferred = 0;
        continue;
      }
      if (this.conflicts >= this.nextRestart) this.restart();
      while (nextPreferred < preferred.length && assignment.values[preferred[nextPreferred]!] !== 0) nextPreferred++;
      const next = assumptions[assignment.decisions.length] ?? preferred[nextPreferred] ?? this.pickBranchLiteral();
      if (next === undefined) return true;
      if (assignment.values[next]! < 0) return false;
      assignment.decide(next);
    }
  }

  private pickBranchLiteral(): Literal | undefined {
    for (let variable = this.queue.take(); variable !== undefined; variable = this.queue.take()) {
      if (this.assignment.values[2 * variable] === 0) return 2 * variable;
    }
    return undefined;
  }

  private restart(): void {
    this.nextRestart = this.conflicts + FIRST_RESTART + this.conflicts / 20;
    this.backtrack(0);
    if (this.learnt.length < this.maxLearnt) return;
    this.maxLearnt *= 1.1;
    this.learnt.sort((a, b) => a.length - b.length);
    for (const clause of this.learnt.splice(this.learnt.length >> 1)) clause.length = 0;
  }

  /** Jumps back and forces what the conflict teaches. Returns false if there is no level left to go back to. */
  private learn(conflict: ReasonClause): boolean {
    const { assignment } = this;
    const levelOf = (literal: Literal): number => assignment.levels[literal >> 1]!;
    const level = conflict.reduce((highest, literal) => Math.max(highest, levelOf(literal)), 0);
    if (level === 0) return false;
    this.backtrack(level);
    const [first, ...rest] = this.firstUipClause(conflict, level);
    const clause = [first!, ...rest.sort((a, b) => levelOf(b) - levelOf(a))];
    assignment.conflict = undefined;
    this.backtrack(clause.length > 1 ? levelOf(clause[1]!) : 0);
    if (clause.length > 1) {
      assignment.watch(clause);
      this.learnt.push(clause);
    }
    assignment.imply(first!, clause);
    this.conflicts++;
    this.queue.decay();
    return true;
  }

  /** Resolves the conflict until one literal of its level is left, which comes first. */
  private firstUipClause(conflict: ReasonClause, level: number): Literal[] {
    const { assignment } = this;
    const { levels, trail } = assignment;
    const seen = new Set<number>();
    const earlier: Literal[] = [];
    let reason = conflict;
    let open = 0;
    let at = assignment.trailLength;
    do {
      for (const literal of reason) {
        const variable = literal >> 1;
        if (levels[variable] === 0 || seen.has(variable)) continue;
        seen.add(variable);
        this.queue.bump(variable);
        if (levels[variable] === level) open++;
        else earlier.push(literal);
      }
      do at--;
      while (!seen.has(trail[at]! >> 1));
      reason = assignment.reasonFor(trail[at]! >> 1)!;
    } while (--open > 0);
    const isImplied = (literal: Literal): boolean =>
      assignment.reasonFor(literal >> 1)?.every((each) => seen.has(each >> 1) || levels[each >> 1] === 0) ?? false;
    return [negate(trail[at]!), ...earlier.filter((literal) => !isImplied(literal))];
  }
}
