import { error, grouped } from '../diagnostics/diagnostic.js';
import { type Source, locate } from '../diagnostics/source.js';
import { type Unit, baseShape, emptyUnit } from '../lex4/syntax/parse.js';
import type { BaseClause } from '../lex4/syntax/tree.js';
import { lastAtMost, remember } from '../support/collections.js';
import { letterName } from '../support/letter-name.js';
import { MAX_CLAUSE_TOKENS } from '../syntax/clause-reader.js';
import { Clause, type Token } from '../syntax/clause.js';
import { type Header, brokenCell } from './header.js';
import { CellError, emitRow } from './row-tokens.js';
import { type TableCell, readRow } from './rows.js';

/**
 * A source that can name the cell at an offset. It reads `text` through a getter, so that the owner of `rows` can still
 * free the text.
 */
function withCells(rows: Source, cellAt: Source['cellAt']): Source {
  return {
    name: rows.name,
    firstLine: rows.firstLine,
    cellAt,
    get text() {
      return rows.text;
    },
  };
}

/** Where the rows of a whole file start. */
interface RowIndex {
  readonly text: string;
  /** The offset of each row. */
  readonly offsets: readonly number[];
  /** The same offsets, by the number of the row's first line. */
  readonly byLine: ReadonlyMap<number, number>;
}

/**
 * Reads a CSV or TSV file as LeX4 bases. Each row becomes the clause that one would write for it:
 *
 *     base,class,$stem,agr:gender
 *     haus,noun,Haus,neut \ masc
 *
 *     base haus :<< noun >>: stem: $ "Haus" & agr: gender: (neut \ masc).
 *
 * No LeX4 text is made. The row is turned straight into tokens, which point to its cells, so a diagnostic shows the
 * table. Rows with the same sequence of token types share one parse.
 */
export class WordList {
  /** The parse of each sequence of token types; null if it is no base clause. */
  private readonly shapes = new Map<string, BaseClause['shape'] | null>();
  private rows: RowIndex | undefined;

  /** `whole` gives the whole file. It is called only when a diagnostic needs the number of a row. */
  constructor(
    private readonly header: Header,
    private readonly whole: () => Source,
  ) {}

  /** Parses a chunk of the file, which consists of whole rows below the header. */
  parse(rows: Source): Unit {
    const { text, firstLine } = rows;
    const source = withCells(rows, (offset) => this.cellAt(firstLine, offset));
    const unit = emptyUnit();
    let unfinished = false;
    for (let start = 0; start < text.length;) {
      const { cells, end, broken } = readRow(text, start, this.header.separator);
      unfinished ||= broken?.isOpen === true;
      try {
        if (broken) unit.diagnostics.push(brokenCell(source, broken));
        else this.addRow(source, start, end, cells, unit);
      } catch (thrown) {
        if (!(thrown instanceof CellError)) throw thrown;
        const { cell, message, help } = thrown;
        unit.diagnostics.push(error('table', message, locate(source, cell.offset, cell.length), { help }));
      }
      start = end;
    }
    return { ...unit, unfinished, directiveStarts: unit.diagnostics.length === 0 ? [] : undefined };
  }

  private addRow(source: Source, start: number, end: number, cells: readonly TableCell[], unit: Unit): void {
    const types: string[] = [];
    const words: string[] = [];
    const emit = (type: string, _: TableCell, word?: string): void => {
      types.push(type);
      if (word !== undefined) words.push(word);
    };
    if (!emitRow(cells, this.header, emit)) return;
    if (types.length > MAX_CLAUSE_TOKENS)
      throw new CellError(cells[0]!, `this row is longer than the limit of ${grouped(MAX_CLAUSE_TOKENS)} tokens`);
    const shape = remember(this.shapes, types.join(' '), () => {
      const parsed = baseShape(types);
      return parsed ? { ...parsed, tokensOf: this.tokensOf } : null;
    });
    if (shape) {
      unit.bases.push(new Clause(source, start, end, shape, words));
      return;
    }
    const classes = cells.find(({ column }) => this.header.columns[column]?.role === 'class')!;
    throw new CellError(classes, 'expected the name of a class, or names joined by & and \\');
  }

  /** A clause keeps no tokens. When a diagnostic needs one, the row is read again. */
  private readonly tokensOf = ({ source: { text }, start }: Clause): Token[] => {
    const tokens: Token[] = [];
    emitRow(readRow(text, start, this.header.separator).cells, this.header, (type, { offset, length }) => {
      tokens.push({ type, offset, text: text.slice(offset, offset + length).trimEnd() });
    });
    return tokens;
  };

  /**
   * A quoted cell may hold line breaks, so a row may have several lines. Only rows with a quote are parsed to find
   * their end.
   */
  private indexRows(): RowIndex {
    const { text } = this.whole();
    const offsets: number[] = [];
    const byLine = new Map<number, number>();
    for (let start = 0, line = 1, quote = -1; start < text.length;) {
      offsets.push(start);
      byLine.set(line, start);
      if (quote < start) quote = (text.indexOf('"', start) + 1 || Infinity) - 1;
      const next = text.indexOf('\n', start) + 1 || text.length;
      const end = quote < next ? readRow(text, start, this.header.separator).end : next;
      for (; start < end; line++) start = text.indexOf('\n', start) + 1 || end;
    }
    return { text, offsets, byLine };
  }

  /** Names a cell as in "row 7, column C ($stem)". `offset` counts from the chunk that starts on `firstLine`. */
  private cellAt(firstLine: number, offset: number): string | undefined {
    const { text, offsets, byLine } = (this.rows ??= this.indexRows());
    if (!byLine.has(firstLine)) return undefined;
    const at = byLine.get(firstLine)! + offset;
    const row = lastAtMost(offsets, at);
    const cell = readRow(text, offsets[row]!, this.header.separator).cells.find((each) => each.offset === at);
    const title = cell && this.header.columns[cell.column]?.title;
    return `row ${row + 1}${cell ? `, column ${letterName(cell.column)}` : ''}${title ? ` (${title})` : ''}`;
  }
}
