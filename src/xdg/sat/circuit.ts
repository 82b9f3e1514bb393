import { remember } from '../../support/collections.js';
import { Assignment } from './assignment.js';
import { AtLeast } from './at-least.js';
import { FALSE, type Literal, TRUE, negate } from './literal.js';

/** Up to here, a clause for each pair is cheaper than a propagator. */
const FEW = 4;

const knownRuns = new Map<bigint, readonly { least: number; most: number }[]>();

/** A set of integers as intervals. */
function runsOf(set: bigint): readonly { least: number; most: number }[] {
  return remember(knownRuns, set, () => {
    const width = (set < 0n ? ~set : set).toString(2).length + 1;
    const bits = BigInt.asUintN(width, set).toString(2).padStart(width, '0');
    return [...bits.matchAll(/1+/g)].map(({ 0: run, index }) => ({
      least: width - index - run.length,
      most: index === 0 ? Infinity : width - index - 1,
    }));
  });
}

/** Makes literals that stand for Boolean functions of others. What is known folds away, and equal gates are shared. */
export class Circuit {
  private readonly gates = new Map<string, Literal>();

  constructor(readonly state = new Assignment()) {}

  or(literals: readonly Literal[]): Literal {
    const { state } = this;
    if (literals.length < 2) return literals.length > 0 ? state.fold(literals[0]!) : FALSE;
    const open: Literal[] = [];
    for (const literal of literals) {
      if (state.values[literal]! > 0) return TRUE;
      if (state.values[literal] === 0) open.push(literal);
    }
    if (open.length < 2) return open[0] ?? FALSE;
    return this.gate(`|${open.join()}`, (gate) => {
      for (const literal of open) state.addPair(negate(literal), gate);
      state.addClause([negate(gate), ...open]);
    });
  }

  and(literals: readonly Literal[]): Literal {
    return negate(this.or(literals.map(negate)));
  }

  iff(a: Literal, b: Literal): Literal {
    return this.select([a, negate(a)], [b, negate(b)]);
  }

  /** The branch whose selector is true. Exactly one of the selectors must be. */
  select(selectors: readonly Literal[], branches: readonly Literal[]): Literal {
    const { state } = this;
    const isLeft = (_: Literal, index: number): boolean => state.values[selectors[index]!]! >= 0;
    const when = selectors.filter(isLeft);
    const then = branches.filter(isLeft).map((branch) => state.fold(branch));
    if (then.every((branch) => branch === then[0])) return then[0] ?? FALSE;
    const hopeful = when.filter((_, index) => then[index] !== FALSE);
    const doubtful = when.filter((_, index) => then[index] !== TRUE);
    if (hopeful.length + doubtful.length === when.length) {
      if (hopeful.length === 1) return state.fold(hopeful[0]!);
      if (doubtful.length === 1) return state.fold(negate(doubtful[0]!));
    }
    return this.gate(`?${when.join()}:${then.join()}`, (gate) => {
      for (let index = 0; index < when.length; index++) {
        const selector = when[index]!;
        state.addClause([negate(selector), negate(then[index]!), gate]);
        state.addClause([negate(selector), then[index]!, negate(gate)]);
      }
      // These follow, but propagate sooner.
      if (hopeful.length < when.length) state.addClause([negate(gate), ...hopeful]);
      if (doubtful.length < when.length) state.addClause([gate, ...doubtful]);
    });
  }

  /** Whether the number of true literals has its bit in `allowed`. */
  countIn(literals: readonly Literal[], allowed: bigint): Literal {
    const { values } = this.state;
    const open = literals.filter((literal) => values[literal] === 0);
    const sure = literals.reduce((count, literal) => count + Number(values[literal]! > 0), 0);
    const runs: Literal[] = [];
    for (const { least, most } of runsOf(allowed)) {
      if (most < sure || least > sure + open.length) continue;
      runs.push(negate(this.or([negate(this.atLeast(least - sure, open)), this.atLeast(most + 1 - sure, open)])));
    }
    return this.or(runs);
  }

  /** New literals, of which exactly one is true. */
  oneOf(count: number): Literal[] {
    const { state } = this;
    if (count === 1) return [TRUE];
    const first = state.newVariables(count === 2 ? 1 : count);
    if (count === 2) return [first, negate(first)];
    const literals = Array.from({ length: count }, (_, index) => first + 2 * index);
    state.addClause(literals);
    if (count > FEW) state.listen(new AtLeast(2, literals, FALSE), literals);
    else for (const a of literals) for (const b of literals) if (a < b) state.addPair(negate(a), negate(b));
    return literals;
  }

  private atLeast(bound: number, open: readonly Literal[]): Literal {
    if (bound <= 0 || bound > open.length) return bound <= 0 ? TRUE : FALSE;
    if (bound === 1 || bound === open.length) return bound === 1 ? this.or(open) : this.and(open);
    return this.gate(`${bound}#${open.join()}`, (gate) =>
      this.state.listen(new AtLeast(bound, open, gate), [...open, gate]),
    );
  }

  private gate(key: string, define: (gate: Literal) => void): Literal {
    let gate = this.gates.get(key);
    if (gate === undefined) {
      this.gates.set(key, (gate = this.state.newVariables(1)));
      define(gate);
    }
    return this.state.fold(gate);
  }
}
