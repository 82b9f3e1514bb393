/** Words count from 1. */
export type Edge = readonly [head: number, dependent: number, label: string];

/** A row of words with one or more named layers of labelled edges over it. A layer may have cycles. */
export interface SyntaxGraph {
  readonly title: string;
  readonly words: readonly string[];
  readonly layers: ReadonlyMap<string, readonly Edge[]>;
}

/** The same graph with word `i` moved to `positions[i]`. */
export function reorder({ title, words, layers }: SyntaxGraph, positions: readonly number[]): SyntaxGraph {
  const move = ([head, dependent, label]: Edge): Edge => [positions[head - 1]!, positions[dependent - 1]!, label];
  return {
    title,
    words: words.map((_, index) => words[positions.indexOf(index + 1)]!),
    layers: new Map(
      [...layers].map(([name, edges]) => [name, edges.map(move).sort((a, b) => a[0] - b[0] || a[1] - b[1])]),
    ),
  };
}

export function incoming(edges: readonly Edge[], word: number): Edge[] {
  return edges.filter(([, dependent]) => dependent === word);
}
