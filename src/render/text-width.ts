/** The columns that a text takes in a terminal. */
export function columnsOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return (
    [...text.replace(/\p{M}/gu, '')].length +
    (text.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu)?.length ?? 0)
  );
}

export const padTo = (text: string, width: number): string => text + ' '.repeat(Math.max(0, width - columnsOf(text)));

export const widthOf = (lines: readonly string[]): number =>
  lines.reduce((most, line) => Math.max(most, columnsOf(line)), 0);

/** A cell that is wider than this pushes only its own row to the right. */
const WIDEST_COLUMN = 48;

export function alignColumns(rows: readonly (readonly string[])[]): string[] {
  const widths = (rows[0] ?? []).map((_, index) =>
    widthOf(rows.map((row) => row[index]!).filter((cell) => columnsOf(cell) <= WIDEST_COLUMN)),
  );
  return rows.map((row) =>
    row
      .map((cell, index) => padTo(cell, widths[index]!))
      .join('  ')
      .trimEnd(),
  );
}
