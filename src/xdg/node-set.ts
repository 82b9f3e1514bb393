import type { Clause, Site } from '../syntax/clause.js';
import { Encoder, NO_VARIABLES } from './grammar/encoder.js';
import type { Dimension, XdgGrammar } from './grammar/grammar.js';
import { INT, NODE, STRING, type SetType, type XdgType, indexIn, setOf, typeError } from './grammar/types.js';
import { type XdgValue, membersOf } from './grammar/values.js';
import { aspectOf, fieldNamed } from './principles/arguments.js';
import { equal, graphAtom, member, quantify } from './principles/atoms.js';
import { type Formula, type PwulTerm, and, constant, not, or } from './principles/formula.js';
import type { PrincipleUse, Theory } from './principles/theory.js';
import type { FeatureTree, TermTree } from './syntax/tree.js';

/**
 * The XDK's node set: a partial analysis that the user gives with a sentence. `{{index: 2 id: {model: {mothers:
 * {1}}}}}` says that word 1 is the head of word 2. It is compiled to constraints, and then treated like one more
 * principle.
 */
export interface NodeSet extends PrincipleUse {
  /** The highest node number that it mentions, from 1. The sentence must have at least that many words. */
  readonly last: { readonly node: number; readonly site: Site };
}

/**
 * The formula for "`other` is in this set of the node `own`". `label` is used only by the sets whose names end in L.
 */
type MembershipTest = (dimension: Dimension, own: PwulTerm, other: PwulTerm, label: PwulTerm) => Formula;

/** The sets by which the XDK describes a node's place in a graph. */
const MODEL: Record<string, MembershipTest> = {
  mothers: (on, own, other) => graphAtom('edge', on, [other, own]),
  daughters: (on, own, other) => graphAtom('edge', on, [own, other]),
  up: (on, own, other) => graphAtom('dom', on, [other, own]),
  down: (on, own, other) => graphAtom('dom', on, [own, other]),
  eq: (_, own, other) => equal(own, other),
  equp: (on, own, other) => or(equal(own, other), graphAtom('dom', on, [other, own])),
  eqdown: (on, own, other) => or(equal(own, other), graphAtom('dom', on, [own, other])),
  labels: (on, own, label) => quantify('some', NODE, (mother) => graphAtom('edge', on, [mother, own, label])),
  mothersL: (on, own, other, label) => graphAtom('edge', on, [other, own, label]),
  daughtersL: (on, own, other, label) => graphAtom('edge', on, [own, other, label]),
  upL: (on, own, other, label) =>
    quantify('some', NODE, (mother) =>
      and(graphAtom('edge', on, [mother, own, label]), MODEL.equp!(on, mother, other, label)),
    ),
  downL: (on, own, other, label) => graphAtom('dom', on, [own, other, label]),
};

/** Turns the records of a node set into formulas. */
class NodeSetReader {
  last: NodeSet['last'];

  constructor(
    private readonly clause: Clause<TermTree>,
    private readonly grammar: XdgGrammar,
    private readonly theory: Theory,
  ) {
    this.last = { node: 0, site: this.site(clause.tree) };
  }

  node(tree: TermTree): Formula[] {
    const features = this.features(tree);
    const index = features.find(({ at }) => this.clause.text(at) === 'index')?.term;
    const number = index && (this.value(index, INT) as number | undefined);
    if (!number) throw typeError('each node needs an index, counted from 1', this.site(index ?? tree));
    this.mention(number, index);
    const own = constant(NODE, number - 1);
    const dimensions = this.grammar.dimensions.filter(({ isUsed }) => isUsed);
    return features.flatMap((feature) => {
      const choice = this.among(['index', 'word', ...dimensions.map(({ name }) => name)], feature, 'dimension');
      if (choice < 2)
        return choice === 0 ? [] : this.describe({ kind: 'word', type: STRING, args: [own] }, feature.term);
      const dimension = dimensions[choice - 2]!;
      return this.features(feature.term).flatMap((part) => {
        if (this.among(['model', 'attrs', 'entry'], part, 'field') === 0) return this.model(dimension, own, part.term);
        return this.describe(aspectOf(own, dimension, this.clause.text(part.at)), part.term);
      });
    });
  }

  private model(dimension: Dimension, own: PwulTerm, tree: TermTree): Formula[] {
    if (!this.theory.graphs.includes(dimension))
      throw typeError(`dimension ${dimension.name} has no edges`, this.site(tree));
    const { labels } = dimension;
    return this.features(tree).flatMap((feature) => {
      const [name, relation] = Object.entries(MODEL)[this.among(Object.keys(MODEL), feature, 'field of a model:')]!;
      const bounds = (set: TermTree, label = own): Formula =>
        this.bounds(set, setOf(name === 'labels' ? labels : NODE), (other) => relation(dimension, own, other, label));
      if (!name.endsWith('L')) return bounds(feature.term);
      return this.features(feature.term).map((each) =>
        bounds(each.term, constant(labels, this.among(labels.names, each, 'label'))),
      );
    });
  }

  /** The formulas for "`term` has the value that `tree` describes". */
  private describe(term: PwulTerm, tree: TermTree): Formula[] {
    if (tree.kind === 'extreme' && tree.at.type === '<top>') return [];
    if (term.type.kind === 'set') return [this.bounds(tree, term.type, (element) => member(element, term))];
    if (term.type.kind !== 'record' || tree.kind !== 'record') {
      return [
        or(
          ...this.values(tree, term.type).map((value) =>
            value === undefined ? and() : equal(term, constant(term.type, value)),
          ),
        ),
      ];
    }
    return this.features(tree).flatMap((each) =>
      this.describe(fieldNamed(term, this.clause.text(each.at), this.site(each)), each.term),
    );
  }

  /**
   * The formula for "the set lies between these bounds". The tree is `lower / upper`, or one set that is both. A bound
   * of `top` says nothing.
   */
  private bounds(tree: TermTree, type: SetType, contains: (element: PwulTerm) => Formula): Formula {
    const [lower, upper] = tree.kind === 'binary' && tree.at.type === '/' ? [tree.left, tree.right] : [tree, tree];
    const within = (bound: TermTree, element: PwulTerm, otherwise: Formula): Formula => {
      const set = this.value(bound, setOf(type.element === NODE ? INT : type.element)) as bigint | undefined;
      if (set === undefined) return otherwise;
      if (type.element === NODE && bound === lower && set > 0n) this.mention(membersOf(set).at(-1)!, bound);
      // The user counts nodes from 1, and formulas count them from 0.
      return member(element, constant(type, type.element === NODE ? set >> 1n : set));
    };
    const breaks = (element: PwulTerm): Formula =>
      or(
        and(within(lower, element, or()), not(contains(element))),
        and(not(within(upper, element, and())), contains(element)),
      );
    return not(quantify('some', type.element, breaks));
  }

  private features(tree: TermTree): FeatureTree[] {
    const items = tree.kind === 'record' || (tree.kind === 'set' && tree.items.length === 0) ? tree.items : [tree];
    const wrong = items.find(({ kind }) => kind !== 'feature');
    if (wrong) throw typeError('expected a record, as in {index: 1}', this.site(wrong));
    return items as FeatureTree[];
  }

  private values(tree: TermTree, type: XdgType): readonly XdgValue[] {
    return new Encoder(this.grammar.types).encode(tree, type, { clause: this.clause, variables: NO_VARIABLES });
  }

  private value(tree: TermTree, type: XdgType): XdgValue {
    const values = this.values(tree, type);
    if (values.length > 1) throw typeError('a disjunction cannot stand here', this.site(tree));
    return values[0];
  }

  private among(names: readonly string[], feature: FeatureTree, what: string): number {
    return indexIn(names, this.clause.text(feature.at), what, this.site(feature));
  }

  private mention(node: number, tree: TermTree): void {
    if (node > this.last.node) this.last = { node, site: this.site(tree) };
  }

  private site({ at }: TermTree): Site {
    return this.clause.site(at);
  }
}

export function compileNodeSet(clause: Clause<TermTree>, grammar: XdgGrammar, theory: Theory): NodeSet {
  const { tree } = clause;
  const reader = new NodeSetReader(clause, grammar, theory);
  const constraints = (tree.kind === 'set' ? tree.items : [tree]).flatMap((node) => reader.node(node));
  return { name: 'the node set', site: clause.site(tree.at), dimensions: [], constraints, last: reader.last };
}
