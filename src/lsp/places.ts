import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Lsp from 'vscode-languageserver';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { type Location, characterCount } from '../diagnostics/source.js';
import type { Overlay } from '../languages/source-files.js';

export const uriOf = (path: string): string => pathToFileURL(resolve(path)).href;

/** lexc counts composed characters; the protocol counts the UTF-16 units of the line as it stands. */
export function rangeOf({ file, line, column, length, sourceLine }: Location, overlay: Overlay): Lsp.Range {
  const isPlain = /^[\0-\x7f]*$/.test(sourceLine);
  const text = isPlain ? sourceLine : (overlay(file)?.split(/\r\n?|\n/, line)[line - 1] ?? sourceLine);
  const at = (characters: number): Lsp.Position => {
    let units = characters;
    while (!isPlain && units < text.length && characterCount(text.slice(0, units + 1).normalize('NFC')) <= characters)
      units++;
    return { line: line - 1, character: units };
  };
  return { start: at(column - 1), end: at(column - 1 + length) };
}

const START = { line: 0, character: 0 };
const [ERROR, WARNING] = [1, 2] as const;

export function toLsp(
  { severity, code, message, at, related = [], help }: Diagnostic,
  overlay: Overlay,
): Lsp.Diagnostic {
  return {
    range: at ? rangeOf(at, overlay) : { start: START, end: START },
    severity: severity === 'error' ? ERROR : WARNING,
    code,
    source: 'lexc',
    message: help === undefined ? message : `${message}\nhelp: ${help}`,
    relatedInformation: related.map((note) => ({
      message: note.message,
      location: { uri: uriOf(note.at.file), range: rangeOf(note.at, overlay) },
    })),
  };
}
