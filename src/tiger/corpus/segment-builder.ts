import { PRIMARY, SECONDARY, type SyntaxGraph } from '../../graph/syntax-graph.js';
import { remember } from '../../support/collections.js';
import { ROOT, Segment, type SegmentHead, TERMINAL } from './segment.js';

/** Dictionary encoding: gives each distinct text a number. Texts that are equal in NFC get the same one. */
class Dictionary {
  readonly texts: string[];
  private readonly numbers = new Map<string, number>();

  constructor(...reserved: string[]) {
    this.texts = reserved;
  }

  numberOf(text: string): number {
    let number = this.numbers.get(text);
    if (number === undefined) {
      // V8 keeps a whole string alive as long as a slice of it is, so the text is copied.
      const own = Buffer.from(text).toString();
      const normal = own.normalize('NFC');
      number = normal === own ? this.texts.push(own) - 1 : this.numberOf(normal);
      this.numbers.set(own, number);
    }
    return number;
  }
}

const bytesOf = ({ buffer }: { buffer: ArrayBufferLike }): Buffer => Buffer.from(buffer);
const json = (value: unknown): Buffer => Buffer.from(JSON.stringify(value));

/** Collects the values of one feature, and writes its column and its inverted index. */
class FeatureBuilder {
  readonly dictionary = new Dictionary('');
  readonly nodes: number[] = [];
  readonly numbers: number[] = [];

  addTo(parts: Map<string, Buffer>, name: string, graphOf: Int32Array): void {
    const { texts } = this.dictionary;
    const column = new (texts.length <= 0x100 ? Uint8Array : texts.length <= 0x10000 ? Uint16Array : Int32Array)(
      graphOf.length,
    );
    const counts = new Int32Array(texts.length);
    const graphs = texts.map((): number[] => []);
    this.nodes.forEach((node, index) => {
      const number = (column[node] = this.numbers[index]!);
      counts[number]!++;
      if (graphs[number]!.at(-1) !== graphOf[node]) graphs[number]!.push(graphOf[node]!);
    });
    const offsets = new Int32Array(texts.length + 1);
    graphs.forEach(({ length }, number) => (offsets[number + 1] = offsets[number]! + length));
    const index = new Int32Array(offsets.at(-1)!);
    graphs.forEach((some, number) => index.set(some, offsets[number]));
    parts
      .set(`values ${name}`, json(texts))
      .set(`numbers ${name}`, bytesOf(column))
      .set(`counts ${name}`, bytesOf(counts));
    parts.set(`offsets ${name}`, bytesOf(offsets)).set(`graphs ${name}`, bytesOf(index));
  }
}

export interface StoredSegment {
  readonly head: SegmentHead;
  readonly parts: ReadonlyMap<string, Buffer>;
}

export const openSegment = ({ head, parts }: StoredSegment): Segment => new Segment(head, (name) => parts.get(name)!);

/** Lays graphs out as the columns that `Segment` reads. Precondition: the primary edges of each graph form a forest. */
export class SegmentBuilder {
  private readonly starts = [0];
  private readonly secondaryStarts = [0];
  private readonly secondary: number[] = [];
  private readonly parent: number[] = [];
  private readonly label: number[] = [];
  private readonly flags: number[] = [];
  private readonly titles: string[] = [];
  private readonly ids: string[] = [];
  private readonly features = new Map<string, FeatureBuilder>();
  private readonly labels = new Dictionary();
  private readonly secondaryLabels = new Dictionary();

  /** If `recordFeatures` is missing, a feature record consists of all features. */
  constructor(private readonly kind: { readonly isDependency: boolean; readonly recordFeatures?: readonly string[] }) {}

  get size(): number {
    return this.parent.length;
  }

  add({ title, words, nodes = [], layers }: SyntaxGraph): void {
    // A graph numbers its nodes from 1. Adding this gives their numbers in the segment.
    const before = this.size - 1;
    nodes.forEach(({ features, isRoot }, index) => {
      for (const name in features) {
        const feature = this.features.get(name) ?? remember(this.features, name, () => new FeatureBuilder());
        feature.nodes.push(this.size);
        feature.numbers.push(feature.dictionary.numberOf(features[name]!));
      }
      this.parent.push(-1);
      this.label.push(-1);
      this.flags.push((index < words.length ? TERMINAL : 0) | (isRoot ? ROOT : 0));
    });
    for (const [from, to, label] of layers.get(PRIMARY) ?? []) {
      this.parent[before + to] = before + from;
      this.label[before + to] = this.labels.numberOf(label);
    }
    for (const [from, to, label] of layers.get(SECONDARY) ?? [])
      this.secondary.push(before + from, before + to, this.secondaryLabels.numberOf(label));
    this.starts.push(this.size);
    this.secondaryStarts.push(this.secondary.length);
    this.titles.push(Buffer.from(title).toString());
    this.ids.push(nodes.map(({ id }) => id).join('\0'));
  }

  finish(): StoredSegment {
    const { size, starts, secondaryStarts, secondary, parent, label, flags } = this;
    const parts = new Map([
      ['titles', json(this.titles)],
      ['ids', json(this.ids)],
    ]);
    for (const [name, numbers] of Object.entries({ starts, secondaryStarts, secondary, parent, label, flags }))
      parts.set(name, bytesOf(Int32Array.from(numbers)));
    for (const [name, numbers] of Object.entries(this.shapes())) parts.set(name, bytesOf(numbers));
    const graphOf = new Int32Array(size);
    this.titles.forEach((_, graph) => graphOf.fill(graph, starts[graph], starts[graph + 1]));
    for (const [name, feature] of this.features) feature.addTo(parts, name, graphOf);
    const features = [...this.features.keys()];
    const { isDependency, recordFeatures = features } = this.kind;
    const labels = { labels: this.labels.texts, secondaryLabels: this.secondaryLabels.texts };
    return {
      head: { graphs: this.titles.length, nodes: size, isDependency, features, recordFeatures, ...labels },
      parts,
    };
  }

  /** Derives from `parent` the columns child, sibling, depth, left, right and tokens; see `Segment.integers`. */
  private shapes(): Record<string, Int32Array> {
    const { size, parent, flags } = this;
    const child = new Int32Array(size).fill(-1);
    const sibling = new Int32Array(size).fill(-1);
    const left = new Int32Array(size).fill(-1);
    const right = new Int32Array(size).fill(-1);
    const depth = new Int32Array(size);
    const tokens = new Int32Array(size);
    // The nodes in breadth-first order, so each comes after its parent.
    const downwards: number[] = [];
    for (let node = size - 1; node >= 0; node--) {
      const above = parent[node]!;
      if (above < 0) {
        downwards.push(node);
      } else {
        sibling[node] = child[above]!;
        child[above] = node;
      }
      if (flags[node]! & TERMINAL) {
        left[node] = right[node] = node;
        tokens[node] = 1;
      }
    }
    for (const node of downwards) {
      for (let below = child[node]!; below >= 0; below = sibling[below]!) {
        depth[below] = depth[node]! + 1;
        downwards.push(below);
      }
    }
    for (const node of downwards.reverse()) {
      const above = parent[node]!;
      if (above < 0 || tokens[node] === 0) continue;
      if (tokens[above] === 0 || left[node]! < left[above]!) left[above] = left[node]!;
      right[above] = Math.max(right[above]!, right[node]!);
      tokens[above]! += tokens[node]!;
    }
    return { child, sibling, left, right, depth, tokens };
  }
}
