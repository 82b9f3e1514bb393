// Padding and tables for the terminal.
import { columnsOf } from '../support/columns.js';

export const padTo = (text: string, width: number): string => text + ' '.repeat(Math.max(0, width - columnsOf(text)));

/** The columns of the widest line. */
export const widthOf = (lines: readonly string[]): number =>
  lines.reduce((widest, line) => Math.max(widest, columnsOf(line)), 0);

/** A wider cell does not widen its column. It only pushes the rest of its own row to the right. */
const MAX_COLUMN_WIDTH = 48;

/** The lines of a table whose columns are aligned on the left. */
export function alignColumns(rows: readonly (readonly string[])[]): string[] {
  const widths = (rows[0] ?? []).map((_, index) =>
    widthOf(rows.map((row) => row[index]!).filter((cell) => columnsOf(cell) <= MAX_COLUMN_WIDTH)),
  );
  return rows.map((row) =>
    row
      .map((cell, index) => padTo(cell, widths[index]!))
      .join('  ')
      .trimEnd(),
  );
}
