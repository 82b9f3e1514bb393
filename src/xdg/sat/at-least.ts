import type { Assignment, Propagator } from './assignment.js';
import { type Literal, negate } from './literal.js';

/** `result` is true exactly if at least `bound` of the literals are. */
export class AtLeast implements Propagator {
  readonly isCheap = true;
  isQueued = false;

  constructor(
    private readonly bound: number,
    private readonly literals: readonly Literal[],
    private readonly result: Literal,
  ) {}

  propagate(state: Assignment): void {
    const { bound, literals, result } = this;
    const { values } = state;
    let [sure, possible] = [0, 0];
    for (const literal of literals) {
      if (values[literal]! > 0) sure++;
      if (values[literal]! >= 0) possible++;
    }
    if (sure >= bound) {
      if (values[result]! <= 0) state.imply(result, this.trueOnes(state).slice(0, bound));
    } else if (possible < bound) {
      if (values[result]! >= 0) state.imply(negate(result), this.falseOnes(state));
    } else if (values[result]! < 0 && sure === bound - 1) {
      const reason = [result, ...this.trueOnes(state)];
      for (const literal of literals) if (values[literal] === 0) state.imply(negate(literal), reason);
    } else if (values[result]! > 0 && possible === bound) {
      const reason = [negate(result), ...this.falseOnes(state)];
      for (const literal of literals) if (values[literal] === 0) state.imply(literal, reason);
    }
  }

  /** Negated, as a reason has them. */
  private trueOnes({ values }: Assignment): Literal[] {
    return this.literals.filter((literal) => values[literal]! > 0).map(negate);
  }

  private falseOnes({ values }: Assignment): Literal[] {
    return this.literals.filter((literal) => values[literal]! < 0);
  }
}
