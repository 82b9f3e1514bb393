import { remember } from '../../support/collections.js';
import type { Dimension } from '../grammar/grammar.js';
import type { LexicalEntry } from '../grammar/lexicon.js';
import { type XdgType, sizeOf } from '../grammar/types.js';
import type { XdgValue } from '../grammar/values.js';
import type { PwulTerm } from '../principles/formula.js';
import type { Circuit } from '../sat/circuit.js';
import { type Literal, literalOf, negate } from '../sat/literal.js';
import { GraphUnknowns } from './graph-unknowns.js';
import { Selection } from './selection.js';

export interface Sentence {
  readonly words: readonly string[];
  /** For each word. */
  readonly entries: readonly (readonly LexicalEntry[])[];
  /** Whether the order of the words is to be found. */
  readonly isUnordered: boolean;
}

export type AttributeTerm = PwulTerm & { readonly kind: 'entry' | 'attribute' };

/** An attribute of one node that is neither a tuple nor a record. A set has a literal for each member that is asked about. */
export interface Attribute {
  readonly node: number;
  readonly term: AttributeTerm;
  readonly value: Selection | Map<number, Literal>;
}

export const attributeKey = ({ dimension, path }: AttributeTerm): string => `${dimension.index} ${path.join()}`;

/** All that a model of one sentence settles. */
export class Unknowns {
  readonly size: number;
  readonly entries: readonly Selection[];
  /** By the index of the dimension. */
  readonly graphs: GraphUnknowns[] = [];
  readonly attributes: readonly Map<string, Attribute>[];
  /** For two nodes, the later one first: whether that one precedes. Empty if the order is given. */
  readonly order: Literal[][] = [];

  constructor(
    readonly circuit: Circuit,
    readonly sentence: Sentence,
    graphs: readonly Dimension[],
    /** What a quantifier over words ranges over. */
    readonly vocabulary: readonly string[],
  ) {
    this.size = sentence.words.length;
    this.entries = sentence.entries.map(
      (entries) =>
        new Selection(
          this.circuit,
          entries.map(({ value }) => value),
        ),
    );
    this.attributes = sentence.words.map(() => new Map<string, Attribute>());
    for (const { index, labels } of graphs)
      this.graphs[index] = new GraphUnknowns(this.circuit, this.size, labels.names.length);
    if (sentence.isUnordered) this.makeOrder();
  }

  /** The number of values that a variable or attribute of a type can take. An integer is at most the number of words. */
  rangeOf(type: XdgType): number {
    if (type.kind === 'node' || type.kind === 'int') return this.size + Number(type.kind === 'int');
    return type.kind === 'string' ? this.vocabulary.length : sizeOf(type);
  }

  precedes(a: number, b: number): Literal {
    if (a === b || !this.sentence.isUnordered) return literalOf(a < b);
    return this.circuit.assignment.fold(a > b ? this.order[a]![b]! : negate(this.order[b]![a]!));
  }

  /** `place` is `placeOf(term)`. */
  attribute(node: number, term: AttributeTerm, key: string): Attribute['value'] {
    return remember(this.attributes[node]!, key, () => {
      const { type } = term;
      if (type.kind === 'set' || type.kind === 'card') return { node, term, value: new Map<number, Literal>() };
      const values: readonly XdgValue[] =
        type.kind === 'string' ? this.vocabulary : Array.from({ length: this.rangeOf(type) }, (_, i) => i);
      return { node, term, value: new Selection(this.circuit, values) };
    }).value;
  }

  private makeOrder(): void {
    const { assignment } = this.circuit;
    for (let node = 0; node < this.size; node++)
      this.order.push(Array.from({ length: node }, () => assignment.newVariables(1)));
    for (let a = 0; a < this.size; a++) {
      for (let b = 0; b < a; b++) {
        for (let c = 0; c < b; c++) {
          const cycle = [this.precedes(a, b), this.precedes(b, c), this.precedes(c, a)];
          assignment.addClause(cycle);
          assignment.addClause(cycle.map(negate));
        }
      }
    }
  }
}
