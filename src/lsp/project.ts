import { existsSync } from 'node:fs';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { BuildOptions } from '../incremental/build.js';
import type { Overlay, SourceInput } from '../languages/source-files.js';
import { LiveBuild } from '../node/live.js';
import { SourceWatcher } from '../node/watch.js';
import { checkPrinciples, libraryFiles, loadGrammar } from '../node/xdg/grammar-files.js';

/** Files that are checked together. */
export interface Project {
  readonly live?: LiveBuild;
  /** Once the sources have been read. */
  files(): Promise<readonly string[]>;
  reads(path: string): boolean;
  refresh(): void;
  close(): void;
}

export interface ProjectContext {
  readonly overlay: Overlay;
  /** The open files that belong to the project. */
  readonly openFiles: () => readonly string[];
  readonly onChange: (diagnostics: readonly Diagnostic[], isFinal: boolean) => void;
  readonly onBug: (thrown: unknown) => void;
}

export function lexiconProject(sources: readonly string[], options: BuildOptions, host: ProjectContext): Project {
  const inputs = (): SourceInput[] => {
    const unsaved = host.openFiles().filter((path) => !existsSync(path));
    return [
      ...sources.filter((path) => !unsaved.includes(path)),
      ...unsaved.map((name) => ({ name, text: host.overlay(name)! })),
    ];
  };
  const live = new LiveBuild({ ...options, ...host, inputs });
  return {
    live,
    files: () => live.ready(false).then(() => live.index?.sourceNames ?? []),
    reads: (path) => live.index?.sourceNames.includes(path) ?? false,
    refresh: () => live.refresh(),
    close: () => live.close(),
  };
}

/** An XDG grammar with what it includes, or a file of principles. */
export function grammarProject(path: string, isGrammar: boolean, host: ProjectContext): Project {
  const [watcher, files] = [new SourceWatcher(), new Set<string>()];
  const beforeRead = (file: string): void => {
    files.add(file);
    watcher.beforeRead(file, 'file');
  };
  const reading = { beforeRead, overlay: host.overlay };
  let pending: Promise<void> | undefined;
  const check = (): void => {
    pending = undefined;
    files.clear();
    host.onChange(
      isGrammar ? loadGrammar({ grammar: path, ...reading }).diagnostics : checkPrinciples(path, reading),
      true,
    );
  };
  const refresh = (): void =>
    void (pending ??= new Promise((resolve) => setImmediate(resolve)).then(check).catch(host.onBug));
  refresh();
  void watcher.forever(refresh);
  return {
    files: async () => (await pending, [...new Set([...files, ...libraryFiles()])]),
    reads: (file) => files.has(file),
    refresh,
    close: () => watcher.close(),
  };
}
