import { remember } from '../../support/collections.js';
import { sizeOf } from '../grammar/types.js';
import { type Value, has, sameValue } from '../grammar/values.js';
import { isOpen, leavesOf } from '../principles/atoms.js';
import { type Atom, type SetRelation, type Term, isStatic } from '../principles/formula.js';
import { FALSE, type Literal, TRUE, literalOf } from '../sat/literal.js';
import {
  type Context,
  type Scope,
  compileAll,
  compileStatic,
  compileTerm,
  isNode,
  perField,
  secondSize,
} from './terms.js';
import { placeOf } from './unknowns.js';

/** Gives the literal of a formula for the values that its variables have. */
export type Grounder = (context: Context) => Literal;

const SET_RELATIONS: Record<SetRelation, (a: bigint, b: bigint, c: bigint) => boolean> = {
  same: (a, b) => a === b,
  subseteq: (a, b) => (a & ~b) === 0n,
  disjoint: (a, b) => (a & b) === 0n,
  union: (a, b, c) => (a | b) === c,
  intersect: (a, b, c) => (a & b) === c,
  minus: (a, b, c) => (a & ~b) === c,
};

function meaningOf(atom: Atom): (context: Context, a: Value, b: Value, c: Value) => Literal {
  if ('dimension' in atom) {
    const { index } = atom.dimension;
    const isEdge = atom.kind === 'edge';
    return (context, from, to, label) => {
      const graph = context.unknowns.graphs[index]!;
      if (!isNode(from, context) || !isNode(to, context)) return FALSE;
      if (label === undefined) return isEdge ? graph.edge(from, to) : graph.path(from, to);
      return isEdge ? graph.labelledEdge(from, to, label as number) : graph.labelledPath(from, to, label as number);
    };
  }
  if (atom.kind === 'precedes')
    return (context, a, b) => (isNode(a, context) && isNode(b, context) ? context.unknowns.precedes(a, b) : FALSE);
  if (atom.kind === 'equal') return (_, a, b) => literalOf(sameValue(a, b));
  if (atom.kind === 'member') return (_, element, set) => literalOf(has(set as bigint, element as number));
  const relation = SET_RELATIONS[atom.kind];
  return (_, a, b, c) => literalOf(relation(a as bigint, b as bigint, c as bigint));
}

/** For a set that may be an attribute, whose values are too many to choose among. */
function compileContains(set: Term, scope: Scope): (context: Context, element: number) => Literal {
  if (set.kind === 'attribute') {
    const [node, place] = [compileTerm(set.args[0], scope), placeOf(set)];
    return (context, element) =>
      node(context, (at) => {
        if (!isNode(at, context)) return FALSE;
        const { state } = context.unknowns.circuit;
        const members = context.unknowns.attribute(at, set, place) as Map<number, Literal>;
        return state.fold(remember(members, element, () => state.newVariables(1)));
      });
  }
  if (set.kind !== 'index' || !isOpen(set)) {
    const value = compileTerm(set, scope);
    return (context, element) => value(context, (members) => literalOf(has(members as bigint, element)));
  }
  const [whole, key] = [set.args[0]!, compileTerm(set.args[1]!, scope)];
  if (whole.type.kind !== 'set') {
    const field = perField(whole, (each) => compileContains(each, scope));
    return (context, element) => key(context, (index) => field(index)(context, element));
  }
  const [pairs, size] = [compileContains(whole, scope), secondSize(whole.type)];
  return (context, element) => key(context, (first) => pairs(context, (first as number) * size + element));
}

/** A tuple of attributes is tested part by part, as a decision diagram, and not value by value. */
function compileTupleMember(tuple: Term, set: Term, scope: Scope): Grounder {
  const leaves = leavesOf(tuple);
  const [members, parts] = [compileTerm(set, scope), leaves.map((leaf) => compileTerm(leaf, scope))];
  const widths = leaves.map((_, index) => leaves.slice(index + 1).reduce((width, { type }) => width * sizeOf(type), 1));
  const fullSets = leaves.map(({ type }, index) => BigInt.asUintN(sizeOf(type) * widths[index]!, -1n));
  return (context) => {
    const known = leaves.map(() => new Map<bigint, Literal>());
    const from = (index: number, rest: bigint): Literal => {
      if (rest === 0n || index === leaves.length || rest === fullSets[index]) return rest === 0n ? FALSE : TRUE;
      const width = widths[index]!;
      return remember(known[index]!, rest, () =>
        parts[index]!(context, (value) =>
          from(index + 1, BigInt.asUintN(width, rest >> BigInt((value as number) * width))),
        ),
      );
    };
    return members(context, (value) => from(0, value as bigint));
  };
}

export function compileAtom(atom: Atom, scope: Scope): Grounder {
  const [first, second] = atom.args as [Term, Term];
  if (atom.kind === 'member' && isOpen(second)) {
    const [element, contains] = [compileTerm(first, scope), compileContains(second, scope)];
    return (context) => element(context, (value) => contains(context, value as number));
  }
  if (atom.kind === 'member' && first.type.kind === 'tuple' && isOpen(first))
    return compileTupleMember(first, second, scope);
  const meaning = meaningOf(atom);
  if (atom.args.every(isStatic)) {
    const [a, b, c] = atom.args.map((arg) => compileStatic(arg, scope));
    return (context) => meaning(context, a!(context), b!(context), c?.(context));
  }
  const args = compileAll(atom.args, scope);
  return (context) => args(context, (values) => meaning(context, values[0], values[1], values[2]));
}
