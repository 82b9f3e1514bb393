import type { Edge, SyntaxGraph } from '../graph/syntax-graph.js';
import { arcLevels } from './arc-levels.js';
import { columnsOf } from './text-width.js';

const COLOURS = ['#1b5e9e', '#a8431b', '#2b7a3d', '#7a3d9e', '#8a6a00', '#0f7477'];
const MARGIN = 16;
const LEVEL = 22;
const CORNER = 6;
/** The distance between the arcs that meet at one word. */
const PORT = 7;
/** Generous widths of a letter, since the reader's font is not known. */
const [WORD_LETTER, LABEL_LETTER] = [9.5, 7];

function escape(text: string): string {
  return text.replace(/[\p{Cc}\uFFFE\uFFFF]/gu, '\uFFFD').replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

const labelWidth = (label: string): number => LABEL_LETTER * columnsOf(label) + 6;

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
    `${backdrop}<text x="${middle}" y="${top + 4}">${escape(label)}</text>`,
  ];
}

function drawGraph(
  { title, words, layers }: SyntaxGraph,
  top: number,
): { lines: string[]; width: number; bottom: number } {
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
      `<text x="${MARGIN}" y="${base - 5}" text-anchor="start" font-size="13" font-weight="bold">${escape(name)}</text>`,
      ...drawn.map(([line]) => line),
      ...drawn.map(([, label]) => label),
      '</g>',
    );
  }
  return {
    lines: [
      `<text x="${MARGIN}" y="${top + 1.5 * MARGIN}" text-anchor="start" font-size="13" fill="#555">${escape(title)}</text>`,
      ...places.map((x) => `<path d="M${x} ${first || base}V${base + 6}" stroke="#bbb" stroke-dasharray="2 3"/>`),
      ...lines,
      ...words.map(
        (word, index) => `<text x="${places[index]}" y="${base + 22}" font-size="16">${escape(word)}</text>`,
      ),
    ],
    width,
    bottom: base + 22 + MARGIN,
  };
}

/** One picture with the graphs below each other. Each has its layers as bands of arcs over one row of words. */
export function graphsToSvg(graphs: readonly SyntaxGraph[]): string {
  let [width, height] = [1, 0];
  const body = graphs.flatMap((graph) => {
    const drawn = drawGraph(graph, height);
    [width, height] = [Math.max(width, Math.ceil(drawn.width)), drawn.bottom];
    return drawn.lines;
  });
  const size = `width="${width}" height="${height || 1}"`;
  const font = 'font-family="sans-serif" text-anchor="middle"';
  const open = `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height || 1}" ${font}>`;
  return `${[open, `<rect ${size} fill="#fff"/>`, ...body, '</svg>'].join('\n')}\n`;
}
