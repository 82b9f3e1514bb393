import { type Edge, type GraphNode, PRIMARY, SECONDARY, type SyntaxGraph } from '../../graph/syntax-graph.js';
import { remember } from '../../support/collections.js';

export const TERMINAL = 1;
export const ROOT = 2;

export interface SegmentHead {
  readonly graphs: number;
  readonly nodes: number;
  /** Whether words govern words. A word then counts among its own tokens. */
  readonly isDependency: boolean;
  readonly features: readonly string[];
  /** Those that make up a feature record. */
  readonly recordFeatures: readonly string[];
  readonly labels: readonly string[];
  readonly secondaryLabels: readonly string[];
}

export type Numbers = Uint8Array | Uint16Array | Int32Array;

/** One feature of all nodes. */
export interface FeatureColumn {
  /** By number; 0 is for the nodes without the feature. */
  readonly values: readonly string[];
  readonly numbers: Numbers;
}

/** Most nodes of a graph that is shown are never looked at, so each reads its columns only when it is asked. */
class StoredNode implements GraphNode {
  constructor(
    private readonly segment: Segment,
    private readonly graph: number,
    private readonly node: number,
  ) {}

  get id(): string {
    return this.segment.idsOf(this.graph)[this.node - this.segment.integers('starts')[this.graph]!]!;
  }

  get features(): Record<string, string> {
    return this.segment.featuresOf(this.node);
  }

  get isRoot(): boolean {
    return (this.segment.integers('flags')[this.node]! & ROOT) !== 0;
  }
}

/**
 * Some thousand graphs, column by column; only the columns that a query needs are ever read. Nodes are numbered through
 * all graphs, and each graph starts with its terminals, in order. Where there is no such node, the number is -1.
 */
export class Segment {
  private readonly parts = new Map<string, unknown>();
  private columns: readonly FeatureColumn[] | undefined;

  constructor(
    readonly head: SegmentHead,
    readonly read: (part: string) => Buffer,
  ) {}

  /** `starts` and `secondaryStarts` are by graph; `secondary` has a source, a target and a label for each edge. */
  integers(
    name:
      | 'starts'
      | 'parent'
      | 'child'
      | 'sibling'
      | 'left'
      | 'right'
      | 'tokens'
      | 'depth'
      | 'label'
      | 'flags'
      | 'secondary'
      | 'secondaryStarts'
      | `${'graphs' | 'offsets' | 'counts'} ${string}`,
  ): Int32Array {
    return this.part(name, (bytes) => new Int32Array(aligned(bytes)));
  }

  column(feature: string): FeatureColumn | undefined {
    if (!this.head.features.includes(feature)) return undefined;
    const numbers = this.part(`numbers ${feature}`, (bytes): Numbers => {
      const width = bytes.length / this.head.nodes;
      return width === 1 ? bytes : width === 2 ? new Uint16Array(aligned(bytes)) : new Int32Array(aligned(bytes));
    });
    return { values: this.texts(`values ${feature}`), numbers };
  }

  /** The index of a feature: the graphs in which it has a value. */
  graphsWith(feature: string, value: number): Int32Array {
    const offsets = this.integers(`offsets ${feature}`);
    return this.integers(`graphs ${feature}`).subarray(offsets[value], offsets[value + 1]);
  }

  idsOf(graph: number): string[] {
    return this.texts('ids')[graph]!.split('\0');
  }

  featuresOf(node: number): Record<string, string> {
    const { features } = this.head;
    const pairs: [string, string][] = [];
    (this.columns ??= features.map((name) => this.column(name)!)).forEach(({ values, numbers }, index) => {
      if (numbers[node] !== 0) pairs.push([features[index]!, values[numbers[node]!]!]);
    });
    return Object.fromEntries(pairs);
  }

  graph(index: number): SyntaxGraph {
    const starts = this.integers('starts');
    const parent = this.integers('parent');
    const label = this.integers('label');
    const flags = this.integers('flags');
    const form = this.column('word') ?? this.column('form');
    const nodes: GraphNode[] = [];
    const words: string[] = [];
    const edges: Edge[] = [];
    const secondary: Edge[] = [];
    const before = starts[index]! - 1;
    for (let node = before + 1; node < starts[index + 1]!; node++) {
      nodes.push(new StoredNode(this, index, node));
      if (flags[node]! & TERMINAL)
        words.push(form?.numbers[node] ? form.values[form.numbers[node]!]! : nodes.at(-1)!.id);
      if (parent[node]! >= 0) edges.push([parent[node]! - before, node - before, this.head.labels[label[node]!] ?? '']);
    }
    const firsts = this.integers('secondaryStarts');
    const links = this.integers('secondary');
    for (let at = firsts[index]!; at < firsts[index + 1]!; at += 3)
      secondary.push([links[at]! - before, links[at + 1]! - before, this.head.secondaryLabels[links[at + 2]!] ?? '']);
    const layers = new Map([
      [PRIMARY, edges],
      [SECONDARY, secondary],
    ]);
    return { title: this.texts('titles')[index]!, words, nodes, layers };
  }

  private texts(name: string): readonly string[] {
    return this.part(name, (bytes) => JSON.parse(bytes.toString()) as string[]);
  }

  private part<T>(name: string, decode: (bytes: Buffer) => T): T {
    return remember(this.parts, name, () => decode(this.read(name))) as T;
  }
}

function aligned({ buffer, byteOffset, byteLength }: Buffer): ArrayBuffer {
  return (byteLength === buffer.byteLength ? buffer : buffer.slice(byteOffset, byteOffset + byteLength)) as ArrayBuffer;
}
