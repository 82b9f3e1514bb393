/** The name of an index from 0, as a spreadsheet names its columns: A to Z, then AA, AB and so on. */
export function letterName(index: number): string {
  const last = String.fromCharCode('A'.charCodeAt(0) + (index % 26));
  return index < 26 ? last : letterName(Math.floor(index / 26) - 1) + last;
}
