import { assert } from '../../support/assert.js';
import type { Assignment, ReasonClause } from './assignment.js';
import { DecisionQueue } from './decision-queue.js';
import { type Literal, negate } from './literal.js';

/** The conflicts before the first restart. Each later interval adds a twentieth of all conflicts so far. */
const FIRST_RESTART = 100;
/** The number of learnt clauses at which half of them are first deleted. */
const INITIAL_MAX_LEARNT = 4000;

/**
 * A SAT solver with conflict-driven clause learning (CDCL), after MiniSat (Eén and Sörensson 2003): first-UIP learning,
 * non-chronological backtracking, VSIDS, geometric restarts, and solving under assumptions.
 *
 * It enumerates models projected on the *essential* variables. For the parser those are the edges, so that one tree
 * counts once however many entries fit it.
 *
 *     // The clauses are (a or b) and (a implies c). Only a is essential.
 *     const solver = new CdclSolver(assignment, [a], [b, c], tick);
 *     for (const decisions of solver.models()) {
 *       // First with a true, then with a false. The model can be read from `assignment.values`.
 *       solver.possible(decisions, [b, negate(b)]);    // first both, then only b
 *     }
 *
 * Invariant: essential variables are decided before all others. So the essential decisions of a model imply its whole
 * essential part, and negating them excludes exactly that part.
 */
export class CdclSolver {
  private readonly queue = new DecisionQueue();
  private readonly requeue = (variable: number): void => this.queue.restore(variable);
  private learnt: Literal[][] = [];
  private conflicts = 0;
  private nextRestart = FIRST_RESTART;
  private maxLearnt = INITIAL_MAX_LEARNT;

  /**
   * Precondition: once all `essential` and `others` literals are assigned, propagation assigns every other variable.
   * The solver branches on no others.
   *
   * `tick` is called at each step, and may throw to stop the search.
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

  /**
   * Yields the essential decisions of one model for each distinct essential part. The model is on the trail while the
   * generator is suspended.
   */
  *models(): Generator<Literal[]> {
    while (this.findModel([], [])) {
      const decisions = this.assignment.decisions.filter((literal) => this.queue.isEssential(literal >> 1));
      yield decisions;
      this.blockModel(decisions);
    }
  }

  /**
   * The candidates that are true in at least one model of the assumptions. Each search asks for one missing candidate
   * and prefers the others, so one model usually settles many.
   *
   * Precondition: the trail holds a model of the assumptions.
   * Postcondition: the trail is in no particular state, but `models` can go on.
   */
  possible(assumptions: readonly Literal[], candidates: readonly Literal[]): Set<Literal> {
    assert(
      assumptions.every((literal) => this.assignment.values[literal]! > 0),
      'the trail holds a model of the assumptions',
    );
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

  /** Postcondition: as for `possible`. */
  isSatisfiable(assumptions: readonly Literal[]): boolean {
    this.backtrack(this.sharedLevels(assumptions));
    return this.findModel(assumptions, []);
  }

  /** How many of the current levels were opened by just these decisions, and so need not be undone. */
  private sharedLevels(decisions: readonly Literal[]): number {
    const differing = decisions.findIndex((literal, level) => this.assignment.decisions[level] !== literal);
    return differing < 0 ? decisions.length : differing;
  }

  private backtrack(level: number): void {
    this.assignment.backtrack(level, this.requeue);
  }

  /** Adds a blocking clause, the negation of a model's essential decisions, so that it is not found again. */
  private blockModel(decisions: readonly Literal[]): void {
    const clause = decisions.map(negate).reverse();
    const level = Math.max(0, Math.min(decisions.length - 1, this.sharedLevels(decisions)));
    this.backtrack(level);
    const { assignment } = this;
    // Usually the clause is unit one level below the last decision, and the search goes on from there. Otherwise it
    // starts again from the root.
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

  /**
   * The CDCL loop: propagate, and then learn from a conflict or make a decision. It decides the assumptions first, then
   * the `preferred` literals that are still unassigned, and then by VSIDS.
   *
   * Precondition: the current decisions are a prefix of the assumptions, or there are no assumptions.
   * Postcondition: if it returns true, the trail holds a model of the assumptions. If it returns false, there is none.
   */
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

  /** The most active unassigned variable, as a positive literal: setting an edge propagates more than removing one. */
  private pickBranchLiteral(): Literal | undefined {
    for (let variable = this.queue.take(); variable !== undefined; variable = this.queue.take()) {
      if (this.assignment.values[2 * variable] === 0) return 2 * variable;
    }
    return undefined;
  }

  /**
   * Goes back to the root. If there are too many learnt clauses, the longer half is deleted. That is safe here, since
   * no literal at the root has a reason.
   */
  private restart(): void {
    this.nextRestart = this.conflicts + FIRST_RESTART + this.conflicts / 20;
    this.backtrack(0);
    if (this.learnt.length < this.maxLearnt) return;
    this.maxLearnt *= 1.1;
    this.learnt.sort((a, b) => a.length - b.length);
    for (const clause of this.learnt.splice(this.learnt.length >> 1)) clause.length = 0;
  }

  /**
   * Learns a clause from a conflict, and jumps back to the second highest level in it, where it is unit.
   *
   * Precondition: all literals of `conflict` are false. A propagator may report a conflict late, so all of them may lie
   * below the current level.
   * Postcondition: if it returns true, the conflict is cleared and the clause's first literal is on the trail. If it
   * returns false, the conflict is at the root, and there is no further model.
   */
  private learn(conflict: ReasonClause): boolean {
    const { assignment } = this;
    assert(
      conflict.every((literal) => assignment.values[literal]! < 0),
      'all literals of a conflict are false',
    );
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
    assert(assignment.values[first!] === 0, 'a learnt clause is unit after the backjump');
    assignment.imply(first!, clause);
    this.conflicts++;
    this.queue.decay();
    return true;
  }

  /**
   * Conflict analysis. It walks the trail backwards, and resolves the conflict with the reasons of the literals of
   * `level` until only one of them is left: the first unique implication point (UIP). Each variable on the way gets
   * more activity.
   *
   * Precondition: `level` is the current level, is above 0, and is the highest in the conflict.
   * Postcondition: the result follows from the constraints, and all its literals are false. The first is the only one
   * of `level`.
   */
  private firstUipClause(conflict: ReasonClause, level: number): Literal[] {
    const { assignment } = this;
    const { levels, trail } = assignment;
    const seen = new Set<number>();
    const earlier: Literal[] = [];
    let reason = conflict;
    // The literals of `level` that have been seen, but not yet resolved away.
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
      assert(open === 1 || reason, 'only the first literal of a level lacks a reason');
    } while (--open > 0);
    // Local minimisation: a literal is redundant if all of its reason is in the clause, or holds at the root.
    const isImplied = (literal: Literal): boolean =>
      assignment.reasonFor(literal >> 1)?.every((each) => seen.has(each >> 1) || levels[each >> 1] === 0) ?? false;
    return [negate(trail[at]!), ...earlier.filter((literal) => !isImplied(literal))];
  }
}
