import { FALSE, type Literal, TRUE } from './literal.js';

/** Literals that are all false, and so force another. That one may be among them, as it is in a clause. */
export type Reason = readonly Literal[];

/** A constraint with its own reasoning. It keeps no state, so backtracking has nothing to undo in it. */
export interface Propagator {
  /** Cheap ones run to their fixpoint first. */
  readonly isCheap: boolean;
  isQueued: boolean;
  propagate(assignment: Assignment): void;
}

function doubled<T extends Int8Array | Int32Array>(old: T, make: new (length: number) => T, least: number): T {
  const larger = new make(Math.max(2 * old.length, least));
  larger.set(old);
  return larger;
}

/** Variables, constraints, and the trail of what follows from the decisions so far. */
export class Assignment {
  /** By literal: 1 for true, -1 for false, 0 for open. */
  values = new Int8Array(2048);
  levels = new Int32Array(1024);
  readonly reasons: (Reason | undefined)[] = [];
  readonly trail: Literal[] = [];
  /** The first literal of each level above the root. */
  readonly decisions: Literal[] = [];
  /** Literals that cannot all be false, but are. */
  conflict: Reason | undefined;
  /** Variables and literals in clauses, as a measure of memory. */
  size = 0;
  private count = 0;
  private readonly levelStarts: number[] = [];
  private readonly watches: (Literal[][] | undefined)[] = [];
  private readonly listeners: (Propagator[] | undefined)[] = [];
  private readonly cheap: Propagator[] = [];
  private readonly costly: Propagator[] = [];
  private propagated = 0;

  constructor() {
    this.assign(this.newVariables(1));
  }

  /** Returns the first one's literal. The others follow in steps of two. */
  newVariables(count: number): Literal {
    const first = 2 * this.count;
    this.count += count;
    this.size += count;
    if (this.count > this.levels.length) {
      this.levels = doubled(this.levels, Int32Array, this.count);
      this.values = doubled(this.values, Int8Array, 2 * this.count);
    }
    for (let i = 0; i < count; i++) {
      this.reasons.push(undefined);
      this.listeners.push(undefined);
      this.watches.push(undefined, undefined);
    }
    return first;
  }

  /** TRUE or FALSE for a literal that has a value. */
  fold(literal: Literal): Literal {
    const value = this.values[literal]!;
    return value === 0 ? literal : value > 0 ? TRUE : FALSE;
  }

  /** Only at the root. */
  addClause(literals: readonly Literal[]): void {
    const open: Literal[] = [];
    for (const literal of literals) {
      if (this.values[literal]! > 0) return;
      if (this.values[literal] === 0 && literal !== open[0]) open.push(literal);
    }
    if (open.length > 1) this.watch(open);
    else this.imply(open[0] ?? FALSE, []);
    this.size += open.length;
  }

  /** The first two literals must be the last to become false. Emptying the array deletes the clause. */
  watch(clause: Literal[]): void {
    (this.watches[clause[0]!] ??= []).push(clause);
    (this.watches[clause[1]!] ??= []).push(clause);
  }

  /** Runs a propagator soon, and again whenever one of the literals gets a value. */
  listen(propagator: Propagator, literals: readonly Literal[]): void {
    for (const literal of literals) (this.listeners[literal >> 1] ??= []).push(propagator);
    this.size += literals.length;
    this.schedule(propagator);
  }

  imply(literal: Literal, reason: Reason): void {
    if (this.values[literal] === 0) this.assign(literal, reason);
    else if (this.values[literal]! < 0) this.conflict ??= [...reason, literal];
  }

  /** Opens a level, also for a literal that is true already. */
  decide(literal: Literal): void {
    this.levelStarts.push(this.trail.length);
    this.decisions.push(literal);
    if (this.values[literal] === 0) this.assign(literal);
  }

  backtrack(level: number, freed: (variable: number) => void): void {
    if (level >= this.decisions.length) return;
    const { trail, values } = this;
    for (const start = this.levelStarts[level]!; trail.length > start; ) {
      const literal = trail.pop()!;
      values[literal] = values[literal ^ 1] = 0;
      freed(literal >> 1);
    }
    this.propagated = trail.length;
    this.decisions.length = this.levelStarts.length = level;
  }

  /** Returns false on a conflict. */
  propagate(): boolean {
    while (!this.conflict) {
      if (this.propagated < this.trail.length) {
        const literal = this.trail[this.propagated++]!;
        const [clauses, listeners] = [this.watches[literal ^ 1], this.listeners[literal >> 1]];
        if (clauses) this.visit(clauses, literal ^ 1);
        if (listeners) for (const propagator of listeners) this.schedule(propagator);
      } else {
        const propagator = this.cheap.pop() ?? this.costly.pop();
        if (!propagator) return true;
        propagator.isQueued = false;
        propagator.propagate(this);
      }
    }
    return false;
  }

  private assign(literal: Literal, reason?: Reason): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[literal >> 1] = this.decisions.length;
    this.reasons[literal >> 1] = reason;
    this.trail.push(literal);
  }

  private schedule(propagator: Propagator): void {
    if (!propagator.isQueued) (propagator.isCheap ? this.cheap : this.costly).push(propagator);
    propagator.isQueued = true;
  }

  /** Each clause finds another literal to watch, or forces its last. */
  private visit(clauses: Literal[][], falsified: Literal): void {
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
          (this.watches[clause[1]] ??= []).push(clause);
          continue;
        }
        if (values[other] === 0) this.assign(other, clause);
        else this.conflict = clause;
      }
      clauses[kept++] = clause;
    }
    if (kept < clauses.length) clauses.length = kept;
  }
}
