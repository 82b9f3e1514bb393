import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Location } from '../../diagnostics/source.js';
import type { FileSystem } from '../host.js';

export interface SourceFile {
  readonly name: string;
  /** Set only for a regular file, of which any part can be read again. */
  readonly sizeOnDisk?: number;
  /** All of it as UTF-8. If it cannot be read, it is empty and its `Sources` get a diagnostic. */
  read(): Buffer;
}

/** The source files of a build. The list grows as directives name further files. */
export interface Sources {
  readonly fileSystem: FileSystem;
  readonly files: readonly SourceFile[];
  /** Why files could not be found or read. */
  readonly diagnostics: Diagnostic[];
  /** Adds a file or folder that the directive at `at` names, relative to the file that holds the directive. */
  include(file: string, at: Location): void;
  /** One file, which is added unless it is known. Undefined if it cannot be read. */
  open(path: string, at?: Location): SourceFile | undefined;
}

/** Hears of each file and folder, also of a missing one, before it is looked at. */
export type ReadListener = (path: string, kind: 'file' | 'folder') => void;
