import { remember } from '../../support/collections.js';
import { ROOT, type Segment, TERMINAL } from '../corpus/segment.js';
import type { NodeTest, QueryFormula } from '../formula.js';

/** The graph that is being searched: its number in the segment, and its nodes from `start` up to but without `end`. */
export interface Cursor {
  graph: number;
  start: number;
  end: number;
}

type FeatureTest = NodeTest & { kind: 'feature' };

/**
 * Compiles node tests for one segment, and estimates how many nodes pass them. A test on a feature, such as a regular
 * expression, runs once for each distinct value. Testing a node is then a look-up in a table.
 */
export class NodeTests {
  private readonly tables = new Map<NodeTest, Uint8Array>();

  constructor(
    private readonly segment: Segment,
    private readonly cursor: Cursor,
  ) {}

  compile(test: NodeTest): (node: number) => boolean {
    const { segment } = this;
    switch (test.kind) {
      case 'and':
      case 'or': {
        const parts = test.parts.map((part) => this.compile(part));
        const decisive = test.kind === 'or';
        return (node) => {
          for (const part of parts) if (part(node) === decisive) return decisive;
          return !decisive;
        };
      }
      case 'not': {
        const part = this.compile(test.part);
        return (node) => !part(node);
      }
      case 'feature': {
        const numbers = segment.column(test.name)?.numbers;
        const table = this.tableOf(test);
        return numbers ? (node) => table[numbers[node]!] === 1 : () => false;
      }
      case 'id': {
        let graph = -1;
        let found = -1;
        return (node) => {
          if (graph !== this.cursor.graph) {
            graph = this.cursor.graph;
            found = segment.idsOf(graph).indexOf(test.id);
          }
          return node - this.cursor.start === found;
        };
      }
      case 'type':
      case 'root': {
        if (test.kind === 'type' && (test.nodes === 'any' || test.nodes === 'none')) return () => test.nodes === 'any';
        const flags = segment.integers('flags');
        const flag = test.kind === 'type' ? TERMINAL : ROOT;
        const wanted = test.kind === 'type' && test.nodes === 'nonterminal' ? 0 : flag;
        return (node) => (flags[node]! & flag) === wanted;
      }
      case 'continuous': {
        const left = segment.integers('left');
        const right = segment.integers('right');
        const tokens = segment.integers('tokens');
        return (node) => tokens[node] === 0 || right[node]! - left[node]! + 1 === tokens[node];
      }
      case 'arity':
      case 'tokenarity': {
        const count = this.counter(test.kind);
        return (node) => {
          const found = count(node);
          return test.least <= found && found <= test.most;
        };
      }
    }
  }

  /** An estimate of the fraction of all nodes that pass. It is exact for a single feature. */
  selectivity(test: NodeTest): number {
    if (test.kind === 'not') return 1 - this.selectivity(test.part);
    if ('parts' in test) {
      const shares = test.parts.map((part) => this.selectivity(part));
      return test.kind === 'and'
        ? shares.reduce((a, b) => a * b, 1)
        : Math.min(
            1,
            shares.reduce((a, b) => a + b, 0),
          );
    }
    if (test.kind !== 'feature') return test.kind === 'root' || test.kind === 'id' ? 0.03 : 0.5;
    const table = this.tableOf(test);
    const counts = table.length > 0 ? this.segment.integers(`counts ${test.name}`) : [];
    return table.reduce((sum, passes, value) => sum + passes * counts[value]!, 0) / this.segment.head.nodes;
  }

  /**
   * Uses the inverted index to rule graphs out. The result has a 0 for each graph that lacks a rare value which the
   * formula needs, and a 1 for the others. It is undefined if the formula needs no rare value.
   *
   * Invariant: a graph that has a match is never ruled out.
   */
  candidates(part: QueryFormula | NodeTest): Uint8Array | undefined {
    if (part.kind === 'test') return this.candidates(part.test);
    if (part.kind === 'feature' && this.selectivity(part) < 0.05) {
      const graphs = new Uint8Array(this.segment.head.graphs);
      this.tableOf(part).forEach((passes, value) => {
        if (passes) for (const graph of this.segment.graphsWith(part.name, value)) graphs[graph] = 1;
      });
      return graphs;
    }
    if (!('parts' in part)) return undefined;
    const known = part.parts.flatMap((each) => [this.candidates(each)].filter((graphs) => graphs !== undefined));
    if (known.length === 0 || (part.kind === 'or' && known.length < part.parts.length)) return undefined;
    return known.reduce((all, graphs) =>
      all.map((has, graph) => (part.kind === 'and' ? has & graphs[graph]! : has | graphs[graph]!)),
    );
  }

  /** For each value of the feature, by its number: 1 if it passes the test. */
  private tableOf(test: FeatureTest): Uint8Array {
    const values = this.segment.column(test.name)?.values ?? [];
    return remember(this.tables, test, () =>
      Uint8Array.from(values, (value, number) => Number(number > 0 && test.admits(value))),
    );
  }

  private counter(kind: 'arity' | 'tokenarity'): (node: number) => number {
    const { segment } = this;
    if (kind === 'tokenarity') {
      const tokens = segment.integers('tokens');
      const flags = segment.integers('flags');
      return (node) => tokens[node]! - (segment.head.isDependency ? 0 : flags[node]! & TERMINAL);
    }
    const child = segment.integers('child');
    const sibling = segment.integers('sibling');
    return (node) => {
      let count = 0;
      for (let below = child[node]!; below >= 0; below = sibling[below]!) count++;
      return count;
    };
  }
}
