import type { Assignment, Propagator } from './assignment.js';
import { BitMatrix } from './bit-matrix.js';
import { FALSE, type Literal, TRUE, negate } from './literal.js';

export interface EdgeLiteral {
  readonly from: number;
  readonly to: number;
  readonly literal: Literal;
}

/** Ties literals for "a path of one or more edges leads from here to there" to the edges of a graph, which may have cycles. */
export class Reachability implements Propagator {
  readonly isCheap = false;
  isQueued = false;
  private readonly paths = new Map<number, EdgeLiteral>();
  private readonly outgoing: EdgeLiteral[][];
  /** By the edges that are true, and by those that are not false. */
  private readonly certain: BitMatrix;
  private readonly possible: BitMatrix;
  /** The paths whose literals are false, and the pairs that would make one if they were joined. */
  private readonly forbiddenPaths: BitMatrix;
  private readonly forbiddenTargets: BitMatrix;

  constructor(
    private readonly assignment: Assignment,
    private readonly size: number,
    private readonly edges: readonly EdgeLiteral[],
  ) {
    [this.certain, this.possible, this.forbiddenPaths, this.forbiddenTargets] = [
      new BitMatrix(size),
      new BitMatrix(size),
      new BitMatrix(size),
      new BitMatrix(size),
    ];
    this.outgoing = Array.from({ length: size }, () => []);
    for (const edge of edges) this.outgoing[edge.from]!.push(edge);
    assignment.listen(
      this,
      edges.map(({ literal }) => literal),
    );
    this.computeClosures();
  }

  /** Only at the root. */
  path(from: number, to: number): Literal {
    let path = this.paths.get(from * this.size + to);
    if (!path) {
      if (!this.possible.has(from, to) || this.certain.has(from, to)) return this.certain.has(from, to) ? TRUE : FALSE;
      path = { from, to, literal: this.assignment.newVariables(1) };
      this.paths.set(from * this.size + to, path);
      this.assignment.listen(this, [path.literal]);
    }
    return this.assignment.fold(path.literal);
  }

  propagate(): void {
    const { assignment, certain, possible, forbiddenPaths } = this;
    const cuts: Literal[][] = [];
    this.computeClosures();
    forbiddenPaths.clear();
    for (const { from, to, literal } of this.paths.values()) {
      const value = assignment.values[literal]!;
      if (value <= 0 && certain.has(from, to)) assignment.imply(literal, this.pathReason(from, to));
      else if (value >= 0 && !possible.has(from, to))
        assignment.imply(negate(literal), (cuts[from] ??= this.cutReason(from)));
      else if (value < 0 && possible.has(from, to)) forbiddenPaths.add(from, to);
      if (assignment.conflict) return;
    }
    this.ruleOutEdges();
  }

  private computeClosures(): void {
    const { certain, possible } = this;
    const { values } = this.assignment;
    certain.clear();
    possible.clear();
    for (const { from, to, literal } of this.edges) {
      if (values[literal]! > 0) certain.add(from, to);
      if (values[literal]! >= 0) possible.add(from, to);
    }
    certain.closeTransitively();
    possible.closeTransitively();
  }

  /** Rules out each edge that would complete a denied path. */
  private ruleOutEdges(): void {
    const { assignment, size, certain, forbiddenPaths, forbiddenTargets } = this;
    forbiddenTargets.clear();
    for (let top = 0; top < size; top++) {
      for (let node = 0; node < size; node++)
        if (node === top || certain.has(top, node)) forbiddenTargets.addRow(node, forbiddenPaths, top);
    }
    for (const { from, to, literal } of this.edges) {
      if (assignment.values[literal] !== 0) continue;
      const bottom = forbiddenTargets.has(from, to) ? to : forbiddenTargets.commonColumn(from, certain, to);
      if (bottom < 0) continue;
      let top = 0;
      while (!forbiddenPaths.has(top, bottom) || (top !== from && !certain.has(top, from))) top++;
      const above = top === from ? [] : this.pathReason(top, from);
      const below = to === bottom ? [] : this.pathReason(to, bottom);
      assignment.imply(negate(literal), [this.paths.get(top * size + bottom)!.literal, ...above, ...below]);
    }
  }

  /** The negated edges of a shortest path that is sure. */
  private pathReason(from: number, to: number): Literal[] {
    const arrivals: EdgeLiteral[] = [];
    for (const queue = [from]; !arrivals[to];) {
      for (const edge of this.outgoing[queue.shift()!]!) {
        if (arrivals[edge.to] || this.assignment.values[edge.literal]! <= 0) continue;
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
  private cutReason(start: number): Literal[] {
    const { possible } = this;
    const leaves = ({ from, to }: EdgeLiteral): boolean =>
      (from === start || possible.has(start, from)) && !possible.has(start, to);
    return this.edges.filter(leaves).map(({ literal }) => literal);
  }
}
