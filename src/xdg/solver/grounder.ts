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

// A formula is compiled once, into closures that spell it out over the nodes of any sentence. They skip whatever is
// decided by the constraints before, so a quantifier looks only into the cases that the lexicon has left open.

/** Demands that a formula holds, unless one of the literals does. */
type Enforcer = (context: GroundingContext, unless: readonly Literal[]) => void;

/** Whether a formula comes up again with the same values, and is dear enough to be remembered. */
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
  // A conjunction is the negated disjunction of the negated parts.
  const flip = Number(formula.kind === 'and' || formula.kind === 'all');
  if ('parts' in formula) return compileJunction(formula, scope, flip);
  const instances = compileInstances(formula, scope, flip, true);
  return (context) => context.unknowns.circuit.or(instances(context)) ^ flip;
}

const ONLY_TRUE: readonly Literal[] = [TRUE];
const NOTHING: readonly Literal[] = [];

/** The body's literal for each value, negated if `flip` is 1, without the false ones. If `oneIsEnough`, a true one ends the list. */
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

/** Writes clauses directly where it can, since those need no variable for each subformula. */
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
  // Most labels of a valency allow no edge at all.
  const cardinalities = compileTerm(formula.allowed, scope);
  const none = compileEnforcer({ ...formula, kind: 'all', body: not(formula.body) }, scope);
  return (context, unless) =>
    (cardinalities(context, (set) => (set === EXACTLY_ZERO ? TRUE : FALSE)) === TRUE ? none : demand)(context, unless);
}

const enforcers = new WeakMap<Formula, Enforcer>();

/** Adds a closed formula to the constraints. */
export function enforce(constraint: Formula, { unknowns, tick }: Pick<GroundingContext, 'unknowns' | 'tick'>): void {
  remember(enforcers, constraint, () => compileEnforcer(constraint, []))(
    { unknowns, tick, bound: [], memo: new Map() },
    [],
  );
}
