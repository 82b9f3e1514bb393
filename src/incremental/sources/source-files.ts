import { existsSync, readFileSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, extname, isAbsolute, join, relative, sep } from 'node:path';
import { type Diagnostic, error } from '../../diagnostics/diagnostic.js';
import { type Location, type Source, sourceOf } from '../../diagnostics/source.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { causeOf } from '../../node/system-error.js';
import { toUtf8 } from '../../syntax/decode.js';

/** The path of a file or folder, or a text with a name whose ending tells its language. */
export type SourceInput = string | { readonly name: string; readonly text: string };

export interface SourceFile {
  readonly name: string;
  /** Only of a regular file, of which any part can be read again. */
  readonly sizeOnDisk?: number;
  /** All of it as UTF-8. If it cannot be read, it is empty and its list has a diagnostic. */
  read(): Buffer;
}

/** Hears of each file and folder, also of a missing one, before it is looked at. */
export type ReadListener = (path: string, kind: 'file' | 'folder') => void;

/** The text that an editor has for a file, which counts instead of what is saved. */
export type Overlay = (path: string) => string | undefined;

export const MAX_FILE_MEGABYTES = 500;

export const isSignature = (name: string): boolean => extname(name).toLowerCase() === '.sig';

export const isTable = (name: string): boolean => /\.[ct]sv$/i.test(name);

export const isTdl = (name: string): boolean => /\.tdl$/i.test(name);

/** Where a DELPH-IN grammar has ACE's configuration. */
const CONFIGS = ['ace/config.tdl', 'config.tdl'];

/** Office programs mark an open file with another one that starts with `~$`. */
export const isSourceName = (name: string): boolean => /^(?!~\$)[^.].*\.(?:lx|sig|csv|tsv)$/i.test(basename(name));

export const isSearched = (name: string): boolean => !name.startsWith('.') && name !== 'node_modules';

/** Finds source files, each once. */
export class SourceFiles {
  readonly files: SourceFile[] = [];
  readonly diagnostics: Diagnostic[] = [];
  private readonly visited = new Map<string, SourceFile | undefined>();

  constructor(
    readonly inputs: readonly SourceInput[],
    private readonly beforeRead?: ReadListener,
    private readonly overlay?: Overlay,
  ) {
    for (const input of inputs) {
      if (typeof input === 'string') this.addPath(input);
      else this.addContent(input.name, undefined, () => Buffer.from(input.text));
    }
  }

  get language(): 'LeX4' | 'TDL' {
    return this.files.some(({ name }) => isTdl(name)) ? 'TDL' : 'LeX4';
  }

  /** A file that a directive names, relative to the file that holds the directive. As in Prolog, `.lx` may be left out. */
  include(file: string, at: Location): void {
    const path = isAbsolute(file) ? file : join(dirname(at.file), file);
    if (this.files.some(({ name }) => name === path || name === `${path}.lx`)) return;
    this.beforeRead?.(`${path}.lx`, 'file');
    this.addPath(existsSync(`${path}.lx`) ? `${path}.lx` : path, at);
  }

  /** One file, which is added unless it is known. Undefined if it cannot be read. */
  open(path: string, at?: Location): SourceFile | undefined {
    let file: SourceFile | undefined;
    this.beforeRead?.(path, 'file');
    const unsaved = existsSync(path) ? undefined : this.overlay?.(path);
    if (unsaved !== undefined) {
      this.addContent(path, undefined, () => Buffer.from(unsaved), at);
      return this.files.at(-1);
    }
    this.attempt(path, at, () => (file = this.addFile(path, at)));
    return file;
  }

  private addPath(path: string, at?: Location): void {
    this.attempt(path, at, () => {
      this.beforeRead?.(path, 'file');
      if (!statSync(path).isDirectory()) return void this.addFile(path, at);
      const config = CONFIGS.map((name) => join(path, name)).find((each) => existsSync(each));
      if (config) return void this.addFile(config, at);
      if (this.addFolder(path)) return;
      const names = readdirSync(path);
      // Reading one tells a visitor from the finite-state world that this is another lexc.
      const stranger = names.find((name) => /^[^.].*\.lexc$/.test(name));
      const help = names.some(isTdl) ? "for TDL, name the top file or ACE's configuration" : undefined;
      if (stranger) this.addFile(join(path, stranger), at);
      else
        this.diagnostics.push(
          error('no-sources', `the folder ${path} holds no .lx, .sig, .csv or .tsv file`, at, { help }),
        );
    });
  }

  /** Returns whether it holds any source. */
  private addFolder(folder: string): boolean {
    if (!this.isNew(folder)) return true;
    this.beforeRead?.(folder, 'folder');
    let found = false;
    for (const name of readdirSync(folder).sort()) {
      if (!isSearched(name)) continue;
      const path = join(folder, name);
      this.attempt(path, undefined, () => {
        if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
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
    const stats = statSync(path);
    if (!stats.isFIFO() && !this.isNew(path)) return this.visited.get(realpathSync.native(path));
    // A link's target may lie in another folder.
    if (stats.isFile()) this.beforeRead?.(realpathSync.native(path), 'file');
    if (!stats.isFile() && !stats.isFIFO()) {
      this.diagnostics.push(error('unreadable', `cannot read ${path}: it is not a file`, at));
    } else if (stats.size > MAX_FILE_MEGABYTES * 2 ** 20) {
      this.diagnostics.push(error('limit', `${path} is larger than the limit of ${MAX_FILE_MEGABYTES} MB`, at));
    } else {
      const text = this.overlay?.(path);
      this.addContent(
        path,
        stats.isFile() && text === undefined ? stats.size : undefined,
        () => (text === undefined ? readFileSync(path) : Buffer.from(text)),
        at,
      );
      if (stats.isFile()) this.visited.set(realpathSync.native(path), this.files.at(-1));
      return this.files.at(-1);
    }
    return undefined;
  }

  private addContent(name: string, sizeOnDisk: number | undefined, load: () => Buffer, at?: Location): void {
    const read = (): Buffer => {
      let bytes: Buffer = Buffer.alloc(0);
      this.attempt(name, at, () => {
        const decoded = toUtf8(name, load());
        if (Buffer.isBuffer(decoded)) bytes = decoded;
        else this.diagnostics.push(decoded);
      });
      return bytes;
    };
    this.files.push({ name, sizeOnDisk, read });
  }

  private isNew(path: string): boolean {
    const real = realpathSync.native(path);
    return !this.visited.has(real) && this.visited.set(real, undefined).has(real);
  }

  private attempt(path: string, at: Location | undefined, read: () => void): void {
    try {
      read();
    } catch (thrown) {
      this.diagnostics.push(unreadable(path, thrown, at));
    }
  }
}

/** A path with its links followed, as far as it exists. */
export const realPath = (path: string): string =>
  existsSync(path) ? realpathSync.native(path) : join(realPath(dirname(path)), basename(path));

/** Whether a file is one of the inputs, or one that a search of their folders would find. */
export function wouldBeRead(path: string, inputs: readonly string[]): boolean {
  if (existsSync(path) && !statSync(path).isFile()) return false;
  return inputs.some((input) => {
    const steps = relative(realPath(input), realPath(path));
    return steps === '' || (isSourceName(path) && !isAbsolute(steps) && steps.split(sep).every(isSearched));
  });
}

export interface Reading {
  readonly beforeRead?: ReadListener;
  readonly overlay?: Overlay;
}

/** The text of one file. Why there is none is added to `diagnostics`. */
export function readSource(
  path: string,
  diagnostics: Diagnostic[],
  at?: Location,
  { beforeRead, overlay }: Reading = {},
): Source | undefined {
  const list = new SourceFiles([], beforeRead, overlay);
  const text = list.open(path, at)?.read().toString();
  diagnostics.push(...list.diagnostics);
  return list.diagnostics.length === 0 ? sourceOf(path, text!) : undefined;
}

export function unreadable(path: string, thrown: unknown, at?: Location): Diagnostic {
  const hint = existsSync(path) ? '' : didYouMean(basename(path), namesIn(dirname(path)));
  return error('unreadable', `cannot read ${path}: ${causeOf(thrown)}${hint}`, at);
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
