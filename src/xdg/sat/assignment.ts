import { LinkedLists, widened } from './linked-lists.js';
import { FALSE, type Literal, TRUE } from './literal.js';

/** Literals that are all false, and so force another. That one may be among them, as it is in a clause. */
export type ReasonClause = readonly Literal[];

/** A constraint with its own reasoning. It keeps no state, so backtracking has nothing to undo in it. */
export interface Propagator {
  /** Cheap ones run to their fixpoint first. */
  readonly isCheap: boolean;
  isQueued: boolean;
  propagate(assignment: Assignment): void;
}

/** The cause of a decision, and of what holds at the root. */
const NO_CAUSE = -1;

/** Variables, constraints, and the trail of what follows from the decisions so far. */
export class Assignment {
  /** By literal: 1 for true, -1 for false, 0 for open. */
  values = new Int8Array(0);
  levels = new Int32Array(0);
  trail = new Int32Array(0);
  trailLength = 0;
  /** The first literal of each level above the root. */
  readonly decisions: Literal[] = [];
  /** Literals that cannot all be false, but are. */
  conflict: ReasonClause | undefined = undefined;
  /** Variables and literals in clauses, as a measure of memory. */
  size = 0;
  private variableCount = 0;
  private propagated = 0;
  /** By variable: the other literal of a binary clause, or -2 minus an index of `reasons`. */
  private causes = new Int32Array(0);
  private readonly reasons: ReasonClause[] = [];
  /** For each level, the lengths of the trail and of `reasons` before it. */
  private readonly levelStarts: number[] = [];
  /** By a literal, those that its falsity forces. */
  private readonly binaryClauses = new LinkedLists();
  /** By a literal, an index of `watchers`; 0 for none. */
  private watchSlots = new Int32Array(0);
  private readonly watchers: Literal[][][] = [[]];
  /** By a variable, indices of `propagators`. */
  private readonly listeners = new LinkedLists();
  private readonly propagators: Propagator[] = [];
  private readonly cheapQueue: Propagator[] = [];
  private readonly costlyQueue: Propagator[] = [];

  constructor() {
    this.clear();
  }

  /** Starts anew, but keeps the memory: each large typed array that is dropped brings a full garbage collection nearer. */
  clear(): void {
    this.values.fill(0, 0, 2 * this.variableCount);
    this.watchSlots.fill(0, 0, 2 * this.variableCount);
    this.binaryClauses.clear(2 * this.variableCount);
    this.listeners.clear(this.variableCount);
    for (const list of [
      this.decisions,
      this.reasons,
      this.levelStarts,
      this.propagators,
      this.cheapQueue,
      this.costlyQueue,
    ])
      list.length = 0;
    this.watchers.length = 1;
    this.variableCount = this.size = this.trailLength = this.propagated = 0;
    this.conflict = undefined;
    this.assign(this.newVariables(1), NO_CAUSE);
  }

  /** Returns the first one's literal. The others follow in steps of two. */
  newVariables(count: number): Literal {
    const first = 2 * this.variableCount;
    this.variableCount += count;
    this.size += count;
    if (this.variableCount > this.levels.length) this.reserve(2 * this.variableCount);
    return first;
  }

  /** TRUE or FALSE for a literal that has a value. */
  fold(literal: Literal): Literal {
    const value = this.values[literal]!;
    return value === 0 ? literal : value > 0 ? TRUE : FALSE;
  }

  reasonFor(variable: number): ReasonClause | undefined {
    const cause = this.causes[variable]!;
    return cause >= 0 ? [cause] : cause === NO_CAUSE ? undefined : this.reasons[-2 - cause];
  }

  /** Only at the root. */
  addClause(literals: readonly Literal[]): void {
    const open: Literal[] = [];
    for (const literal of literals) {
      if (this.values[literal]! > 0) return;
      if (this.values[literal] === 0 && literal !== open[0]) open.push(literal);
    }
    if (open.length <= 2) return this.addBinaryClause(open[0] ?? FALSE, open[1] ?? FALSE);
    // A copy has no spare capacity.
    this.watch(open.slice());
    this.size += open.length;
  }

  /** Adds a clause of two literals, at the root. */
  addBinaryClause(a: Literal, b: Literal): void {
    const { values } = this;
    if (values[a]! > 0 || values[b]! > 0) return;
    if (values[a]! < 0 && values[b]! < 0) this.conflict ??= [];
    else if (values[a]! < 0 || values[b]! < 0 || a === b) this.assign(values[a]! < 0 ? b : a, NO_CAUSE);
    else {
      this.binaryClauses.add(a, b);
      this.binaryClauses.add(b, a);
      this.size += 2;
    }
  }

  /** The first two literals must be the last to become false. Emptying the array deletes the clause. */
  watch(clause: Literal[]): void {
    this.watchOn(clause[0]!, clause);
    this.watchOn(clause[1]!, clause);
  }

  /** Runs a propagator soon, and again whenever one of the literals gets a value. */
  listen(propagator: Propagator, literals: readonly Literal[]): void {
    if (this.propagators.at(-1) !== propagator) this.propagators.push(propagator);
    for (const literal of literals) this.listeners.add(literal >> 1, this.propagators.length - 1);
    this.size += literals.length;
    this.schedule(propagator);
  }

  imply(literal: Literal, reason: ReasonClause): void {
    if (this.values[literal]! < 0) this.conflict ??= [...reason, literal];
    else if (this.values[literal] === 0)
      this.assign(literal, this.decisions.length > 0 ? -1 - this.reasons.push(reason) : NO_CAUSE);
  }

  /** Opens a level, also for a literal that is true already. */
  decide(literal: Literal): void {
    this.levelStarts.push(this.trailLength, this.reasons.length);
    this.decisions.push(literal);
    if (this.values[literal] === 0) this.assign(literal, NO_CAUSE);
  }

  backtrack(level: number, freed: (variable: number) => void): void {
    if (level >= this.decisions.length) return;
    const { trail, values, levelStarts } = this;
    for (const start = levelStarts[2 * level]!; this.trailLength > start;) {
      const literal = trail[--this.trailLength]!;
      values[literal] = values[literal ^ 1] = 0;
      freed(literal >> 1);
    }
    this.propagated = this.trailLength;
    this.reasons.length = levelStarts[2 * level + 1]!;
    this.decisions.length = level;
    levelStarts.length = 2 * level;
  }

  /** Returns false on a conflict. */
  propagate(): boolean {
    while (!this.conflict) {
      if (this.propagated < this.trailLength) {
        this.propagateFalse(this.trail[this.propagated++]! ^ 1);
      } else {
        const propagator = this.cheapQueue.pop() ?? this.costlyQueue.pop();
        if (!propagator) return true;
        propagator.isQueued = false;
        propagator.propagate(this);
      }
    }
    return false;
  }

  private reserve(variables: number): void {
    this.values = widened(this.values, 2 * variables);
    this.watchSlots = widened(this.watchSlots, 2 * variables);
    this.levels = widened(this.levels, variables);
    this.causes = widened(this.causes, variables);
    this.trail = widened(this.trail, variables);
    this.binaryClauses.reserve(2 * variables);
    this.listeners.reserve(variables);
  }

  private assign(literal: Literal, cause: number): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[literal >> 1] = this.decisions.length;
    this.causes[literal >> 1] = cause;
    this.trail[this.trailLength++] = literal;
  }

  private watchOn(literal: Literal, clause: Literal[]): void {
    const slot = this.watchSlots[literal]!;
    if (slot > 0) this.watchers[slot]!.push(clause);
    else this.watchSlots[literal] = this.watchers.push([clause]) - 1;
  }

  private schedule(propagator: Propagator): void {
    if (!propagator.isQueued) (propagator.isCheap ? this.cheapQueue : this.costlyQueue).push(propagator);
    propagator.isQueued = true;
  }

  private propagateFalse(falsified: Literal): void {
    const { values, binaryClauses, listeners } = this;
    for (let cell = binaryClauses.heads[falsified]!; cell > 0; cell = binaryClauses.cells[cell + 1]!) {
      const forced = binaryClauses.cells[cell]!;
      if (values[forced] === 0) this.assign(forced, falsified);
      else if (values[forced]! < 0) return void (this.conflict = [falsified, forced]);
    }
    for (let cell = listeners.heads[falsified >> 1]!; cell > 0; cell = listeners.cells[cell + 1]!) {
      this.schedule(this.propagators[listeners.cells[cell]!]!);
    }
    if (this.watchSlots[falsified]! > 0) this.visitWatchers(this.watchers[this.watchSlots[falsified]!]!, falsified);
  }

  /** Each clause finds another literal to watch, or forces its last. */
  private visitWatchers(clauses: Literal[][], falsified: Literal): void {
    const { values } = this;
    let kept = 0;
    for (let i = 0; i < clauses.length; i++) {
      const clause = clauses[i]!;
      if (clause.length === 0) continue;
      const other = clause[0] === falsified ? clause[1]! : clause[0]!;
      if (values[other]! <= 0 && !this.conflict) {
        let at = 2;
        while (at < clause.length && values[clause[at]!]! < 0) at++;
        if (at < clause.length) {
          clause[0] = other;
          clause[1] = clause[at]!;
          clause[at] = falsified;
          this.watchOn(clause[1], clause);
          continue;
        }
        if (values[other] === 0) this.imply(other, clause);
        else this.conflict = clause;
      }
      clauses[kept++] = clause;
    }
    while (clauses.length > kept) clauses.pop();
  }
}
