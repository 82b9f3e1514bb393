// Draws the layout of a matrix for the terminal.
import { printable } from '../diagnostics/format-diagnostic.js';
import type { ConstantValue, StructureValue, Value } from '../features/value/value.js';
import { columnsOf } from '../support/columns.js';
import { quoteAtom, showName } from '../syntax/tokens.js';
import type { MatrixBox, Part } from './avm-boxes.js';
import { layOut } from './avm-layout.js';
import { padTo, widthOf } from './text-width.js';

/** A flat matrix that is no wider than this stays on one line. */
const MAX_INLINE_WIDTH = 60;

type Lines = readonly string[];

/** The left and the right bracket for a single line, and for the first, the inner and the last of several. */
type Brackets = Readonly<Record<'single' | 'first' | 'inner' | 'last', string>>;

const SQUARE: Brackets = { single: '[]', first: '⎡⎤', inner: '⎢⎥', last: '⎣⎦' };
const CURLY: Brackets = { single: '{}', first: '⎧⎫', inner: '⎪⎪', last: '⎩⎭' };

function enclose(lines: Lines, { single, first, inner, last }: Brackets): Lines {
  const width = widthOf(lines);
  return lines.map((line, index) => {
    const [left, right] = lines.length === 1 ? single : index === 0 ? first : index < lines.length - 1 ? inner : last;
    return `${left} ${padTo(line, width)} ${right}`;
  });
}

/** Puts `prefix` before the first line, and indents the others as far. */
function prefixed(prefix: string, lines: Lines): Lines {
  const indent = ' '.repeat(columnsOf(prefix));
  return lines.map((line, index) => (index === 0 ? prefix : indent) + line);
}

function sideBySide(blocks: readonly Lines[]): Lines {
  const height = Math.max(...blocks.map((block) => block.length));
  const widths = blocks.map(widthOf);
  return Array.from({ length: height }, (_, row) =>
    blocks
      .map((block, index) => padTo(block[row] ?? '', widths[index]!))
      .join(' ')
      .trimEnd(),
  );
}

const showAtom = (text: string): string => printable(quoteAtom(text));

export function showConstant({ sort, text }: ConstantValue): string {
  return sort === 'atom' ? showAtom(text) : sort === 'string' ? `"${printable(text)}"` : text;
}

const headingOf = ({ type }: StructureValue): Lines =>
  type.length > 0 ? [printable(type.map(showName).join(' & '))] : [];

function drawMatrix({ value, rows, isFlat }: MatrixBox, isRoot: boolean): Lines {
  const drawn = rows.map((row) =>
    row.kind === 'attribute'
      ? { label: printable(showName(row.name)), lines: draw(row.content) }
      : { lines: sideBySide(row.parts.map((part) => draw(part))) },
  );
  if (isFlat && !isRoot) {
    const inline = [...headingOf(value), ...drawn.map(({ label, lines }) => `${label}: ${lines[0]}`)].join(', ');
    if (columnsOf(inline) <= MAX_INLINE_WIDTH) return [`[ ${inline} ]`];
  }
  const labelWidth = widthOf(drawn.map(({ label = '' }) => label)) + 2;
  const body = drawn.flatMap(({ label, lines }) =>
    label === undefined ? lines : prefixed(padTo(label, labelWidth), lines),
  );
  return enclose([...headingOf(value), ...body], SQUARE);
}

function draw(box: Part, isRoot = false): Lines {
  switch (box.kind) {
    case 'sign':
      return [box.text];
    case 'mark':
      return [box.name];
    case 'sequence':
      return sideBySide(box.parts.map((each) => draw(each)));
    case 'lines':
      return box.boxes.flatMap((each) => draw(each));
    case 'constant':
      return [showConstant(box.value)];
    case 'open': {
      const { classes, excluded } = box.value;
      return [[...classes.map(showAtom), ...excluded.map((each) => `~${showConstant(each)}`)].join(' & ') || 'top'];
    }
    case 'type':
      return headingOf(box.value);
    case 'matrix':
      return drawMatrix(box, isRoot);
    case 'alternatives': {
      const lines = box.boxes.flatMap((each) => draw(each));
      if (box.isStacked) return enclose(lines, CURLY);
      const line = lines.join(' \\ ');
      return [box.isBracketed ? `(${line})` : line];
    }
    case 'tagged':
      return box.content ? prefixed(`#${box.id} `, draw(box.content, isRoot)) : [`#${box.id}`];
    case 'reference':
      return [`#${box.id}`];
  }
}

/** A value as an attribute-value matrix. `#1` tags a shared node, and `A1` marks the parts of an alternative. */
export function matrixToText(value: Value): string {
  return draw(layOut(value), true)
    .map((line) => `${line}\n`)
    .join('');
}
