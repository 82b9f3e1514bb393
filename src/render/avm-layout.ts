// The layout of an attribute-value matrix (AVM), which the drawers for text, HTML and LaTeX share.
// What a matrix shows, and in which order, is decided here. A drawer only knows how each kind of box looks.
import { type LinkKind, isLinkKind } from '../features/order/precedence-graph.js';
import {
  type ConstantValue,
  type OpenConstraint,
  type OpenValue,
  type StructureValue,
  type Value,
  isBareType,
} from '../features/value/value.js';

/**
 * A part of the picture. Its `value` is what it stands for, by which HTML finds the place in the sources.
 *
 * @example
 * // a: (X & f: 1) & b: X
 * // matrix
 * //   attribute a: tagged 1: matrix
 * //     attribute f: constant
 * //   attribute b: reference 1
 */
export type Box =
  | { readonly kind: 'constant'; readonly value: ConstantValue }
  /** `top`, or the classes and negations of an open value. */
  | { readonly kind: 'open'; readonly value: OpenValue }
  /** A type without rows. */
  | { readonly kind: 'type'; readonly value: StructureValue }
  | MatrixBox
  /** Alternatives stand below each other in braces if one of them is a matrix, and else on one line. */
  | { readonly kind: 'alternatives'; readonly boxes: readonly Box[]; readonly isStacked: boolean }
  /** The first occurrence of a shared node. It has no content if nothing is known of the node. */
  | { readonly kind: 'tagged'; readonly id: number; readonly content?: Box }
  | { readonly kind: 'reference'; readonly id: number };

export interface MatrixBox {
  readonly kind: 'matrix';
  /** Its type is the heading. */
  readonly value: StructureValue;
  readonly rows: readonly Row[];
  /** Whether it has only attributes, none of which holds a matrix, so that it could stand on one line. */
  readonly isFlat: boolean;
}

export type Row =
  | { readonly kind: 'attribute'; readonly name: string; readonly content: Box }
  /** Boxes and signs side by side across the whole matrix. Any row that is no attribute can be made of these. */
  | { readonly kind: 'statement'; readonly parts: readonly (Box | Sign)[] };

/** An operator or a word of lexc's own between boxes. Its LaTeX includes the space around it. */
export interface Sign {
  readonly kind: 'sign';
  readonly text: string;
  readonly latex: string;
}

const operator = (text: string, latex: string): Sign => ({ kind: 'sign', text, latex: ` ${latex} ` });
const word = (text: string): Sign => ({ kind: 'sign', text, latex: `\\textrm{ ${text} }` });

/** What stands between the two ends of an order constraint. */
const LINK_SIGNS: Readonly<Record<LinkKind, Sign>> = {
  has: operator('∋', '\\ni'),
  includes: operator('⊇', '\\supseteq'),
  first: operator('starts with', '\\textrm{ starts with }'),
  precedes: operator('<', '<'),
  precedes_eq: operator('≤', '\\leq'),
  just_before: operator('⋖', '\\mathrel{<\\mkern-9mu\\cdot}'),
  all_precede: operator('≪', '\\ll'),
  all_precede_eq: operator('≪=', '\\ll='),
};

/** The word before each argument of the other constraints. */
const ARGUMENT_WORDS: Readonly<Record<string, readonly string[]>> = {
  if: ['if', 'meets', 'with', 'gives'],
  each_pair: ['each pair of', 'meets', 'with'],
  is: ['is'],
};

function constraintRow({ name, args }: OpenConstraint): Row {
  const boxes = args.map(layOut);
  const parts = isLinkKind(name)
    ? [boxes[0]!, LINK_SIGNS[name], boxes[1]!]
    : boxes.flatMap((box, index) => [word(ARGUMENT_WORDS[name]![index]!), box]);
  return { kind: 'statement', parts };
}

/** All rows of a matrix, from the top. A new kind of row is added here. */
function rowsOf({ features, values, constraints }: StructureValue): Row[] {
  return [
    ...features.map((name, index): Row => ({ kind: 'attribute', name, content: layOut(values[index]!) })),
    ...constraints.map(constraintRow),
  ];
}

/** Whether a box is a matrix or has one among its alternatives. A type whose sharing matters is set apart like one. */
function holdsMatrix(box: Box | undefined): boolean {
  if (box?.kind === 'tagged') return holdsMatrix(box.content);
  if (box?.kind === 'alternatives') return box.isStacked;
  return box?.kind === 'matrix' || (box?.kind === 'type' && !isBareType(box.value));
}

function structureBox(value: StructureValue): Box {
  const rows = rowsOf(value);
  if (rows.length === 0) return { kind: 'type', value };
  const isFlat = rows.every((row) => row.kind === 'attribute' && !holdsMatrix(row.content));
  return { kind: 'matrix', value, rows, isFlat };
}

function alternativesBox(alternatives: readonly Value[]): Box {
  const boxes = alternatives.map(layOut);
  return { kind: 'alternatives', boxes, isStacked: boxes.some(holdsMatrix) };
}

function isTop({ classes, excluded }: OpenValue): boolean {
  return classes.length === 0 && excluded.length === 0;
}

export function layOut(value: Value): Box {
  if (value.kind === 'constant') return { kind: 'constant', value };
  const { id } = value;
  if (value.kind === 'reference') return { kind: 'reference', id };
  if (value.kind === 'open' && id !== 0 && isTop(value)) return { kind: 'tagged', id };
  const content: Box =
    value.kind === 'open'
      ? { kind: 'open', value }
      : value.kind === 'structure'
        ? structureBox(value)
        : alternativesBox(value.alternatives);
  return id === 0 ? content : { kind: 'tagged', id, content };
}
