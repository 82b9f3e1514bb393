/** The form in which JSON has an edge too. Nodes count from 1: first the words, then the phrases. */
export type Edge = readonly [head: number, dependent: number, label: string];

// The names of the two layers of a treebank's graph. The primary edges form a forest.
export const PRIMARY = 'edges';
export const SECONDARY = 'secondary';

export interface GraphNode {
  readonly id: string;
  readonly features: Readonly<Record<string, string>>;
  readonly isRoot: boolean;
}

/** A row of words with one or more named layers of labelled edges over it. A layer may have cycles. */
export interface SyntaxGraph {
  readonly title: string;
  readonly words: readonly string[];
  readonly layers: ReadonlyMap<string, readonly Edge[]>;
  /** In a treebank: the words, and after them the phrases. */
  readonly nodes?: readonly GraphNode[];
  /** The nodes that a picture highlights. */
  readonly marked?: ReadonlySet<number>;
}

/** The same graph with word `i` moved to `positions[i]`. */
export function reorder({ title, words, layers }: SyntaxGraph, positions: readonly number[]): SyntaxGraph {
  const byEnds = ([headA, dependentA]: Edge, [headB, dependentB]: Edge): number =>
    headA - headB || dependentA - dependentB;
  const move = ([head, dependent, label]: Edge): Edge => [positions[head - 1]!, positions[dependent - 1]!, label];
  return {
    title,
    words: words.map((_, index) => words[positions.indexOf(index + 1)]!),
    layers: new Map([...layers].map(([name, edges]) => [name, edges.map(move).sort(byEnds)])),
  };
}

export function incoming(edges: readonly Edge[], word: number): Edge[] {
  return edges.filter(([, dependent]) => dependent === word);
}
