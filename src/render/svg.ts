// What all SVG pictures share. Lengths are in pixels.
import { columnsOf } from '../support/columns.js';

export const MARGIN = 16;
export const INK = '#1b5e9e';
export const HIGHLIGHT = '#ffe28a';
export const BOX_HEIGHT = 20;

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** One item of a picture. */
export interface Drawing {
  /** Lines of SVG source. */
  readonly lines: readonly string[];
  readonly width: number;
  readonly bottom: number;
}

/** Also replaces the characters that XML cannot hold. */
export function escapeXml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

// These are generous estimates, since the reader's font is not known.
export const wordWidth = (word: string): number => 9.5 * columnsOf(word);
export const titleWidth = (title: string): number => 8 * columnsOf(title);
export const labelWidth = (label: string): number => 7 * columnsOf(label) + 6;

export const drawTitle = (title: string, top: number): string =>
  `<text x="${MARGIN}" y="${top + 1.5 * MARGIN}" text-anchor="start" font-size="13" fill="#555">${escapeXml(title)}</text>`;

/** A word with its baseline at `y`. */
export function drawWord(word: string, x: number, y: number, isMarked: boolean): string {
  const width = wordWidth(word) + 8;
  const backdrop = isMarked
    ? `<rect x="${x - width / 2}" y="${y - 16}" width="${width}" height="22" rx="4" fill="${HIGHLIGHT}"/>`
    : '';
  return `${backdrop}<text x="${x}" y="${y}" font-size="16">${escapeXml(word)}</text>`;
}

/** A name in a frame whose centre is at `x`, `y`. The note follows the name in grey. */
export function drawBox(text: string, x: number, y: number, width: number, isMarked: boolean, note = ''): string {
  const paint = `fill="${isMarked ? HIGHLIGHT : '#fff'}" stroke="${INK}"`;
  const label = escapeXml(text) + (note && `<tspan fill="#777">${escapeXml(note)}</tspan>`);
  const frame = `<rect x="${x - width / 2}" y="${y - BOX_HEIGHT / 2}" width="${width}" height="${BOX_HEIGHT}" rx="6" ${paint}/>`;
  return `${frame}<text x="${x}" y="${y + 4}" font-size="12">${label}</text>`;
}

export function svgDocument(width: number, height: number, body: readonly string[]): string {
  const size = `width="${width}" height="${height}"`;
  const font = 'font-family="sans-serif" text-anchor="middle"';
  const open = `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}" ${font}>`;
  return `${[open, `<rect ${size} fill="#fff"/>`, ...body, '</svg>'].join('\n')}\n`;
}

/** One picture with the items below each other. */
export function stack<T>(items: readonly T[], draw: (item: T, top: number) => Drawing): string {
  let width = 1;
  let height = 0;
  const body = items.flatMap((item) => {
    const drawn = draw(item, height);
    width = Math.max(width, Math.ceil(drawn.width));
    height = drawn.bottom;
    return drawn.lines;
  });
  return svgDocument(width, height || 1, body);
}
