import { type Condition, conditionsOf, withoutConditions } from '../features/conditions.js';
import { isLinkKind } from '../features/order/graph.js';
import { type ConstantValue, type NodeValue, Tag, type Value } from '../features/value.js';
import { printable } from '../text/format-diagnostic.js';
import { quoteAtom, showName } from '../text/tokens.js';
import { GUARD_WORDS, LINK_SIGNS } from './condition-signs.js';
import { columnsOf, padTo, widthOf } from './text-width.js';

/** A structure of plain values that is no wider stays on one line. */
const INLINE_WIDTH = 60;

type Lines = readonly string[];

/** `head` on the first line, and space below it. */
function beside(head: string, lines: Lines): Lines {
  return lines.map((line, index) => (index === 0 ? head : ' '.repeat(columnsOf(head))) + line);
}

/** `sides` has the signs for one line, and for the first, the inner and the last of several. */
function bracket(lines: Lines, sides: readonly [string, string, string, string]): Lines {
  const width = widthOf(lines);
  return lines.map((line, index) => {
    const [left, right] = sides[lines.length === 1 ? 0 : index === 0 ? 1 : index < lines.length - 1 ? 2 : 3];
    return `${left} ${padTo(line, width)} ${right}`;
  });
}

const name = (text: string): string => printable(quoteAtom(text));

export function showConstant([, sort, text]: ConstantValue): string {
  return sort === 'atom' ? name(text) : sort === 'string' ? `"${printable(text)}"` : text;
}

export const isMatrix = (value: Value): boolean =>
  value[0] === Tag.structure ? value[3].length > 0 : value[0] === Tag.choice && value[2].some(isMatrix);

function sideBySide(blocks: readonly Lines[]): Lines {
  const height = Math.max(...blocks.map((block) => block.length));
  return Array.from({ length: height }, (_, row) =>
    blocks
      .map((block) => padTo(block[row] ?? '', widthOf(block)))
      .join(' ')
      .trimEnd(),
  );
}

function condition({ name: kind, args }: Condition): Lines {
  const [first, second] = args.map((each) => layOut(each));
  if (isLinkKind(kind)) return sideBySide([first!, [LINK_SIGNS[kind][0]], second!]);
  return sideBySide(args.flatMap((each, index) => [[GUARD_WORDS[kind]![index]!], layOut(each)]));
}

function content(value: NodeValue, isRoot: boolean): Lines {
  if (value[0] === Tag.open) {
    const parts = [...value[3].map(name), ...value[2].map((each) => `~${showConstant(each)}`)];
    return [parts.join(' & ') || (value[1] === 0 ? 'top' : '')];
  }
  if (value[0] === Tag.choice) {
    const alternatives = value[2].flatMap((each) => layOut(each));
    return isMatrix(value) ? bracket(alternatives, ['{}', '⎧⎫', '⎪⎪', '⎩⎭']) : [alternatives.join(' \\ ')];
  }
  const [, , type, features, values] = withoutConditions(value);
  const conditions = conditionsOf(value);
  const heading = type.length > 0 ? [printable(type.map(showName).join(' & '))] : [];
  if (features.length + conditions.length === 0) return heading;
  const [labels, blocks] = [
    features.map((feature) => printable(showName(feature))),
    values.map((each) => layOut(each)),
  ];
  const inline =
    isRoot || conditions.length > 0 || values.some(isMatrix)
      ? undefined
      : [...heading, ...labels.map((label, i) => `${label}: ${blocks[i]![0]}`)].join(', ');
  if (inline !== undefined && columnsOf(inline) <= INLINE_WIDTH) return [`[ ${inline} ]`];
  const width = widthOf(labels) + 2;
  return bracket(
    [
      ...heading,
      ...blocks.flatMap((block, i) => beside(padTo(labels[i]!, width), block)),
      ...conditions.flatMap(condition),
    ],
    ['[]', '⎡⎤', '⎢⎥', '⎣⎦'],
  );
}

function layOut(value: Value, isRoot = false): Lines {
  if (value[0] === Tag.constant) return [showConstant(value)];
  if (value[0] === Tag.reference) return [`#${value[1]}`];
  const lines = content(value, isRoot);
  return value[1] === 0 ? lines : beside(`#${value[1]}${lines[0] ? ' ' : ''}`, lines);
}

/** A value as an attribute-value matrix. Braces hold alternatives, and `#1` tags a shared node. */
export function matrixToText(value: Value): string {
  return layOut(value, true)
    .map((line) => `${line}\n`)
    .join('');
}
