import { remember } from '../../support/collections.js';
import { EXACTLY_ZERO } from '../grammar/values.js';
import {
  type Count,
  type Formula,
  type Junction,
  type Quantified,
  freeVariables,
  isStatic,
  not,
} from '../principles/formula.js';
import { FALSE, type Literal, TRUE, negate } from '../sat/literal.js';
import { type Grounder, compileAtom } from './ground-atoms.js';
import { compileSkipper } from './skipper.js';
import { type GroundingContext, type QuantifierScope, compileTerm } from './terms.js';

// The grounder turns a first-order constraint into clauses for one sentence, by writing out each quantifier over the
// words, labels or constants that it ranges over. For two words,
//
//     forall V: forall W: edge(V W id) => V < W
//
// has four instances. In the one with V = 0 and W = 1, `V < W` is true, so it adds nothing. The other three add the
// unit clauses "no edge 0→0", "no edge 1→0" and "no edge 1→1".
//
// A formula is compiled once into closures, which are then run for each sentence. There are two kinds: an `Enforcer`
// adds clauses for a formula that must hold, and a `Grounder` gives a literal for a subformula that may or may not.
// Both fold away what earlier constraints have decided. So the order of the constraints matters for speed, but never
// for the result.

/** Adds clauses which say that a formula holds, or else one of the literals in `unless` is true. */
type Enforcer = (context: GroundingContext, unless: readonly Literal[]) => void;

/**
 * A subformula that does not use all enclosing variables is grounded again and again with the same values. Its literal
 * is then worth keeping, if it has a quantifier or reads entries or attributes.
 */
function isWorthMemoising(formula: Formula, scope: QuantifierScope): boolean {
  if (freeVariables(formula).size === scope.length) return false;
  return 'args' in formula ? !formula.args.every(isStatic) : 'variable' in formula;
}

function compile(formula: Formula, scope: QuantifierScope): Grounder {
  const ground = compileUnmemoised(formula, scope);
  if (!isWorthMemoising(formula, scope)) return ground;
  const variables = [...freeVariables(formula)];
  const slots = variables.map((variable) => scope.lastIndexOf(variable));
  return (context) => {
    const { unknowns, bound, memo } = context;
    // The values of the free variables, as the digits of one number.
    let key = 0;
    for (let i = 0; i < slots.length; i++) key = key * unknowns.rangeOf(variables[i]!.type) + bound[slots[i]!]!;
    let results = memo.get(ground);
    if (!results) memo.set(ground, (results = new Map<number, Literal>()));
    let literal = results.get(key);
    if (literal === undefined) results.set(key, (literal = ground(context)));
    return unknowns.circuit.assignment.fold(literal);
  };
}

function compileUnmemoised(formula: Formula, scope: QuantifierScope): Grounder {
  if ('args' in formula) return compileAtom(formula, scope);
  if (formula.kind === 'not') {
    const body = compile(formula.body, scope);
    return (context) => negate(body(context));
  }
  if (formula.kind === 'count') return compileCount(formula, scope);
  // De Morgan: a conjunction is the negated disjunction of its negated parts. `literal ^ 1` negates a literal.
  const flip = Number(formula.kind === 'and' || formula.kind === 'all');
  if ('parts' in formula) return compileJunction(formula, scope, flip);
  const instances = compileInstances(formula, scope, flip, true);
  return (context) => context.unknowns.circuit.or(instances(context)) ^ flip;
}

const ONLY_TRUE: readonly Literal[] = [TRUE];
const NOTHING: readonly Literal[] = [];

/**
 * Grounds a quantifier's body for each value of its variable, and lists the literals that are not `FALSE`. They are
 * negated first if `flip` is 1. With `oneIsEnough`, the first `TRUE` ends the loop and is the only result.
 */
function compileInstances(
  { variable, body }: Quantified | Count,
  outer: QuantifierScope,
  flip: number,
  oneIsEnough: boolean,
): (context: GroundingContext) => readonly Literal[] {
  const scope = [...outer, variable];
  const instance = compile(body, scope);
  const next = compileSkipper(body, flip === 0, scope);
  return (context) => {
    const end = context.unknowns.rangeOf(variable.type);
    let literals: Literal[] | undefined;
    context.tick();
    for (let value = next(context, 0, end); value < end; value = next(context, value + 1, end)) {
      const literal = instance(context) ^ flip;
      if (literal === TRUE && oneIsEnough) return ONLY_TRUE;
      if (literal !== FALSE) (literals ??= []).push(literal);
    }
    return literals ?? NOTHING;
  };
}

function compileJunction({ kind, parts }: Junction, scope: QuantifierScope, flip: number): Grounder {
  const operands = parts.map((part) => compile(part, scope));
  if (kind === 'iff') return (context) => context.unknowns.circuit.iff(operands[0]!(context), operands[1]!(context));
  return (context) => {
    let open: Literal[] | undefined;
    for (let index = 0; index < operands.length; index++) {
      const literal = operands[index]!(context) ^ flip;
      if (literal === TRUE) return TRUE ^ flip;
      if (literal !== FALSE) (open ??= []).push(literal);
    }
    return (open ? context.unknowns.circuit.or(open) : FALSE) ^ flip;
  };
}

function compileCount(count: Count, scope: QuantifierScope): Grounder {
  const instances = compileInstances(count, scope, 0, false);
  const cardinalities = compileTerm(count.allowed, scope);
  return (context) => {
    const literals = instances(context);
    return cardinalities(context, (set) => context.unknowns.circuit.countIn(literals, set as bigint));
  };
}

/**
 * Conjunctions, disjunctions and universal quantifiers at the top of a constraint become clauses directly. Only the
 * subformulas below them need Tseitin variables.
 */
function compileEnforcer(formula: Formula, scope: QuantifierScope): Enforcer {
  if (formula.kind === 'and') {
    const parts = formula.parts.map((part) => compileEnforcer(part, scope));
    return (context, unless) => parts.forEach((part) => part(context, unless));
  }
  if (formula.kind === 'or' && formula.parts.length > 0) {
    const others = formula.parts.slice(0, -1).map((part) => compile(part, scope));
    const last = compileEnforcer(formula.parts.at(-1)!, scope);
    return (context, unless) => {
      let escapes = unless;
      for (const other of others) {
        const literal = other(context);
        if (literal === TRUE) return;
        if (literal !== FALSE) escapes = [...escapes, literal];
      }
      last(context, escapes);
    };
  }
  if (formula.kind === 'all' && !isWorthMemoising(formula, scope)) {
    const inner = [...scope, formula.variable];
    const body = compileEnforcer(formula.body, inner);
    const next = compileSkipper(formula.body, false, inner);
    return (context, unless) => {
      const end = context.unknowns.rangeOf(formula.variable.type);
      context.tick();
      for (let value = next(context, 0, end); value < end; value = next(context, value + 1, end)) body(context, unless);
    };
  }
  const ground = compile(formula, scope);
  const demand: Enforcer = (context, unless) => {
    const literal = ground(context);
    const { assignment } = context.unknowns.circuit;
    if (unless.length < 2) assignment.addBinaryClause(literal, unless.length > 0 ? unless[0]! : FALSE);
    else if (literal !== TRUE) assignment.addClause([literal, ...unless]);
  };
  if (formula.kind !== 'count') return demand;
  // Most labels of a valency allow no edge at all. Such a count is enforced as "for all, not", which needs no counting.
  const cardinalities = compileTerm(formula.allowed, scope);
  const none = compileEnforcer({ ...formula, kind: 'all', body: not(formula.body) }, scope);
  return (context, unless) =>
    (cardinalities(context, (set) => (set === EXACTLY_ZERO ? TRUE : FALSE)) === TRUE ? none : demand)(context, unless);
}

const enforcers = new WeakMap<Formula, Enforcer>();

/** Adds the clauses for a formula without free variables. Precondition: the assignment is at the root. */
export function enforce(constraint: Formula, { unknowns, tick }: Pick<GroundingContext, 'unknowns' | 'tick'>): void {
  remember(enforcers, constraint, () => compileEnforcer(constraint, []))(
    { unknowns, tick, bound: [], memo: new Map() },
    [],
  );
}
