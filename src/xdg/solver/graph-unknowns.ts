import type { Circuit } from '../sat/circuit.js';
import { FALSE, type Literal, TRUE } from '../sat/literal.js';
import { type EdgeLiteral, Reachability } from '../sat/reachability.js';

/** Marks a literal that nothing has asked for yet. */
const NOT_MADE = -1;
/** A wildcard for a node or a label. */
export const ANY = -1;

/**
 * The literals for the graph of one dimension. There is a variable for each head, dependent and label. Literals for
 * unlabelled edges and for paths are derived from those, when a formula first asks for them. Nodes count from 0.
 */
export class GraphUnknowns {
  /** The literal of the first labelled edge. The others follow, ordered by head, dependent and label. */
  private readonly first: Literal;
  private readonly edges: Int32Array;
  private labelledPaths: Int32Array | undefined;
  private reachability: Reachability | undefined;

  constructor(
    private readonly circuit: Circuit,
    private readonly size: number,
    private readonly labels: number,
  ) {
    this.first = circuit.assignment.newVariables(size * size * labels);
    this.edges = new Int32Array(size * size).fill(NOT_MADE);
  }

  /** The labelled edges that are not false, ordered by head, dependent and label. */
  candidates(): (EdgeLiteral & { readonly label: number })[] {
    const { size, labels, first } = this;
    const found: (EdgeLiteral & { label: number })[] = [];
    for (let slot = 0; slot < size * size * labels; slot++) {
      if (this.circuit.assignment.values[first + 2 * slot]! < 0) continue;
      const pair = Math.floor(slot / labels);
      found.push({ from: Math.floor(pair / size), to: pair % size, label: slot % labels, literal: first + 2 * slot });
    }
    return found;
  }

  /** Whether some labelled edge with this head, dependent and label is not false. Each of the three may be `ANY`. */
  mayHave(from: number, to: number, label: number): boolean {
    const { size, labels, first } = this;
    const { values } = this.circuit.assignment;
    for (let a = Math.max(from, 0); a < (from === ANY ? size : from + 1); a++) {
      for (let b = Math.max(to, 0); b < (to === ANY ? size : to + 1); b++) {
        const pair = first + 2 * (a * size + b) * labels;
        for (let l = Math.max(label, 0); l < (label === ANY ? labels : label + 1); l++)
          if (values[pair + 2 * l]! >= 0) return true;
      }
    }
    return false;
  }

  labelledEdge(from: number, to: number, label: number): Literal {
    return this.circuit.assignment.fold(this.first + 2 * ((from * this.size + to) * this.labels + label));
  }

  /** The literal for an edge with any label. */
  edge(from: number, to: number): Literal {
    const slot = from * this.size + to;
    if (this.edges[slot] === NOT_MADE) {
      const literals: Literal[] = [];
      for (let label = 0; label < this.labels; label++) {
        const literal = this.labelledEdge(from, to, label);
        if (literal !== FALSE) literals.push(literal);
      }
      this.edges[slot] = this.circuit.or(literals);
    }
    return this.circuit.assignment.fold(this.edges[slot]!);
  }

  /** The literal for a path of one or more edges (strict dominance). */
  path(from: number, to: number): Literal {
    return (this.reachability ??= this.makeReachability()).path(from, to);
  }

  /** The literal for a path whose first edge has the label. */
  labelledPath(from: number, to: number, label: number): Literal {
    const { circuit, size, labels } = this;
    const paths = (this.labelledPaths ??= new Int32Array(size * size * labels).fill(NOT_MADE));
    const slot = (from * size + to) * labels + label;
    if (paths[slot] === NOT_MADE) {
      const ways: Literal[] = [];
      for (let via = 0; via < size; via++) {
        const edge = this.labelledEdge(from, via, label);
        if (edge !== FALSE) ways.push(circuit.and([edge, via === to ? TRUE : this.path(via, to)]));
      }
      paths[slot] = circuit.or(ways);
    }
    return circuit.assignment.fold(paths[slot]!);
  }

  private makeReachability(): Reachability {
    const edges: EdgeLiteral[] = [];
    for (let from = 0; from < this.size; from++) {
      for (let to = 0; to < this.size; to++)
        if (this.edge(from, to) !== FALSE) edges.push({ from, to, literal: this.edge(from, to) });
    }
    return new Reachability(this.circuit.assignment, this.size, edges);
  }
}
