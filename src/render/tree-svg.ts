import { type Edge, PRIMARY, SECONDARY, type SyntaxGraph } from '../graph/syntax-graph.js';
import { append } from '../support/collections.js';
import { components } from '../support/digraph.js';
import { type Drawing, INK, MARGIN, WORD_LETTER, drawBox, drawTitle, drawWord, escapeXml, labelWidth } from './svg.js';
import { columnsOf } from './text-width.js';

const LEVEL = 52;
const SECONDARY_INK = '#2b7a3d';

interface Place {
  readonly x: number;
  /** 0 for a word. */
  readonly level: number;
  readonly span: readonly [left: number, right: number];
  /** The first and last word of the unbroken stretch that it stands over. */
  readonly stretch: readonly [first: number, last: number];
}

/** The longest row of children with no foreign word between them. Over a gap a phrase would cover others' edges. */
function longestRow(children: readonly Place[]): Place[] {
  const rows: Place[][] = [];
  for (const child of children.toSorted((a, b) => a.x - b.x)) {
    if (rows.at(-1)?.at(-1)!.stretch[1] === child.stretch[0] - 1) rows.at(-1)!.push(child);
    else rows.push([child]);
  }
  return rows.reduce((longest, row) => (row.length >= longest.length ? row : longest), []);
}

function tag(label: string, x: number, y: number, colour: string): string {
  const width = labelWidth(label);
  const backdrop = `<rect x="${x - width / 2}" y="${y - 7}" width="${width}" height="14" fill="#fff"/>`;
  return `${backdrop}<text x="${x}" y="${y + 4}" font-size="11" fill="${colour}">${escapeXml(label)}</text>`;
}

/** Each phrase lies above its children, and above any other whose bar it would run into. */
function placeNodes({ words, nodes = [] }: SyntaxGraph, edges: readonly Edge[], names: readonly string[]): Place[] {
  const below = new Map<number, number[]>();
  const labels = new Map(edges.map(([, to, label]) => [to, label]));
  for (const [from, to] of edges) append(below, from, to);
  const places: Place[] = [];
  let right = MARGIN;
  words.forEach((word, index) => {
    const width =
      Math.max(WORD_LETTER * columnsOf(word), labelWidth(names[index]!), labelWidth(labels.get(index + 1) ?? ''), 24) +
      MARGIN;
    const x = Math.round((right += width) - width / 2);
    places[index + 1] = { x, level: 0, span: [x, x], stretch: [index + 1, index + 1] };
  });
  for (const node of components(
    nodes.map((_, index) => index + 1),
    (each) => below.get(each) ?? [],
  ).flat()) {
    if (node <= words.length) continue;
    const children = (below.get(node) ?? []).map((each) => places[each]!);
    const xs = children.length > 0 ? children.map(({ x }) => x) : [(right += 3 * MARGIN)];
    const span = [Math.min(...xs), Math.max(...xs)] as const;
    let level = Math.max(0, ...children.map((child) => child.level)) + 1;
    while (places.some((other) => other.level === level && other.span[0] <= span[1] && span[0] <= other.span[1]))
      level++;
    const row = longestRow(children);
    const [first, last] = [row[0], row.at(-1)];
    const x = first && last ? Math.round((first.x + last.x) / 2) : span[0];
    places[node] = { x, level, span, stretch: [first?.stretch[0] ?? NaN, last?.stretch[1] ?? NaN] };
  }
  return places;
}

/** A tree of phrases over its words, with square edges, which may cross. Secondary edges are dashed. */
export function drawTree(graph: SyntaxGraph, top: number): Drawing {
  const { title, words, nodes = [], layers, marked } = graph;
  const edges = layers.get(PRIMARY) ?? [];
  const names = nodes.map(({ features }, index) =>
    index < words.length ? (features.pos ?? '') : (features.cat ?? Object.values(features)[0] ?? ''),
  );
  const places = placeNodes(graph, edges, names);
  const base = top + 3 * MARGIN + LEVEL * places.reduce((most, { level }) => Math.max(most, level), 0);
  const at = (node: number): [x: number, y: number] => [places[node]!.x, base - LEVEL * places[node]!.level];

  const [lines, labels] = [[drawTitle(title, top)], new Array<string>()];
  for (const [from, to, label] of edges) {
    const [[x1, y1], [x2, y2]] = [at(from), at(to)];
    lines.push(`<path d="M${x1} ${y1}H${x2}V${y2}" fill="none" stroke="${INK}"/>`);
    labels.push(tag(label, x2, y1 + 24, INK));
  }
  for (const [from, to, label] of layers.get(SECONDARY) ?? []) {
    const [[x1, y1], [x2, y2]] = [at(from), at(to)];
    const [x, y] = [(x1 + x2) / 2, Math.min(y1, y2) - 36];
    lines.push(
      `<path d="M${x1} ${y1}Q${x} ${y} ${x2} ${y2}" fill="none" stroke="${SECONDARY_INK}" stroke-dasharray="4 3"/>`,
    );
    const turn = Math.round((Math.atan2(y2 - y, x2 - x) * 180) / Math.PI);
    const tip = to > words.length ? -20 : 0;
    labels.push(
      `<path d="M${tip} 0l-9 -4v8z" transform="translate(${x2} ${y2}) rotate(${turn})" fill="${SECONDARY_INK}"/>`,
    );
    labels.push(tag(label, x, (y1 + y2 + 2 * y) / 4, SECONDARY_INK));
  }
  names.forEach((name, index) => {
    const [[x, y], isMarked, width] = [at(index + 1), marked?.has(index + 1) ?? false, labelWidth(name) + 12];
    if (index < words.length) {
      labels.push(
        drawWord(words[index]!, x, y + 18, isMarked),
        `<text x="${x}" y="${y + 38}" font-size="11" fill="#555">${escapeXml(name)}</text>`,
      );
    } else {
      labels.push(drawBox(name, x, y, width, isMarked));
    }
  });
  const right = places.reduce(
    (most, { x }, node) => Math.max(most, x + (WORD_LETTER * columnsOf(words[node - 1] ?? '')) / 2),
    8 * columnsOf(title),
  );
  return { lines: [...lines, ...labels], width: right + 2 * MARGIN, bottom: base + 38 + MARGIN };
}
