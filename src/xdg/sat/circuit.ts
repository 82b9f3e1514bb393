import { remember } from '../../support/collections.js';
import { Assignment } from './assignment.js';
import { AtLeast } from './at-least.js';
import { FALSE, type Literal, TRUE, negate } from './literal.js';

/** For "at most one" of up to this many literals, a clause for each pair is cheaper than a propagator. */
const MAX_PAIRWISE = 4;

const knownIntervals = new Map<bigint, readonly { least: number; most: number }[]>();

/** The maximal intervals of a bit set of integers: 0b1101 has 2..3 and 0..0. A negative set has no upper end. */
function intervalsOf(set: bigint): readonly { least: number; most: number }[] {
  return remember(knownIntervals, set, () => {
    const width = (set < 0n ? ~set : set).toString(2).length + 1;
    const bits = BigInt.asUintN(width, set).toString(2).padStart(width, '0');
    return [...bits.matchAll(/1+/g)].map(({ 0: run, index }) => ({
      least: width - index - run.length,
      most: index === 0 ? Infinity : width - index - 1,
    }));
  });
}

/**
 * Builds Boolean functions by the Tseitin transformation: each gate is a new variable, with clauses that make it
 * equivalent to its definition. Inputs that have a value are folded away, and equal gates are shared (structural
 * hashing).
 *
 *     const g = circuit.or([a, b]);             // adds (not a or g), (not b or g), (not g or a or b)
 *     circuit.or([a, b]);                       // g again
 *     circuit.and([a, TRUE]);                   // a, without a gate
 *     circuit.countIn([a, b, c], 0b11n);        // a literal for "none or one of the three is true"
 *
 * Precondition: the assignment is at the root, so what is folded away holds in every model.
 * Invariant: a gate gets its value by propagation once its inputs have theirs. The solver never branches on gates.
 */
export class Circuit {
  /** The gates so far, by their operator and inputs. */
  private readonly gates = new Map<string, Literal>();

  constructor(readonly assignment = new Assignment()) {}

  or(literals: readonly Literal[]): Literal {
    const { assignment } = this;
    if (literals.length < 2) return literals.length > 0 ? assignment.fold(literals[0]!) : FALSE;
    const open: Literal[] = [];
    for (const literal of literals) {
      if (assignment.values[literal]! > 0) return TRUE;
      if (assignment.values[literal] === 0) open.push(literal);
    }
    if (open.length < 2) return open[0] ?? FALSE;
    return this.gate(`|${open.join()}`, (gate) => {
      for (const literal of open) assignment.addBinaryClause(negate(literal), gate);
      assignment.addClause([negate(gate), ...open]);
    });
  }

  and(literals: readonly Literal[]): Literal {
    return negate(this.or(literals.map(negate)));
  }

  iff(a: Literal, b: Literal): Literal {
    return this.select([a, negate(a)], [b, negate(b)]);
  }

  /**
   * A multiplexer: a literal with the value of `branches[i]`, for the i whose selector is true.
   *
   * Precondition: exactly one selector is true in every model.
   */
  select(selectors: readonly Literal[], branches: readonly Literal[]): Literal {
    const { assignment } = this;
    const isPossible = (_: Literal, index: number): boolean => assignment.values[selectors[index]!]! >= 0;
    const when = selectors.filter(isPossible);
    const then = branches.filter(isPossible).map((branch) => assignment.fold(branch));
    if (then.every((branch) => branch === then[0])) return then[0] ?? FALSE;
    const mayBeTrue = when.filter((_, index) => then[index] !== FALSE);
    const mayBeFalse = when.filter((_, index) => then[index] !== TRUE);
    // If all branches are constants, and one of them differs from the rest, its selector is the result.
    if (mayBeTrue.length + mayBeFalse.length === when.length) {
      if (mayBeTrue.length === 1) return assignment.fold(mayBeTrue[0]!);
      if (mayBeFalse.length === 1) return assignment.fold(negate(mayBeFalse[0]!));
    }
    return this.gate(`?${when.join()}:${then.join()}`, (gate) => {
      for (let index = 0; index < when.length; index++) {
        const selector = when[index]!;
        assignment.addClause([negate(selector), negate(then[index]!), gate]);
        assignment.addClause([negate(selector), then[index]!, negate(gate)]);
      }
      // These two clauses are redundant, but they propagate before a selector is known.
      if (mayBeTrue.length < when.length) assignment.addClause([negate(gate), ...mayBeTrue]);
      if (mayBeFalse.length < when.length) assignment.addClause([gate, ...mayBeFalse]);
    });
  }

  /** A literal for "the number of true literals is in `allowed`", which has bit n set if n is allowed. */
  countIn(literals: readonly Literal[], allowed: bigint): Literal {
    const { values } = this.assignment;
    const open = literals.filter((literal) => values[literal] === 0);
    const trueCount = literals.reduce((count, literal) => count + Number(values[literal]! > 0), 0);
    const withinInterval: Literal[] = [];
    for (const { least, most } of intervalsOf(allowed)) {
      if (most < trueCount || least > trueCount + open.length) continue;
      withinInterval.push(
        negate(this.or([negate(this.atLeast(least - trueCount, open)), this.atLeast(most + 1 - trueCount, open)])),
      );
    }
    return this.or(withinInterval);
  }

  /** Makes `count` new literals, and constrains exactly one of them to be true. */
  oneOf(count: number): Literal[] {
    const { assignment } = this;
    if (count === 1) return [TRUE];
    const first = assignment.newVariables(count === 2 ? 1 : count);
    if (count === 2) return [first, negate(first)];
    const literals = Array.from({ length: count }, (_, index) => first + 2 * index);
    assignment.addClause(literals);
    if (count > MAX_PAIRWISE) assignment.listen(new AtLeast(2, literals, FALSE), literals);
    else
      for (const a of literals) for (const b of literals) if (a < b) assignment.addBinaryClause(negate(a), negate(b));
    return literals;
  }

  private atLeast(bound: number, open: readonly Literal[]): Literal {
    if (bound <= 0 || bound > open.length) return bound <= 0 ? TRUE : FALSE;
    if (bound === 1 || bound === open.length) return bound === 1 ? this.or(open) : this.and(open);
    return this.gate(`${bound}#${open.join()}`, (gate) =>
      this.assignment.listen(new AtLeast(bound, open, gate), [...open, gate]),
    );
  }

  /** The gate with this key. If it is new, `define` adds its constraints. */
  private gate(key: string, define: (gate: Literal) => void): Literal {
    let gate = this.gates.get(key);
    if (gate === undefined) {
      this.gates.set(key, (gate = this.assignment.newVariables(1)));
      define(gate);
    }
    return this.assignment.fold(gate);
  }
}
