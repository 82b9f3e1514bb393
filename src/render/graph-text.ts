import { type SyntaxGraph, incoming } from '../graph/syntax-graph.js';
import { columnsOf } from './text-width.js';

/** A table with a row for each word and a column for each layer. A cell has the word's incoming edges, as `label ← head`. */
export function graphToText({ title, words, layers }: SyntaxGraph): string {
  const columns = [
    ['', ...words.map((_, index) => String(index + 1).padStart(String(words.length).length))],
    ['', ...words],
    ...[...layers].map(([name, edges]) => [
      name,
      ...words.map(
        (_, index) =>
          incoming(edges, index + 1)
            .map(([head, , label]) => `${label} ← ${head}`)
            .join(', ') || '·',
      ),
    ]),
  ].map((cells) => {
    const visible = cells.map((cell) => cell.replace(/\p{Cc}/gu, '\uFFFD'));
    const width = Math.max(...visible.map(columnsOf));
    return visible.map((cell) => cell + ' '.repeat(width - columnsOf(cell)));
  });
  const rows = columns[0]!.map((_, row) => `  ${columns.map((cells) => cells[row]).join('  ')}`.trimEnd());
  return `${[title, ...rows].join('\n')}\n`;
}
