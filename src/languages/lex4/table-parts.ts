import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { sourceOf } from '../../diagnostics/source.js';
import type { Dialect, ParsedChunk, PartReader } from '../../incremental/sources/file-parts.js';
import type { SourceFile } from '../../incremental/sources/source-files.js';
import { emptyUnit } from '../../lex4/syntax/parse.js';
import { type Respell, findHeader } from '../../tables/header.js';
import { WordList } from '../../tables/word-list.js';
import { LEX4, type PackedUnit, pack } from './dialect.js';

/** The header has to end within this part of the file. */
const HEAD_BYTES = 2 ** 18;

/** The rules' own spelling wins; otherwise one that differs only in case, if there is just one. */
export function respellerFor(known: readonly string[]): Respell {
  return (attribute) => {
    if (known.includes(attribute)) return attribute;
    const alike = known.filter((each) => each.toLowerCase() === attribute.toLowerCase());
    return alike.length === 1 ? alike[0] : undefined;
  };
}

/** The number of bytes that the first lines take, whatever ends them. */
function lengthOfLines(bytes: Buffer, count: number): number {
  const ends = bytes.toString('latin1', 0, HEAD_BYTES).matchAll(/\r\n?|\n|$/g);
  for (const { 0: mark, index } of ends) if (--count === 0) return index + mark.length;
  return bytes.length;
}

/** A word list as parts: its title and header, then its rows in chunks. Without a header there are none. */
export function tableParts(
  file: SourceFile,
  reader: PartReader,
  respell: Respell,
  faults: Diagnostic[],
): ParsedChunk<PackedUnit>[] {
  const { name } = file;
  const bytes = file.read();
  const head = sourceOf(name, bytes.toString('utf8', 0, HEAD_BYTES));
  const header = findHeader(head, respell, faults);
  if (!header) return [];
  const length = lengthOfLines(bytes, head.text.slice(0, header.end - 1).split('\n').length);
  const table = new WordList(header, () => sourceOf(name, bytes.toString()));
  const title: Dialect<PackedUnit> = {
    ...LEX4,
    salt: 'title',
    parse: () => pack(emptyUnit()),
    isBoundary: () => false,
  };
  const rows: Dialect<PackedUnit> = {
    ...LEX4,
    salt: JSON.stringify([header.separator, header.columns]),
    parse: (chunk) => pack(table.parse(chunk)),
    isBoundary: () => true,
  };
  const parts = reader.split(name, bytes.subarray(0, length), title, [], true)!;
  return reader.split(name, bytes.subarray(length), rows, parts, true)!;
}
