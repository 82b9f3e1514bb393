import { resolve } from 'node:path';
import type * as Lsp from 'vscode-languageserver';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Overlay } from '../languages/source-files.js';
import { append, distinctBy } from '../support/collections.js';
import { toLsp } from './places.js';

/** An editor slows down with more. */
const MOST_IN_A_FILE = 500;

/** Sends the diagnostics of all projects, file by file, and takes back those that are gone. */
export class Publisher {
  private readonly known = new Map<string, Map<string, Diagnostic[]>>();

  constructor(
    private readonly overlay: Overlay,
    private readonly send: (path: string, diagnostics: Lsp.Diagnostic[]) => void,
  ) {}

  /** Until a build is final, what it last said of the files that are not open stays. */
  readonly publish = (
    project: string,
    diagnostics: readonly Diagnostic[],
    isFinal: boolean,
    open: readonly string[],
  ): void => {
    const before = this.known.get(project) ?? new Map<string, Diagnostic[]>();
    const found = new Map(open.map((path) => [path, new Array<Diagnostic>()]));
    for (const each of diagnostics)
      for (const path of each.at ? [resolve(each.at.file)] : open) append(found, path, each);
    this.known.set(project, isFinal ? found : new Map([...before, ...found]));
    for (const path of new Set([...found.keys(), ...(isFinal ? before.keys() : [])])) {
      const all = distinctBy(
        [...this.known.values()].flatMap((files) => files.get(path) ?? []),
        ({ at, message }) => `${at?.line} ${at?.column} ${message}`,
      );
      this.send(
        path,
        all.slice(0, MOST_IN_A_FILE).map((each) => toLsp(each, this.overlay)),
      );
    }
  };
}
