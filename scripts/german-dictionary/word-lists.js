// Writing word lists.
import { writeFileSync } from 'node:fs';

/** Rows are objects from a header to a cell. The columns are those that some row fills. */
export function writeWordList(file, rows) {
  const columns = new Set(['base', 'class']);
  for (const row of rows) for (const column in row) if (row[column]) columns.add(column);
  const lines = [[...columns], ...rows.map((row) => [...columns].map((column) => row[column] ?? ''))];
  writeFileSync(file, lines.map((cells) => `${cells.join('\t')}\n`).join(''));
}

/** One row for each base, from forms as `{ base, path, text }`. */
export function exceptionRows(forms) {
  const rows = new Map();
  for (const { base, path, text } of forms) {
    if (!rows.has(base)) rows.set(base, { base, class: 'exceptions' });
    const [row, column] = [rows.get(base), `$listed:${path}`];
    row[column] = row[column] ? `${row[column]} \\ ${text}` : text;
  }
  return [...rows.values()];
}
