import { printable } from '../diagnostics/format-diagnostic.js';
import { isLinkKind } from '../features/order/precedence-graph.js';
import {
  type ConstantValue,
  type NodeValue,
  type OpenConstraint,
  type Value,
  constraintsOf,
  isBareType,
} from '../features/value/value.js';
import { quoteAtom, showName } from '../syntax/tokens.js';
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

export function showConstant({ sort, text }: ConstantValue): string {
  return sort === 'atom' ? name(text) : sort === 'string' ? `"${printable(text)}"` : text;
}

export const isMatrix = (value: Value): boolean =>
  value.kind === 'structure' ? !isBareType(value) : value.kind === 'disjunction' && value.alternatives.some(isMatrix);

function sideBySide(blocks: readonly Lines[]): Lines {
  const height = Math.max(...blocks.map((block) => block.length));
  return Array.from({ length: height }, (_, row) =>
    blocks
      .map((block) => padTo(block[row] ?? '', widthOf(block)))
      .join(' ')
      .trimEnd(),
  );
}

function condition({ name: kind, args }: OpenConstraint): Lines {
  const [first, second] = args.map((each) => layOut(each));
  if (isLinkKind(kind)) return sideBySide([first!, [LINK_SIGNS[kind][0]], second!]);
  return sideBySide(args.flatMap((each, index) => [[GUARD_WORDS[kind]![index]!], layOut(each)]));
}

function content(value: NodeValue, isRoot: boolean): Lines {
  if (value.kind === 'open') {
    const parts = [...value.classes.map(name), ...value.excluded.map((each) => `~${showConstant(each)}`)];
    return [parts.join(' & ') || (value.id === 0 ? 'top' : '')];
  }
  if (value.kind === 'disjunction') {
    const alternatives = value.alternatives.flatMap((each) => layOut(each));
    return isMatrix(value) ? bracket(alternatives, ['{}', '⎧⎫', '⎪⎪', '⎩⎭']) : [alternatives.join(' \\ ')];
  }
  const { type, features, values } = value;
  const conditions = constraintsOf(value);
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
  if (value.kind === 'constant') return [showConstant(value)];
  if (value.kind === 'reference') return [`#${value.id}`];
  const lines = content(value, isRoot);
  return value.id === 0 ? lines : beside(`#${value.id}${lines[0] ? ' ' : ''}`, lines);
}

/** A value as an attribute-value matrix. Braces hold alternatives, and `#1` tags a shared node. */
export function matrixToText(value: Value): string {
  return layOut(value, true)
    .map((line) => `${line}\n`)
    .join('');
}
