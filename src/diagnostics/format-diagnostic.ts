import type { Diagnostic } from './diagnostic.js';
import type { Location } from './source.js';

const MAX_WIDTH = 140;
const COLOURS = { error: '1;31', warning: '1;33', note: '1;36', help: '1;32' };

type Label = keyof typeof COLOURS;
type Paint = (label: Label, text: string) => string;

/** A source's control characters must not reach the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => (control === '\t' ? ' ' : '\uFFFD'));
}

function excerpt({ line, column, length, sourceLine, cell }: Location, label: Label, paint: Paint): string[] {
  // A long line may have many errors, so it is taken apart only if it must be.
  const characters = /[\uD800-\uDFFF]/.test(sourceLine) ? Array.from(sourceLine) : sourceLine;
  const from = Math.max(0, Math.min(column - 1 - MAX_WIDTH / 2, characters.length - MAX_WIDTH));
  const shown = [...characters.slice(from, from + MAX_WIDTH)];
  if (from > 0) shown[0] = '…';
  if (from + MAX_WIDTH < characters.length) shown.push('…');
  const indent = column - 1 - from;
  const marks = '^'.repeat(Math.max(1, Math.min(length, MAX_WIDTH - indent)));
  return [
    `  ${line} | ${printable(shown.join(''))}`,
    `  ${' '.repeat(String(line).length)} | ${' '.repeat(indent)}${paint(label, marks)}${cell ? ` ${printable(cell)}` : ''}`,
  ];
}

function block(label: Label, message: string, at: Location | undefined, paint: Paint): string[] {
  const place = at ? `${printable(at.file)}:${at.line}:${at.column}` : 'lexc';
  return [`${place}: ${paint(label, label)}: ${printable(message)}`, ...(at ? excerpt(at, label, paint) : [])];
}

/** A diagnostic as the command line prints it: `file:line:column: error: message`, the source line, then notes. */
export function formatDiagnostic(diagnostic: Diagnostic, options: { colour?: boolean } = {}): string {
  const paint: Paint = (label, text) => (options.colour ? `\x1b[${COLOURS[label]}m${text}\x1b[0m` : text);
  const { severity, message, at, related = [], help } = diagnostic;
  return [
    ...block(severity, message, at, paint),
    ...related.flatMap((note) => formatNote(note.message, note.at, paint)),
    ...(help === undefined ? [] : [`  ${paint('help', 'help')}: ${printable(help)}`]),
  ].join('\n');
}

/** A note as it stands below a diagnostic, line by line. */
export function formatNote(message: string, at: Location, paint: Paint = (_, text) => text): string[] {
  return block('note', message, at, paint).map((line) => `  ${line}`);
}
