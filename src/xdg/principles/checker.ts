import { error } from '../../diagnostics/diagnostic.js';
import { remember } from '../../support/collections.js';
import { Fault } from '../../syntax/fault.js';
import {
  CARD,
  INT,
  NODE,
  STRING,
  type XdgType,
  indexIn,
  setOf,
  showType,
  sizeOf,
  typeError,
} from '../grammar/types.js';
import {
  type Binder,
  type FormulaTree,
  type PredicateTree,
  type QuantifierTree,
  type TermTree,
  operandsOf,
} from '../syntax/tree.js';
import { equal, graphAtom, member, setRelation } from './atoms.js';
import {
  ExpressionChecker,
  type InferredVariable,
  type PrincipleContext,
  TypeUndetermined,
  type Variables,
} from './expressions.js';
import {
  type Formula,
  type PwulTerm,
  type QuantifiedVariable,
  type SetRelation,
  and,
  constant,
  iff,
  not,
  or,
  truth,
} from './formula.js';

/**
 * Checks the types of a PWUL constraint, and translates it to a `Formula`. Quantified variables need no declared type:
 * in
 *
 *     forall V: forall W: forall L: edge(V W L D) => L in V.D.entry.out
 *
 * the atom `edge` makes V and W nodes, and L a label of D. Inference runs to a fixpoint: the checker goes over the
 * constraint until a round finds no new type, so the order of the atoms does not matter. A last round builds the
 * formula, and reports what is still unknown.
 */
export class ConstraintChecker {
  private readonly expressions: ExpressionChecker;
  /**
   * The variable of each quantifier. Within a quantifier over dimensions or attributes, it may have another type for
   * each of their names, so the inner map is keyed by those names.
   */
  private readonly bindings = new Map<Binder, Map<string, InferredVariable>>();
  private isLastRound = false;

  constructor(private readonly principle: PrincipleContext) {
    this.expressions = new ExpressionChecker(principle);
  }

  check(tree: FormulaTree): Formula {
    this.isLastRound = false;
    let known: number;
    do {
      known = this.expressions.inferenceCount;
      this.formula(tree, new Map());
    } while (known < this.expressions.inferenceCount);
    this.isLastRound = true;
    return this.formula(tree, new Map());
  }

  private formula(tree: FormulaTree, variables: Variables): Formula {
    if (tree.kind === 'not') return not(this.formula(tree.body, variables));
    if (tree.kind === 'predicate')
      return this.deferIfUntyped(tree, () => this.predicate(tree, variables)) ?? truth(true);
    if (tree.kind !== 'binary') return this.quantifier(tree, variables);
    const parts = operandsOf<FormulaTree>(tree).map((part) => this.formula(part, variables));
    if (tree.at.type === '&' || tree.at.type === '|') return { kind: tree.at.type === '&' ? 'and' : 'or', parts };
    return parts.reduce((left, right) => (tree.at.type === '=>' ? or(not(left), right) : iff(left, right)));
  }

  /** Returns undefined if `build` lacks a type that a later round may infer. In the last round that is an error. */
  private deferIfUntyped<T>({ at }: FormulaTree, build: () => T): T | undefined {
    try {
      return build();
    } catch (thrown) {
      if (!(thrown instanceof TypeUndetermined)) throw thrown;
      if (!this.isLastRound) return undefined;
      const help = 'give one side a type, as in {a b}::set(label(D))';
      throw new Fault(
        error('type', 'the types of these operands cannot be inferred', this.principle.clause.site(at), { help }),
      );
    }
  }

  private bindingFor(binder: Binder, variables: Variables): InferredVariable {
    const { clause } = this.principle;
    const context = [...variables.values()].filter((each) => typeof each === 'string').join('\0');
    return remember(
      remember(this.bindings, binder, () => new Map<string, InferredVariable>()),
      context,
      () => {
        const name = clause.text(binder.name);
        const written = binder.type;
        if (written?.at.type === '<dim>' || written?.at.type === '<attr>') {
          return { name, type: undefined, ranges: clause.text(written.at) as 'dim' | 'attr' };
        }
        return { name, type: written ? this.principle.resolve(written) : undefined };
      },
    );
  }

  private quantifier(tree: QuantifierTree, variables: Variables): Formula {
    const { clause } = this.principle;
    const site = clause.site(tree.binder.name);
    if (tree.kind === 'count') indexIn(['count'], clause.text(tree.at), 'function', clause.site(tree.at));
    const binding = this.bindingFor(tree.binder, variables);
    if (binding.ranges) return this.overNames(tree, binding, variables);
    const { name, type } = binding;
    if (this.isLastRound && !type) {
      throw new Fault(
        error('type', `the type of ${name} cannot be inferred`, site, { help: `give it one, as in ${name}::node` }),
      );
    }
    if (type && ![NODE, STRING, INT].includes(type) && sizeOf(type) === Infinity) {
      throw typeError(
        `${name} has the type ${showType(type)}; a quantifier needs nodes, words, integers, constants or tuples of constants`,
        site,
      );
    }
    const variable = binding as QuantifiedVariable;
    const body = this.formula(tree.body, new Map(variables).set(name, binding));
    if (tree.at.type === '<forall>' || tree.at.type === '<exists>')
      return { kind: tree.at.type === '<forall>' ? 'all' : 'some', variable, body };
    const allowed =
      tree.kind === 'count'
        ? this.deferIfUntyped(tree, () => this.cardinalities(tree.allowed, variables))
        : constant(CARD, 2n);
    return allowed ? { kind: 'count', variable, body, allowed } : truth(true);
  }

  private cardinalities(tree: TermTree, variables: Variables): PwulTerm {
    const term = this.expressions.tryTerm(tree, variables);
    return term?.type.kind === 'set'
      ? this.expressions.term(tree, variables, setOf(INT))
      : this.expressions.term(tree, variables, CARD);
  }

  /**
   * Writes out a quantifier over the principle's dimensions, or over their attributes. Names for which the body is
   * ill-typed are left out; it is an error only if all are.
   */
  private overNames(tree: QuantifierTree, { name, ranges }: InferredVariable, variables: Variables): Formula {
    const { dimensions, clause } = this.principle;
    const all = [...dimensions].filter(([key]) => key !== 'This' && key !== 'Lex').map(([, dimension]) => dimension);
    const names = new Set(
      all.flatMap((each) => (ranges === 'dim' ? each.name : [...each.entry.fields, ...each.attrs.fields])),
    );
    const faults: Fault[] = [];
    const parts = [...names].flatMap((value) => {
      try {
        return this.formula(tree.body, new Map(variables).set(name, value));
      } catch (thrown) {
        if (!(thrown instanceof Fault)) throw thrown;
        faults.push(thrown);
        return [];
      }
    });
    if (parts.length === 0 && faults[0]) throw faults[0];
    if (tree.kind === 'count')
      throw typeError('count cannot range over dimensions or attributes', clause.site(tree.at));
    if (tree.at.type !== '<existsone>') return tree.at.type === '<forall>' ? and(...parts) : or(...parts);
    return or(...parts.map((one) => and(...parts.map((other) => (other === one ? other : not(other))))));
  }

  private predicate({ at, args }: PredicateTree, variables: Variables): Formula {
    const { expressions, principle } = this;
    const name = at.type.replace(/^<(\w+)>$/, '$1');
    const term = (index: number, type?: XdgType): PwulTerm => expressions.term(args[index]!, variables, type);
    const misfit = (message: string): Fault => typeError(message, principle.clause.site(at));

    if (name === '<') return { kind: 'precedes', args: [term(0, NODE), term(1, NODE)] };
    if (name === 'edge' || name === 'dom' || name === 'domeq') {
      const last = args.at(-1)!;
      if (last.kind !== 'atom' || args.length < 3 || args.length > (name === 'domeq' ? 3 : 4)) {
        throw misfit(`${name} takes two nodes${name === 'domeq' ? '' : ', perhaps a label,'} and a dimension`);
      }
      const nodes = [term(0, NODE), term(1, NODE)] as const;
      const dimension = expressions.dimension(last.at, variables);
      if (name === 'domeq') return or(equal(...nodes), graphAtom('dom', dimension, nodes));
      return graphAtom(name, dimension, args.length === 4 ? [...nodes, term(2, dimension.labels)] : nodes);
    }

    const known = args.map((arg) => expressions.tryTerm(arg, variables)?.type);
    if (name === 'in' || name === 'notin') {
      const type = known[1] ?? (known[0] && setOf(known[0]));
      if (!type) throw new TypeUndetermined();
      if (type.kind !== 'set' && type !== CARD) throw misfit(`${name} needs a set on its right, not ${showType(type)}`);
      const atom = member(term(0, type.kind === 'set' ? type.element : INT), term(1, type));
      return name === 'in' ? atom : not(atom);
    }
    // Two bare constants can only be compared by their texts.
    const type =
      known.find(Boolean) ?? (this.isLastRound && args.every(({ kind }) => kind === 'atom') ? STRING : undefined);
    if (!type) throw new TypeUndetermined();
    const terms = args.map((_, index) => term(index, type));
    if (name === '=' || name === '~=')
      return name === '=' ? equal(terms[0]!, terms[1]!) : not(equal(terms[0]!, terms[1]!));
    if (type.kind !== 'set' && type !== CARD) throw misfit(`${name} takes sets, not ${showType(type)}`);
    return setRelation(name as SetRelation, terms);
  }
}
