import { printable } from '../diagnostics/format-diagnostic.js';
import type { Taxonomy } from '../graph/taxonomy.js';
import { append } from '../support/collections.js';
import { components } from '../support/digraph.js';
import { BOX_HEIGHT, HIGHLIGHT, INK, MARGIN, drawBox, escapeXml, svgDocument } from './svg.js';
import { columnsOf } from './text-width.js';

export interface Decoration {
  readonly marked?: readonly string[];
  readonly linkOf?: (name: string) => string;
  /** Follows a name, to tell of what the picture leaves out. */
  readonly noteOn?: (name: string) => string;
}

const [ROW, GAP, LETTER] = [28, 44, 7.6];

interface Layout {
  /** Each name comes after the parent under which it stands, which is its lowest one. */
  readonly order: readonly string[];
  readonly levels: ReadonlyMap<string, number>;
  readonly rows: ReadonlyMap<string, number>;
}

/** A tidy tree of the lowest parents, in linear time. The other edges are drawn across it. */
function layOut(taxonomy: Taxonomy): Layout {
  const [levels, rows, own] = [
    new Map<string, number>(),
    new Map<string, number>(),
    new Map<string | undefined, string[]>(),
  ];
  for (const name of components(taxonomy.names, taxonomy.parentsOf).flat()) {
    const [lowest] = taxonomy
      .parentsOf(name)
      .filter((each) => levels.has(each))
      .sort((a, b) => levels.get(b)! - levels.get(a)!);
    levels.set(name, lowest === undefined ? 0 : levels.get(lowest)! + 1);
    append(own, lowest, name);
  }
  const order: string[] = [];
  let leaves = 0;
  for (
    let agenda = own.get(undefined)?.sort().toReversed() ?? [], name = agenda.pop();
    name !== undefined;
    name = agenda.pop()
  ) {
    order.push(name);
    if (!own.has(name)) rows.set(name, leaves++);
    for (const child of own.get(name)?.sort().toReversed() ?? []) agenda.push(child);
  }
  for (const name of order.toReversed()) {
    const children = own.get(name);
    if (children) rows.set(name, (rows.get(children[0]!)! + rows.get(children.at(-1)!)!) / 2);
  }
  return { order, levels, rows };
}

/** From left to right, so that long names and many leaves make it only taller. */
export function taxonomyToSvg(taxonomy: Taxonomy, { marked = [], linkOf, noteOn = () => '' }: Decoration = {}): string {
  const { order, levels, rows } = layOut(taxonomy);
  const widthOf = (name: string): number => Math.round(LETTER * columnsOf(name + noteOn(name))) + 14;
  const widths: number[] = [];
  for (const name of order) widths[levels.get(name)!] = Math.max(widths[levels.get(name)!] ?? 0, widthOf(name));
  const lefts = [MARGIN];
  for (const width of widths) lefts.push(lefts.at(-1)! + width + GAP);
  const at = (name: string): [x: number, y: number] => [
    lefts[levels.get(name)!]!,
    MARGIN + BOX_HEIGHT / 2 + ROW * rows.get(name)!,
  ];
  const edges = order.flatMap((name) =>
    taxonomy.parentsOf(name).map((parent) => {
      const [[left, y1], [x2, y2]] = [at(parent), at(name)];
      const isNear = marked.includes(name) || marked.includes(parent);
      const curve = `M${left + widthOf(parent)} ${y1}H${x2 - GAP}C${x2 - GAP / 2} ${y1} ${x2 - GAP / 2} ${y2} ${x2} ${y2}`;
      return `<path d="${curve}" fill="none" stroke="${isNear ? INK : '#a9b8c6'}"/>`;
    }),
  );
  const boxes = order.map((name) => {
    const [[x, y], width] = [at(name), widthOf(name)];
    const box = drawBox(name, x + width / 2, y, width, marked.includes(name), noteOn(name));
    return linkOf ? `<a href="${escapeXml(linkOf(name))}">${box}</a>` : box;
  });
  const bottom = order.reduce((most, name) => Math.max(most, at(name)[1]), 0);
  return svgDocument(Math.max(1, lefts.at(-1)! - GAP + MARGIN), bottom + BOX_HEIGHT / 2 + MARGIN, [...edges, ...boxes]);
}

function taxonomyToDot(taxonomy: Taxonomy, { marked = [] }: Decoration): string {
  // Graphviz also reads entities in a label.
  const quoted = (name: string): string => `"${printable(name).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}"`;
  const lines = taxonomy.names.flatMap((name) => [
    quoted(name) + (marked.includes(name) ? ` [style=filled, fillcolor="${HIGHLIGHT}"]` : ''),
    ...taxonomy.parentsOf(name).map((parent) => `${quoted(parent)} -> ${quoted(name)}`),
  ]);
  return `digraph {\n${['rankdir=LR', 'node [shape=box]', ...lines].map((line) => `  ${line};\n`).join('')}}\n`;
}

/** An indented tree. A name with several parents stands under one, and lists them all. */
function taxonomyToText(taxonomy: Taxonomy): string {
  const { order, levels } = layOut(taxonomy);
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
