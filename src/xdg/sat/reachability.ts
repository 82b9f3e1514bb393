import type { Assignment, Propagator } from './assignment.js';
import { FALSE, type Literal, TRUE, negate } from './literal.js';
import { Relation } from './relation.js';

export interface Link {
  readonly from: number;
  readonly to: number;
  readonly literal: Literal;
}

/** Ties literals for "a path of one or more edges leads from here to there" to the edges of a graph, which may have cycles. */
export class Reachability implements Propagator {
  readonly isCheap = false;
  isQueued = false;
  private readonly paths = new Map<number, Link>();
  private readonly outgoing: Link[][];
  /** By the edges that are true, and by those that are not false. */
  private readonly sure: Relation;
  private readonly possible: Relation;
  /** The paths whose literals are false, and the pairs that would make one if they were joined. */
  private readonly denied: Relation;
  private readonly barred: Relation;

  constructor(
    private readonly state: Assignment,
    private readonly size: number,
    private readonly edges: readonly Link[],
  ) {
    [this.sure, this.possible, this.denied, this.barred] = [
      new Relation(size),
      new Relation(size),
      new Relation(size),
      new Relation(size),
    ];
    this.outgoing = Array.from({ length: size }, () => []);
    for (const edge of edges) this.outgoing[edge.from]!.push(edge);
    state.listen(
      this,
      edges.map(({ literal }) => literal),
    );
    this.survey();
  }

  /** Only at the root. */
  path(from: number, to: number): Literal {
    let path = this.paths.get(from * this.size + to);
    if (!path) {
      if (!this.possible.has(from, to) || this.sure.has(from, to)) return this.sure.has(from, to) ? TRUE : FALSE;
      path = { from, to, literal: this.state.newVariables(1) };
      this.paths.set(from * this.size + to, path);
      this.state.listen(this, [path.literal]);
    }
    return this.state.fold(path.literal);
  }

  propagate(): void {
    const { state, sure, possible, denied } = this;
    const cuts: Literal[][] = [];
    this.survey();
    denied.clear();
    for (const { from, to, literal } of this.paths.values()) {
      const value = state.values[literal]!;
      if (value <= 0 && sure.has(from, to)) state.imply(literal, this.way(from, to));
      else if (value >= 0 && !possible.has(from, to)) state.imply(negate(literal), (cuts[from] ??= this.cut(from)));
      else if (value < 0 && possible.has(from, to)) denied.add(from, to);
      if (state.conflict) return;
    }
    this.barEdges();
  }

  private survey(): void {
    const { sure, possible } = this;
    const { values } = this.state;
    sure.clear();
    possible.clear();
    for (const { from, to, literal } of this.edges) {
      if (values[literal]! > 0) sure.add(from, to);
      if (values[literal]! >= 0) possible.add(from, to);
    }
    sure.close();
    possible.close();
  }

  /** Rules out each edge that would complete a denied path. */
  private barEdges(): void {
    const { state, size, sure, denied, barred } = this;
    barred.clear();
    for (let top = 0; top < size; top++) {
      for (let node = 0; node < size; node++)
        if (node === top || sure.has(top, node)) barred.include(node, denied, top);
    }
    for (const { from, to, literal } of this.edges) {
      if (state.values[literal] !== 0) continue;
      const bottom = barred.has(from, to) ? to : barred.common(from, sure, to);
      if (bottom < 0) continue;
      let top = 0;
      while (!denied.has(top, bottom) || (top !== from && !sure.has(top, from))) top++;
      const [above, below] = [top === from ? [] : this.way(top, from), to === bottom ? [] : this.way(to, bottom)];
      state.imply(negate(literal), [this.paths.get(top * size + bottom)!.literal, ...above, ...below]);
    }
  }

  /** The negated edges of a shortest path that is sure. */
  private way(from: number, to: number): Literal[] {
    const arrivals: Link[] = [];
    for (const queue = [from]; !arrivals[to];) {
      for (const edge of this.outgoing[queue.shift()!]!) {
        if (arrivals[edge.to] || this.state.values[edge.literal]! <= 0) continue;
        arrivals[edge.to] = edge;
        queue.push(edge.to);
      }
    }
    const reason: Literal[] = [];
    for (let node = to; reason.length === 0 || node !== from; node = arrivals[node]!.from)
      reason.push(negate(arrivals[node]!.literal));
    return reason;
  }

  /** The edges, all false, that would let more be reached from a node. */
  private cut(start: number): Literal[] {
    const { possible } = this;
    const leaves = ({ from, to }: Link): boolean =>
      (from === start || possible.has(start, from)) && !possible.has(start, to);
    return this.edges.filter(leaves).map(({ literal }) => literal);
  }
}
