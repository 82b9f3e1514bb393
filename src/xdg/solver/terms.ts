import { type SetType, type Type, sizeOf } from '../grammar/types.js';
import { type Value, bit, fieldOf, membersOf, orTop, orderedPairs, partOf, tupleOf } from '../grammar/values.js';
import { select } from '../principles/atoms.js';
import { type Term, type Variable, isStatic } from '../principles/formula.js';
import { FALSE, type Literal } from '../sat/literal.js';
import type { Selection } from './selection.js';
import { type Unknowns, placeOf } from './unknowns.js';

/** The state of grounding one constraint for one sentence. */
export interface Context {
  readonly unknowns: Unknowns;
  /** By the depth of their quantifiers: which value each variable has just now. */
  readonly bound: number[];
  /** Results by formula, and then by the values of its free variables. */
  readonly memo: Map<object, Map<number, Literal>>;
  /** Throws if the work has become too long or too large. */
  readonly tick: () => void;
}

/** The variables in sight, from the outermost. */
export type Scope = readonly Variable[];

/** Gives a literal for "the term's value has the property". A term about a node that is not there has no property. */
export type Selector = (context: Context, property: (value: Value) => Literal) => Literal;

/** For a set of pairs: the number of values that the second member can take. */
export function secondSize({ element }: SetType): number {
  return sizeOf((element as Type & { kind: 'tuple' }).parts[1]!);
}

/** The function that a compound term applies to the values of its arguments. */
function operationOf(term: Term & { args: readonly Term[] }): (values: readonly Value[], unknowns: Unknowns) => Value {
  const { type, kind } = term;
  const of = term.args[0]?.type;
  if (kind === 'word') return ([node], { sentence }) => sentence.words[node as number];
  if (kind === 'set') return (members) => members.reduce<bigint>((set, member) => set | bit(member as number), 0n);
  if (kind === 'tuple' && type.kind === 'tuple' && sizeOf(type) < Infinity)
    return (parts) => tupleOf(type.parts, parts as number[]);
  if (kind === 'pairs') {
    const size = secondSize(type as SetType);
    return ([list = []]) =>
      orderedPairs(
        (list as Value[]).map((each) => (typeof each === 'bigint' ? membersOf(each) : [each as number])),
        size,
      );
  }
  if (kind !== 'index') return (values) => values;
  if (of?.kind === 'set') {
    const size = secondSize(of);
    return ([set, first]) => BigInt.asUintN(size, (set as bigint) >> BigInt((first as number) * size));
  }
  if (of?.kind === 'tuple' && sizeOf(of) < Infinity)
    return ([tuple, index]) => partOf(of.parts, tuple as number, index as number);
  return ([record, index]) => orTop(fieldOf(record, index as number), type);
}

export function compileStatic(term: Term, scope: Scope): (context: Context) => Value {
  if (term.kind === 'constant') return () => term.value;
  if (term.kind === 'variable') {
    const slot = scope.lastIndexOf(term.variable);
    return term.type.kind === 'string'
      ? ({ unknowns, bound }) => unknowns.vocabulary[bound[slot]!]
      : ({ bound }) => bound[slot];
  }
  const [args, operation] = [term.args.map((arg) => compileStatic(arg, scope)), operationOf(term)];
  const evaluate = (context: Context): Value =>
    operation(
      args.map((arg) => arg(context)),
      context.unknowns,
    );
  if (term.kind === 'word' || term.args.some(({ kind }) => kind !== 'constant')) return evaluate;
  let known: Value;
  return (context) => (known ??= evaluate(context));
}

/** Gives a literal for "the terms' values have the property". The array of values is reused. */
export function compileAll(
  terms: readonly Term[],
  scope: Scope,
): (context: Context, property: (values: readonly Value[]) => Literal) => Literal {
  const selectors = terms.map((term) => compileTerm(term, scope));
  return (context, property) => {
    const values: Value[] = [];
    const from = (index: number): Literal =>
      index === selectors.length
        ? property(values)
        : selectors[index]!(context, (value) => {
            values[index] = value;
            return from(index + 1);
          });
    return from(0);
  };
}

export const isNode = (value: Value, { unknowns }: Context): value is number =>
  (value as number) >= 0 && (value as number) < unknowns.size;

/** For `record.Key`: compiles each field on its own, so that only the one in use is selected. */
export function perField<T>(record: Term, compile: (field: Term) => T): (index: Value) => T {
  const compiled: T[] = [];
  return (index) => (compiled[index as number] ??= compile(select(record, index as number)));
}

export function compileTerm(term: Term, scope: Scope): Selector {
  if (isStatic(term) || !('args' in term)) {
    const evaluate = compileStatic(term, scope);
    return (context, property) => property(evaluate(context));
  }
  const { type } = term;
  if (term.kind === 'attribute' && (type.kind === 'tuple' || type.kind === 'record')) {
    const parts = type.kind === 'tuple' ? type.parts : type.types;
    return compileTerm({ kind: type.kind, type, args: parts.map((_, index) => select(term, index)) }, scope);
  }
  if ('path' in term) {
    const [node, place, path] = [compileTerm(term.args[0], scope), placeOf(term), [term.dimension.index, ...term.path]];
    const choiceAt = ({ unknowns }: Context, at: number): Selection =>
      term.kind === 'entry'
        ? path.reduce((choice, index) => choice.field(index), unknowns.entries[at]!)
        : (unknowns.attribute(at, term, place) as Selection);
    return (context, property) =>
      node(context, (at) =>
        isNode(at, context) ? choiceAt(context, at).select((value) => property(orTop(value, type))) : FALSE,
      );
  }
  if (term.kind === 'index' && term.args[0]!.type.kind === 'record') {
    const [key, field] = [
      compileTerm(term.args[1]!, scope),
      perField(term.args[0]!, (each) => compileTerm(each, scope)),
    ];
    return (context, property) => key(context, (index) => field(index)(context, property));
  }
  const [args, operation] = [compileAll(term.args, scope), operationOf(term)];
  return (context, property) => args(context, (values) => property(operation([...values], context.unknowns)));
}
