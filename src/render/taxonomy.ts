// Draws a hierarchy of types or classes as an indented tree, as SVG, or for Graphviz.
import { printable } from '../diagnostics/format-diagnostic.js';
import type { Taxonomy } from '../graph/taxonomy.js';
import { append } from '../support/collections.js';
import { components } from '../support/digraph.js';
import { BOX_HEIGHT, HIGHLIGHT, INK, MARGIN, type Point, drawBox, escapeXml, svgDocument } from './svg.js';
import { columnsOf } from '../support/columns.js';

export interface Decoration {
  /** The names to highlight. */
  readonly marked?: readonly string[];
  readonly linkOf?: (name: string) => string;
  /** A text that follows a name, such as the number of its children that the picture leaves out. */
  readonly noteOn?: (name: string) => string;
}

const ROW_HEIGHT = 28;
const COLUMN_GAP = 44;
const LETTER_WIDTH = 7.6;

interface TreeLayout {
  /** The names in the preorder of the spanning tree. */
  readonly order: readonly string[];
  /** The depth of each name; 0 for a root. */
  readonly levels: ReadonlyMap<string, number>;
  /** Each leaf has a row of its own, and a parent stands midway between its first and its last child. */
  readonly rows: ReadonlyMap<string, number>;
}

/** Lays out the spanning tree in which each name hangs from its deepest parent. The other edges are drawn across it. */
function layOutTree(taxonomy: Taxonomy): TreeLayout {
  const levels = new Map<string, number>();
  // The roots are listed under undefined.
  const treeChildren = new Map<string | undefined, string[]>();
  const parentsFirst = components(taxonomy.names, taxonomy.parentsOf).flat();
  for (const name of parentsFirst) {
    const [deepest] = taxonomy
      .parentsOf(name)
      .filter((each) => levels.has(each))
      .sort((a, b) => levels.get(b)! - levels.get(a)!);
    levels.set(name, deepest === undefined ? 0 : levels.get(deepest)! + 1);
    append(treeChildren, deepest, name);
  }
  for (const children of treeChildren.values()) children.sort();

  const order: string[] = [];
  const rows = new Map<string, number>();
  const stack = treeChildren.get(undefined)?.toReversed() ?? [];
  while (stack.length > 0) {
    const name = stack.pop()!;
    const children = treeChildren.get(name) ?? [];
    order.push(name);
    if (children.length === 0) rows.set(name, rows.size);
    for (const child of children.toReversed()) stack.push(child);
  }
  for (const name of order.toReversed()) {
    const children = treeChildren.get(name);
    if (children) rows.set(name, (rows.get(children[0]!)! + rows.get(children.at(-1)!)!) / 2);
  }
  return { order, levels, rows };
}

/** The tree grows from left to right, since names are wide and leaves are many. */
export function taxonomyToSvg(taxonomy: Taxonomy, { marked = [], linkOf, noteOn = () => '' }: Decoration = {}): string {
  const { order, levels, rows } = layOutTree(taxonomy);
  const boxWidth = (name: string): number => Math.round(LETTER_WIDTH * columnsOf(name + noteOn(name))) + 14;
  const columnWidths: number[] = [];
  for (const name of order) {
    const level = levels.get(name)!;
    columnWidths[level] = Math.max(columnWidths[level] ?? 0, boxWidth(name));
  }
  const columnLefts = [MARGIN];
  for (const width of columnWidths) columnLefts.push(columnLefts.at(-1)! + width + COLUMN_GAP);
  const leftMiddleOf = (name: string): Point => ({
    x: columnLefts[levels.get(name)!]!,
    y: MARGIN + BOX_HEIGHT / 2 + ROW_HEIGHT * rows.get(name)!,
  });
  const edges = order.flatMap((name) =>
    taxonomy.parentsOf(name).map((parent) => {
      const from = leftMiddleOf(parent);
      const to = leftMiddleOf(name);
      const bend = to.x - COLUMN_GAP / 2;
      const curve = `M${from.x + boxWidth(parent)} ${from.y}H${to.x - COLUMN_GAP}C${bend} ${from.y} ${bend} ${to.y} ${to.x} ${to.y}`;
      const touchesMarked = marked.includes(name) || marked.includes(parent);
      return `<path d="${curve}" fill="none" stroke="${touchesMarked ? INK : '#a9b8c6'}"/>`;
    }),
  );
  const boxes = order.map((name) => {
    const { x, y } = leftMiddleOf(name);
    const width = boxWidth(name);
    const box = drawBox(name, x + width / 2, y, width, marked.includes(name), noteOn(name));
    return linkOf ? `<a href="${escapeXml(linkOf(name))}">${box}</a>` : box;
  });
  const right = Math.max(1, columnLefts.at(-1)! - COLUMN_GAP + MARGIN);
  const lowestMiddle = order.reduce((lowest, name) => Math.max(lowest, leftMiddleOf(name).y), 0);
  return svgDocument(right, lowestMiddle + BOX_HEIGHT / 2 + MARGIN, [...edges, ...boxes]);
}

function taxonomyToDot(taxonomy: Taxonomy, { marked = [] }: Decoration): string {
  // Graphviz reads HTML entities even in a quoted label, so & is escaped too.
  const quoted = (name: string): string => `"${printable(name).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}"`;
  const lines = taxonomy.names.flatMap((name) => [
    quoted(name) + (marked.includes(name) ? ` [style=filled, fillcolor="${HIGHLIGHT}"]` : ''),
    ...taxonomy.parentsOf(name).map((parent) => `${quoted(parent)} -> ${quoted(name)}`),
  ]);
  return `digraph {\n${['rankdir=LR', 'node [shape=box]', ...lines].map((line) => `  ${line};\n`).join('')}}\n`;
}

/** An indented tree. A name with several parents stands under one, and lists them all. */
function taxonomyToText(taxonomy: Taxonomy): string {
  const { order, levels } = layOutTree(taxonomy);
  const line = (name: string): string => {
    const parents = taxonomy.parentsOf(name);
    return `${'  '.repeat(levels.get(name)!)}${printable(parents.length > 1 ? `${name} < ${parents.join(', ')}` : name)}\n`;
  };
  return order.map(line).join('');
}

export const TAXONOMY_FORMATS = { text: taxonomyToText, svg: taxonomyToSvg, dot: taxonomyToDot } satisfies Record<
  string,
  (taxonomy: Taxonomy, decoration: Decoration) => string
>;
