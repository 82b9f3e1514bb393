import { type Edge, type GraphNode, PRIMARY, SECONDARY, type SyntaxGraph } from '../../graph/syntax-graph.js';
import { remember } from '../../support/collections.js';

/** The bits of the column `flags`. */
export const TERMINAL = 1;
export const ROOT = 2;

export interface SegmentHead {
  readonly graphs: number;
  readonly nodes: number;
  /** True for a dependency corpus, in which all nodes are words. A word then counts among its own tokens. */
  readonly isDependency: boolean;
  readonly features: readonly string[];
  /** The features that two nodes must agree in to have the same feature record. */
  readonly recordFeatures: readonly string[];
  readonly labels: readonly string[];
  readonly secondaryLabels: readonly string[];
}

export type Numbers = Uint8Array | Uint16Array | Int32Array;

/** One feature of all nodes, dictionary-encoded: node n has the value `values[numbers[n]]`. */
export interface FeatureColumn {
  /** Index 0 is reserved for the nodes that lack the feature. */
  readonly values: readonly string[];
  readonly numbers: Numbers;
}

/** A node that reads its columns on demand. Most output needs only a few nodes of a matching graph. */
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
 * A few thousand graphs of a corpus, stored by columns, so that a query reads only the columns that it needs. Nodes are
 * numbered through all graphs. Each graph starts with its terminals, in the order of the sentence. For one graph, [NP
 * der Hund]:
 *
 *     node       0      1      2
 *     word       der    Hund
 *     parent     2      2      -1
 *     sibling    1      -1     -1
 *     left       0      1      0
 */
export class Segment {
  private readonly parts = new Map<string, unknown>();
  private columns: readonly FeatureColumn[] | undefined;

  constructor(
    readonly head: SegmentHead,
    readonly read: (part: string) => Buffer,
  ) {}

  /**
   * A column of integers, in which -1 means "no node".
   *
   * - For each node: `parent`, its first `child`, its next `sibling`, its `depth`, the `label` of its incoming edge,
   *   and its `flags`. `left` and `right` are the outermost words at or below it, and `tokens` is the number of those
   *   words.
   * - For each graph, and once more for the end: `starts` has its first node, and `secondaryStarts` its first index in
   *   `secondary`. That has a source, a target and a label for each secondary edge.
   * - For a feature: `counts` has the number of nodes with each value; `graphs` and `offsets` are read by `graphsWith`.
   */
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

  /** The inverted index: the graphs in which some node has the value with this number. */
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

/** A typed array needs aligned memory, so bytes that are only a part of their buffer are copied. */
function aligned({ buffer, byteOffset, byteLength }: Buffer): ArrayBuffer {
  return (byteLength === buffer.byteLength ? buffer : buffer.slice(byteOffset, byteOffset + byteLength)) as ArrayBuffer;
}
