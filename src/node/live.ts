import { setTimeout as sleep } from 'node:timers/promises';
import { type Diagnostic, isError } from '../diagnostics/diagnostic.js';
import type { Lexicon } from '../incremental/lexicon.js';
import type { SourceIndex } from '../incremental/source-index.js';
import { SourceChanged } from '../incremental/sources/file-window.js';
import { type Overlay, SourceFiles, type SourceInput } from '../incremental/sources/source-files.js';
import { MemoryStore } from '../incremental/store/memory-store.js';
import { refusalIn } from '../syntax/fault.js';
import { type BuildOptions, buildIn } from './build.js';
import { compilerId } from './package-info.js';
import { Store } from './store/store.js';
import { SourceWatcher } from './watch.js';

export interface LiveOptions extends BuildOptions {
  readonly inputs: () => readonly SourceInput[];
  readonly overlay?: Overlay;
  /** Hears of each state. One that is not final has only the faults that show without realising anything. */
  readonly onChange: (diagnostics: readonly Diagnostic[], isFinal: boolean) => void;
  readonly onBug: (thrown: unknown) => void;
}

/** A build that takes longer shows what it knows so far. */
const PATIENCE_MS = 50;
/** A half-typed class would have all its bases realised twice: now, and when it is whole again. So that waits. */
const PAUSE_MS = 2000;

/** Builds again whenever its sources change. A newer change ends a build that is under way. The store is only read. */
export class LiveBuild {
  catalogue: SourceIndex | undefined;
  /** Of the last build that was finished, even with errors. */
  lexicon: Lexicon | undefined;
  diagnostics: readonly Diagnostic[] = [];
  readonly watcher = new SourceWatcher();
  private readonly memory = new MemoryStore();
  private running: Promise<void>;
  private control = new AbortController();
  private hasRead: Promise<void> = Promise.resolve();

  constructor(private readonly options: LiveOptions) {
    this.running = this.borrow(options.store);
    this.refresh();
    void this.watcher.forever(() => this.refresh());
  }

  refresh(): void {
    this.control.abort();
    const { signal } = (this.control = new AbortController());
    this.hasRead = new Promise((done) => {
      this.running = this.running
        .then(() => this.build(signal, done))
        .catch(this.options.onBug)
        .finally(done);
    });
  }

  /** Resolves when the sources as they are now have been read or, with `isFinal`, built. */
  async ready(isFinal: boolean): Promise<void> {
    for (let awaited; awaited !== (awaited = isFinal ? this.running : this.hasRead);) await awaited;
  }

  close(): void {
    this.control.abort();
    this.watcher.close();
  }

  private async borrow(folder: string | undefined): Promise<void> {
    if (folder !== undefined)
      await Store.peek(
        folder,
        (manifest, blobs) => manifest.compiler === compilerId() && this.memory.keep(manifest, blobs),
      );
  }

  private async build(signal: AbortSignal, onRead: () => void): Promise<void> {
    const { inputs, overlay, maxDepth, jobs, onChange } = this.options;
    if (signal.aborted) return;
    let timer: NodeJS.Timeout | undefined;
    const whenRead = async (catalogue: SourceIndex): Promise<void> => {
      const errorsIn = (each?: SourceIndex): number => each?.diagnostics.filter(isError).length ?? Infinity;
      this.catalogue = catalogue;
      onRead();
      const isHalfTyped = errorsIn(catalogue) > errorsIn(this.lexicon?.catalogue);
      timer = setTimeout(() => signal.aborted || onChange(catalogue.diagnostics, false), isHalfTyped ? 0 : PATIENCE_MS);
      if (isHalfTyped) await sleep(PAUSE_MS, undefined, { signal });
    };
    try {
      const sources = new SourceFiles(inputs(), this.watcher.beforeRead, overlay);
      const built = await buildIn(this.memory.open(), sources, { maxDepth, jobs, signal, whenRead });
      [this.lexicon, this.diagnostics] = [built.lexicon ?? this.lexicon, built.diagnostics];
    } catch (thrown) {
      if (signal.aborted) return;
      if (thrown instanceof SourceChanged) return this.refresh();
      const refusal = refusalIn(thrown);
      if (!refusal) throw thrown;
      this.diagnostics = [refusal];
    } finally {
      clearTimeout(timer);
    }
    if (!signal.aborted) onChange(this.diagnostics, true);
  }
}
