import { type Edge, PRIMARY, SECONDARY, type SyntaxGraph } from '../../graph/syntax-graph.js';
import { remember } from '../../support/collections.js';

export const [TERMINAL, ROOT] = [1, 2];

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
export interface Column {
  /** By number; 0 is for the nodes without the feature. */
  readonly values: readonly string[];
  readonly numbers: Numbers;
}

/**
 * Some thousand graphs, column by column; only the columns that a query needs are ever read. Nodes are numbered through
 * all graphs, and each graph starts with its terminals, in order. Where there is no such node, the number is -1.
 */
export class Segment {
  private readonly parts = new Map<string, unknown>();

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

  column(feature: string): Column | undefined {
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
    const pairs = this.head.features.flatMap((name) => {
      const { values, numbers } = this.column(name)!;
      return numbers[node] === 0 ? [] : [[name, values[numbers[node]!]!] as const];
    });
    return Object.fromEntries(pairs);
  }

  graph(index: number): SyntaxGraph {
    const [start, end] = this.integers('starts').subarray(index) as unknown as [number, number];
    const [parent, label, flags] = [this.integers('parent'), this.integers('label'), this.integers('flags')];
    const all = Array.from({ length: end - start }, (_, at) => start + at);
    const edge = (from: number, to: number, name: string | undefined): Edge => [
      from - start + 1,
      to - start + 1,
      name ?? '',
    ];
    const [from, to] = this.integers('secondaryStarts').subarray(index) as unknown as [number, number];
    const links = this.integers('secondary');
    const secondary = Array.from({ length: (to - from) / 3 }, (_, at) => from + 3 * at).map((at) =>
      edge(links[at]!, links[at + 1]!, this.head.secondaryLabels[links[at + 2]!]),
    );
    const ids = this.idsOf(index);
    const nodes = all.map((node) => ({
      id: ids[node - start]!,
      features: this.featuresOf(node),
      isRoot: (flags[node]! & ROOT) !== 0,
    }));
    const words = nodes
      .filter((_, at) => flags[start + at]! & TERMINAL)
      .map(({ id, features }) => features.word ?? features.form ?? id);
    const edges = all.flatMap((node) =>
      parent[node]! < 0 ? [] : [edge(parent[node]!, node, this.head.labels[label[node]!])],
    );
    return {
      title: this.texts('titles')[index]!,
      words,
      nodes,
      layers: new Map([
        [PRIMARY, edges],
        [SECONDARY, secondary],
      ]),
    };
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
