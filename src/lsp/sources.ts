import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { isTable, isTdl } from '../languages/file-names.js';
import { findSources, isSourcePath } from '../node/sources.js';
import { reachable } from '../support/digraph.js';
import { holdsPrinciples } from '../xdg/syntax/parse.js';

// Which files an open one is checked with, where nobody has said so.

type Read = (path: string) => string;

/** A file that only names others is no larger. */
const LARGEST_TOP_FILE = 2 ** 16;
/** Of the folders above a file outside the editor's own. */
const MOST_STEPS_UP = 2;

export const isWithin = (path: string, folder: string): boolean => !relative(folder, path).startsWith('..');

function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .sort()
      .map((name) => join(folder, name))
      .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
  } catch {
    return [];
  }
}

/** The nearest first. */
function foldersAbove(path: string, root: string | undefined): string[] {
  const folders = [...reachable([dirname(path)], (folder) => (folder === root ? [] : [dirname(folder)]))];
  return root === undefined ? folders.slice(0, 1 + MOST_STEPS_UP) : folders;
}

/**
 * The highest folder above the file that holds a source itself, so that lexica which lie side by side stay apart. If no
 * class is defined in that, the nearest above it that has one. Outside the editor's folder, only the files beside it.
 */
export function lexiconFor(path: string, root: string | undefined, read: Read): string[] {
  if (!isSourcePath(path)) return [path];
  if (root === undefined)
    return [
      ...new Set([...filesIn(dirname(path)).filter((each) => isSourcePath(each) && !isTable(each)), path]),
    ].sort();
  const folders = foldersAbove(path, root);
  const highest = Math.max(
    0,
    folders.findLastIndex((folder) => filesIn(folder).some(isSourcePath)),
  );
  const hasClass = (folder: string): boolean =>
    findSources([folder]).files.some(({ name }) => !isTable(name) && /^\s*class\s/m.test(read(name)));
  return [folders.slice(highest).find(hasClass) ?? root];
}

/** The files that one names, at any remove. `mark` matches what stands before a name. */
function includedBy(top: string, mark: RegExp, read: Read): Set<string> {
  const pattern = new RegExp(`^[^;%\\n]*?${mark.source}\\s*"([^"\\n]+)"`, 'gim');
  return reachable([top], (file) =>
    (statSync(file, { throwIfNoEntry: false })?.size ?? 0) > LARGEST_TOP_FILE && isTdl(file)
      ? []
      : Array.from(read(file).matchAll(pattern), ([, name]) => resolve(dirname(file), name!)).map((each) =>
          existsSync(`${each}.tdl`) ? `${each}.tdl` : each,
        ),
  );
}

/** ACE's configuration or else a top file, above the file, that leads to it. `isOrphan` is set if there are only others. */
export function tdlGrammarFor(path: string, root: string | undefined, read: Read): { top: string; isOrphan: boolean } {
  const near = foldersAbove(path, root).flatMap((folder) =>
    [...filesIn(join(folder, 'ace')), ...filesIn(folder)].filter(isTdl),
  );
  const isConfig = (file: string): boolean => /config[^/\\]*$/.test(file);
  const configs = near
    .filter(isConfig)
    .sort((a, b) => Number(!a.endsWith('config.tdl')) - Number(!b.endsWith('config.tdl')));
  const leadsHere = (file: string): boolean => includedBy(file, /(?::include|grammar-top\s*:=)/, read).has(path);
  const top = configs.find(leadsHere) ?? near.find((file) => file !== path && leadsHere(file));
  return { top: top ?? path, isOrphan: top === undefined && configs.length > 0 };
}

/** A part of an XDG grammar is checked through the file beside it that includes it. */
export function xdgGrammarFor(path: string, read: Read): string {
  const others = holdsPrinciples(read(path))
    ? []
    : filesIn(dirname(path)).filter((each) => each !== path && each.endsWith('.ul'));
  return others.find((other) => includedBy(other, /\\input/, read).has(path)) ?? path;
}
