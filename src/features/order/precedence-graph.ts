// Precedence as a graph. A set has two further vertices, its start and its end, between which its members lie. So what
// the rules for subsets and domains derive is just what can be reached, and nothing derived has to be kept.

export const [SELF, START, END] = [0, 1, 2];

/** From which argument and vertex a link leads to which. */
type Arrow = readonly [from: number, fromSide: number, to: number, toSide: number];

const BEFORE: readonly Arrow[] = [[0, SELF, 1, SELF]];
const ALL_BEFORE: readonly Arrow[] = [[0, END, 1, START]];
const MEMBER: readonly Arrow[] = [
  [0, START, 1, SELF],
  [1, SELF, 0, END],
];

/** `sets` is the number of leading arguments that are sets. */
export const LINKS = {
  has: { arrows: MEMBER, isStrict: false, sets: 1 },
  includes: {
    arrows: [
      [0, START, 1, START],
      [1, END, 0, END],
    ],
    isStrict: false,
    sets: 2,
  },
  first: { arrows: [...MEMBER, [1, SELF, 0, START]], isStrict: false, sets: 1 },
  precedes: { arrows: BEFORE, isStrict: true, sets: 0 },
  precedes_eq: { arrows: BEFORE, isStrict: false, sets: 0 },
  just_before: { arrows: BEFORE, isStrict: true, sets: 0 },
  all_precede: { arrows: ALL_BEFORE, isStrict: true, sets: 2 },
  all_precede_eq: { arrows: ALL_BEFORE, isStrict: false, sets: 2 },
} satisfies Record<string, { arrows: readonly Arrow[]; isStrict: boolean; sets: number }>;

export type LinkKind = keyof typeof LINKS;

export const isLinkKind = (name: string): name is LinkKind => Object.hasOwn(LINKS, name);

/** The two links that are written as values: the set is what they evaluate to. */
export const describesSet = (name: string): boolean => name === 'has' || name === 'includes';

/** For each kind of link, the arguments that are of interest: 1 for the first, 2 for the second, 3 for both. */
export type Roles = ReadonlyMap<LinkKind, number>;

/** For each vertex of a node, the roles in which a link has an arrow that leaves it, or that enters it. */
const [LEAVING, ENTERING] = [0, 2].map((here) =>
  [SELF, START, END].map((side): Roles => {
    const rolesIn = (arrows: readonly Arrow[]): number =>
      arrows.reduce((all, arrow) => all | (arrow[here + 1] === side ? 1 << arrow[here]! : 0), 0);
    return new Map(Object.entries(LINKS).map(([kind, { arrows }]) => [kind as LinkKind, rolesIn(arrows)]));
  }),
) as [Roles[], Roles[]];

export interface Link<N> {
  readonly kind: LinkKind;
  readonly ends: readonly N[];
}

export interface Vertex<N> {
  readonly node: N;
  readonly side: number;
}

export interface Edge<N, L> extends Vertex<N> {
  readonly link: L;
}

export class VertexMap<N, T> {
  private readonly sides = [new Map<N, T>(), new Map<N, T>(), new Map<N, T>()];

  get({ node, side }: Vertex<N>): T | undefined {
    return this.sides[side]!.get(node);
  }

  /** False if the vertex has a value already. */
  add({ node, side }: Vertex<N>, value: T): boolean {
    return !this.sides[side]!.has(node) && this.sides[side]!.set(node, value).size > 0;
  }
}

export class OrderGraph<N, L extends Link<N>> {
  /** `linksAt` gives the links that have a node among their ends. It may leave out those where it has none of `roles`. */
  constructor(readonly linksAt: (node: N, roles?: Roles) => readonly L[]) {}

  edges({ node, side }: Vertex<N>, isForward = true): Edge<N, L>[] {
    const edges: Edge<N, L>[] = [];
    const [here, there] = isForward ? [0, 2] : [2, 0];
    for (const link of this.linksAt(node, (isForward ? LEAVING : ENTERING)[side])) {
      for (const arrow of LINKS[link.kind].arrows) {
        if (arrow[here + 1] === side && link.ends[arrow[here]!] === node)
          edges.push({ node: link.ends[arrow[there]!]!, side: arrow[there + 1]!, link });
      }
    }
    return edges;
  }

  /** Each vertex that one or more edges lead to, nearest first, with the last edge and the vertex before it. */
  *walk(
    start: Vertex<N>,
    isForward = true,
    passes: (edge: Edge<N, L>) => boolean = () => true,
  ): Generator<[Edge<N, L>, Vertex<N>]> {
    const seen = new VertexMap<N, true>();
    const agenda = [start];
    for (const vertex of agenda) {
      for (const edge of this.edges(vertex, isForward)) {
        if (!seen.add(edge, true)) continue;
        yield [edge, vertex];
        if (passes(edge)) agenda.push(edge);
      }
    }
  }

  /** The edges of a shortest way, if there is one. */
  way(from: Vertex<N>, to: Vertex<N>): Edge<N, L>[] | undefined {
    const arrivals = new VertexMap<N, [Edge<N, L>, Vertex<N>]>();
    for (const arrival of this.walk(from)) {
      arrivals.add(arrival[0], arrival);
      if (!isSame(arrival[0], to)) continue;
      const edges = [arrival[0]];
      for (let before = arrival[1]; before !== from; before = arrivals.get(before)![1])
        edges.push(arrivals.get(before)![0]);
      return edges.reverse();
    }
    return undefined;
  }

  /** The vertices on cycles through one. The search goes both ways in turn, so it ends with the shorter side. */
  component(vertex: Vertex<N>): Vertex<N>[] {
    // The start of a large set has many ways out, and mostly none in; its end the other way round.
    if (this.edges(vertex, vertex.side !== START).length === 0) return [];
    const walks = [this.walk(vertex, true), this.walk(vertex, false)];
    const reached = [new Array<Vertex<N>>(), new Array<Vertex<N>>()];
    let turn = 0;
    for (let next = walks[0]!.next(); !next.done; next = walks[(turn = 1 - turn)]!.next())
      reached[turn]!.push(next.value[0]);
    const onOneSide = new VertexMap<N, true>();
    for (const each of reached[turn]!) onOneSide.add(each, true);
    if (!onOneSide.get(vertex)) return [];
    const isInside = (each: Vertex<N>): boolean => onOneSide.get(each) === true;
    return Array.from(this.walk(vertex, turn === 1, isInside), ([edge]) => edge).filter(isInside);
  }

  /** Its own members, and those of the sets that it includes. */
  members(set: N): N[] {
    const found = Array.from(
      this.walk({ node: set, side: START }, true, ({ side }) => side === START),
      ([edge]) => edge,
    );
    return found.flatMap(({ node, side }) => (side === SELF ? [node] : []));
  }

  /** Whether a way leads from one vertex to another; if `strictly`, over a strict link. */
  leads(from: Vertex<N>, to: Vertex<N>, strictly: boolean): boolean {
    const seen = [new VertexMap<N, true>(), new VertexMap<N, true>()];
    const agenda: [Vertex<N>, boolean][] = [[from, !strictly]];
    for (const [vertex, isEnough] of agenda) {
      if (isEnough && isSame(vertex, to)) return true;
      for (const edge of this.edges(vertex)) {
        const now = isEnough || LINKS[edge.link.kind].isStrict;
        if (seen[Number(now)]!.add(edge, true)) agenda.push([edge, now]);
      }
    }
    return false;
  }

  /** Whether the links of this graph imply another, whatever further members the sets get. */
  entails({ kind, ends }: Link<N>): boolean {
    const at = (index: number, side: number): Vertex<N> => ({ node: ends[index]!, side });
    const isAmong = (side: number): boolean =>
      [...this.walk(at(0, START), true, (edge) => edge.side === START)].some(([edge]) => isSame(edge, at(1, side)));
    if (kind === 'just_before')
      return this.linksAt(ends[0]!).some((link) => link.kind === kind && link.ends.every((end, i) => end === ends[i]));
    if (kind === 'includes') return ends[0] === ends[1] || isAmong(START);
    if (kind === 'has' || kind === 'first')
      return isAmong(SELF) && (kind === 'has' || this.leads(at(1, SELF), at(0, START), false));
    const [from, fromSide, to, toSide] = LINKS[kind].arrows[0]!;
    return this.leads(at(from, fromSide), at(to, toSide), LINKS[kind].isStrict);
  }
}

export const isSame = <N>(a: Vertex<N>, b: Vertex<N>): boolean => a.node === b.node && a.side === b.side;
