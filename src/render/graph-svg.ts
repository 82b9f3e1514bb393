import type { Edge, SyntaxGraph } from '../graph/syntax-graph.js';
import { arcLevels } from './arc-levels.js';
import { type Drawing, MARGIN, WORD_LETTER, drawTitle, drawWord, escapeXml, labelWidth, stack } from './svg.js';
import { columnsOf } from './text-width.js';
import { drawTree } from './tree-svg.js';

const COLOURS = ['#1b5e9e', '#a8431b', '#2b7a3d', '#7a3d9e', '#8a6a00', '#0f7477'];
const LEVEL = 22;
const CORNER = 6;
/** The distance between the arcs that meet at one word. */
const PORT = 7;

interface Arc {
  readonly edge: Edge;
  readonly level: number;
  /** How far from the middle of its word each end lies. */
  readonly offsets: [head: number, dependent: number];
}

/** At each word, the higher an arc is, the nearer the middle it ends, so that nested arcs do not cross. */
function arcsOf(edges: readonly Edge[]): Arc[] {
  const arcs = arcLevels(edges).map((level, index): Arc => ({ edge: edges[index]!, level, offsets: [0, 0] }));
  const taken = new Map<number, number>();
  for (const { edge, offsets } of arcs.toSorted((a, b) => b.level - a.level)) {
    for (const end of [0, 1] as const) {
      const side = Math.sign(edge[end === 0 ? 1 : 0] - edge[end]) || 2 * end - 1;
      const before = taken.get(side * edge[end]) ?? 0;
      taken.set(side * edge[end], before + 1);
      offsets[end] = side * PORT * (before + (edge[0] === edge[1] ? 1.5 : 0.5));
    }
  }
  return arcs;
}

/** The middle of each word: far enough from the others for the words, and for the label of each arc between them. */
function placeWords(words: readonly string[], arcs: readonly Arc[], left: number): number[] {
  const places: number[] = [];
  const halves = words.map((word, index) =>
    arcs.reduce(
      (half, { edge }) =>
        edge[0] === index + 1 && edge[1] === edge[0] ? Math.max(half, labelWidth(edge[2]) / 2) : half,
      (WORD_LETTER * columnsOf(word)) / 2,
    ),
  );
  for (const [index, half] of halves.entries()) {
    let x = (index > 0 ? places[index - 1]! + halves[index - 1]! : left) + half + MARGIN;
    for (const { edge, offsets } of arcs) {
      const [first, last] = [Math.min(edge[0], edge[1]) - 1, Math.max(edge[0], edge[1]) - 1];
      if (last === index && first < last)
        x = Math.max(x, places[first]! + Math.abs(offsets[0] - offsets[1]) + labelWidth(edge[2]) + 2 * CORNER);
    }
    places.push(Math.round(x));
  }
  return places;
}

function drawArc(
  { edge: [head, dependent, label], level, offsets }: Arc,
  places: readonly number[],
  base: number,
): [line: string, label: string] {
  const [from, to] = [places[head - 1]! + offsets[0], places[dependent - 1]! + offsets[1]];
  const [top, corner, middle, width] = [
    base - LEVEL * level,
    CORNER * Math.sign(to - from),
    (from + to) / 2,
    labelWidth(label),
  ];
  const rise = `M${from} ${base}V${top + CORNER}q0 ${-CORNER} ${corner} ${-CORNER}`;
  const backdrop = `<rect x="${middle - width / 2}" y="${top - 7}" width="${width}" height="14" fill="#fff"/>`;
  const line = `${rise}H${to - corner}q${corner} 0 ${corner} ${CORNER}V${base - 6}`;
  return [
    `<path d="${line}" fill="none" stroke="currentColor"/><path d="M${to} ${base}l-3 -7h6z"/>`,
    `${backdrop}<text x="${middle}" y="${top + 4}">${escapeXml(label)}</text>`,
  ];
}

function drawGraph({ title, words, layers, marked }: SyntaxGraph, top: number): Drawing {
  const bands = [...layers].map(([name, edges]) => ({ name, arcs: arcsOf(edges) }));
  const places = placeWords(
    words,
    bands.flatMap(({ arcs }) => arcs),
    MARGIN + Math.max(0, ...bands.map(({ name }) => WORD_LETTER * columnsOf(name))),
  );
  const width =
    Math.max(
      (places.at(-1) ?? 0) + (WORD_LETTER * columnsOf(words.at(-1) ?? '')) / 2 + MARGIN,
      MARGIN + 8 * columnsOf(title),
    ) + MARGIN;
  const lines: string[] = [];
  let [base, first] = [top + 2 * MARGIN, 0];
  // The first layer lies nearest the words.
  for (const [index, { name, arcs }] of [...bands.entries()].reverse()) {
    base += LEVEL * Math.max(0, ...arcs.map(({ level }) => level)) + MARGIN + 4;
    first ||= base;
    const drawn = arcs.map((arc) => drawArc(arc, places, base));
    lines.push(
      `<g color="${COLOURS[index % COLOURS.length]}" fill="currentColor" font-size="12">`,
      `<path d="M${MARGIN} ${base}H${width - MARGIN}" stroke="#ddd"/>`,
      `<text x="${MARGIN}" y="${base - 5}" text-anchor="start" font-size="13" font-weight="bold">${escapeXml(name)}</text>`,
      ...drawn.map(([line]) => line),
      ...drawn.map(([, label]) => label),
      '</g>',
    );
  }
  return {
    lines: [
      drawTitle(title, top),
      ...places.map((x) => `<path d="M${x} ${first || base}V${base + 6}" stroke="#bbb" stroke-dasharray="2 3"/>`),
      ...lines,
      ...words.map((word, index) => drawWord(word, places[index]!, base + 22, marked?.has(index + 1) ?? false)),
    ],
    width,
    bottom: base + 22 + MARGIN,
  };
}

/** One picture. A graph with phrases is a tree; any other has its layers as bands of arcs over one row of words. */
export function graphsToSvg(graphs: readonly SyntaxGraph[]): string {
  return stack(graphs, (graph, top) =>
    ((graph.nodes?.length ?? 0) > graph.words.length ? drawTree : drawGraph)(graph, top),
  );
}
