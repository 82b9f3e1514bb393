import { type Diagnostic, error } from '../diagnostics/diagnostic.js';
import type { Location } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import type { FileSystem } from '../incremental/host.js';
import type { ReadListener, SourceFile, Sources } from '../incremental/sources/source-file.js';
import { toUtf8 } from '../syntax/decode.js';
import { isSearched, isSourceName, isTdl } from './file-names.js';

/** The path of a file or folder, or a text with a name whose ending tells its language. */
export type SourceInput = string | { readonly name: string; readonly text: string };

/** The text that an editor has for a file, which counts instead of what is saved. */
export type Overlay = (path: string) => string | undefined;

export interface ReadHooks {
  readonly beforeRead?: ReadListener;
  readonly overlay?: Overlay;
}

export const MAX_FILE_MEGABYTES = 500;

/** Where a DELPH-IN grammar has ACE's configuration. */
const CONFIGS = ['ace/config.tdl', 'config.tdl'];

/** Finds source files, each once. */
export class SourceFiles implements Sources {
  readonly files: SourceFile[] = [];
  readonly diagnostics: Diagnostic[] = [];
  /** The files and folders that have been met, by their real paths. */
  private readonly visited = new Map<string, SourceFile | undefined>();

  constructor(
    readonly fileSystem: FileSystem,
    readonly inputs: readonly SourceInput[],
    private readonly hooks: ReadHooks = {},
  ) {
    for (const input of inputs) {
      if (typeof input === 'string') this.addPath(input);
      else this.addContent(input.name, undefined, () => Buffer.from(input.text));
    }
  }

  get language(): 'LeX4' | 'TDL' {
    return this.files.some(({ name }) => isTdl(name)) ? 'TDL' : 'LeX4';
  }

  /** As in Prolog, `.lx` may be left out. */
  include(file: string, at: Location): void {
    const { paths } = this.fileSystem;
    const path = paths.isAbsolute(file) ? file : paths.join(paths.dirname(at.file), file);
    if (this.files.some(({ name }) => name === path || name === `${path}.lx`)) return;
    this.hooks.beforeRead?.(`${path}.lx`, 'file');
    this.addPath(this.fileSystem.exists(`${path}.lx`) ? `${path}.lx` : path, at);
  }

  open(path: string, at?: Location): SourceFile | undefined {
    let file: SourceFile | undefined;
    this.hooks.beforeRead?.(path, 'file');
    const unsaved = this.fileSystem.exists(path) ? undefined : this.hooks.overlay?.(path);
    if (unsaved !== undefined) {
      this.addContent(path, undefined, () => Buffer.from(unsaved), at);
      return this.files.at(-1);
    }
    this.attempt(path, at, () => (file = this.addFile(path, at)));
    return file;
  }

  private addPath(path: string, at?: Location): void {
    this.attempt(path, at, () => {
      this.hooks.beforeRead?.(path, 'file');
      if (this.fileSystem.stat(path).kind === 'folder') this.addNamedFolder(path, at);
      else this.addFile(path, at);
    });
  }

  /** A folder that the user has named is a DELPH-IN grammar, or else it has to hold some source. */
  private addNamedFolder(folder: string, at?: Location): void {
    const { fileSystem } = this;
    const config = CONFIGS.map((name) => fileSystem.paths.join(folder, name)).find((each) => fileSystem.exists(each));
    if (config) {
      this.addFile(config, at);
      return;
    }
    if (this.addFolder(folder)) return;
    const names = fileSystem.list(folder);
    // Xerox's finite-state language is also called lexc. Reading such a file gives an error that says so.
    const xeroxFile = names.find((name) => /^[^.].*\.lexc$/.test(name));
    if (xeroxFile) {
      this.addFile(fileSystem.paths.join(folder, xeroxFile), at);
      return;
    }
    const help = names.some(isTdl) ? "for TDL, name the top file or ACE's configuration" : undefined;
    this.diagnostics.push(
      error('no-sources', `the folder ${folder} holds no .lx, .sig, .csv or .tsv file`, at, { help }),
    );
  }

  /** Returns whether it holds any source. */
  private addFolder(folder: string): boolean {
    if (!this.visit(folder)) return true;
    this.hooks.beforeRead?.(folder, 'folder');
    let found = false;
    for (const name of this.fileSystem.list(folder).sort()) {
      if (!isSearched(name)) continue;
      const path = this.fileSystem.paths.join(folder, name);
      this.attempt(path, undefined, () => {
        if (this.fileSystem.isFolder(path)) {
          found = this.addFolder(path) || found;
        } else if (isSourceName(name)) {
          found = true;
          this.addFile(path);
        }
      });
    }
    return found;
  }

  private addFile(path: string, at?: Location): SourceFile | undefined {
    const { kind, size } = this.fileSystem.stat(path);
    if (kind !== 'pipe' && !this.visit(path)) return this.visited.get(this.fileSystem.realPath(path));
    // A link's target may lie in another folder.
    if (kind === 'file') this.hooks.beforeRead?.(this.fileSystem.realPath(path), 'file');
    if (kind !== 'file' && kind !== 'pipe') {
      this.diagnostics.push(error('unreadable', `cannot read ${path}: it is not a file`, at));
    } else if (size > MAX_FILE_MEGABYTES * 2 ** 20) {
      this.diagnostics.push(error('limit', `${path} is larger than the limit of ${MAX_FILE_MEGABYTES} MB`, at));
    } else {
      const text = this.hooks.overlay?.(path);
      this.addContent(
        path,
        kind === 'file' && text === undefined ? size : undefined,
        () => (text === undefined ? this.fileSystem.read(path) : Buffer.from(text)),
        at,
      );
      if (kind === 'file') this.visited.set(this.fileSystem.realPath(path), this.files.at(-1));
      return this.files.at(-1);
    }
    return undefined;
  }

  private addContent(name: string, sizeOnDisk: number | undefined, load: () => Buffer, at?: Location): void {
    const read = (): Buffer => {
      let bytes: Buffer = Buffer.alloc(0);
      this.attempt(name, at, () => {
        const decoded = toUtf8(name, load(), this.fileSystem.isUtf8);
        if (Buffer.isBuffer(decoded)) bytes = decoded;
        else this.diagnostics.push(decoded);
      });
      return bytes;
    };
    this.files.push({ name, sizeOnDisk, read });
  }

  /** Marks a path as visited, and returns whether it was not so before. */
  private visit(path: string): boolean {
    const real = this.fileSystem.realPath(path);
    if (this.visited.has(real)) return false;
    this.visited.set(real, undefined);
    return true;
  }

  private attempt(path: string, at: Location | undefined, read: () => void): void {
    try {
      read();
    } catch (thrown) {
      this.diagnostics.push(readFailure(this.fileSystem, path, thrown, at));
    }
  }
}

/** The diagnostic for an error that the file system has thrown. For a missing file it suggests a name beside it. */
export function readFailure(fileSystem: FileSystem, path: string, thrown: unknown, at?: Location): Diagnostic {
  const { paths } = fileSystem;
  const hint = fileSystem.exists(path)
    ? ''
    : didYouMean(paths.basename(path), namesIn(fileSystem, paths.dirname(path)));
  return error('unreadable', `cannot read ${path}: ${fileSystem.causeOf(thrown)}${hint}`, at);
}

function namesIn(fileSystem: FileSystem, folder: string): string[] {
  try {
    return fileSystem.list(folder);
  } catch {
    return [];
  }
}
