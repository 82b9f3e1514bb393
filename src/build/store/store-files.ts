import {
  closeSync,
  existsSync,
  fdatasync,
  linkSync,
  mkdirSync,
  openSync,
  readFileSync,
  readdirSync,
  rmSync,
  rmdirSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';

/** Of the files that hold the indexes of corpora. */
export const INDEX_ENDING = '.lexc-index';

const LOCK_BYTES = 16_384;

/** The files that lexc makes in a store's folder. It touches no others. */
export class StoreFiles {
  readonly data: string;
  private readonly lock: string;
  /** Says what the data file looked like when lexc last left it. */
  private readonly sealFile: string;

  constructor(readonly folder: string) {
    this.data = join(folder, 'lexc.mdb');
    this.lock = `${this.data}-lock`;
    this.sealFile = join(folder, 'lexc.seal');
  }

  /** LMDB maps its lock file into memory, where a full disk would crash it. So the file gets its space first. */
  prepare(): void {
    mkdirSync(this.folder, { recursive: true });
    if (existsSync(this.lock)) return;
    const draft = `${this.lock}.${process.pid}`;
    try {
      writeFileSync(draft, Buffer.alloc(LOCK_BYTES));
      linkSync(draft, this.lock);
    } catch (thrown) {
      // Another build was quicker, or the file system has no links: LMDB gets along with both.
      if ((thrown as NodeJS.ErrnoException).syscall !== 'link') throw thrown;
    } finally {
      rmSync(draft, { force: true });
    }
  }

  private state(): string | undefined {
    const stats = statSync(this.data, { bigint: true, throwIfNoEntry: false });
    return stats && `${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}\n`;
  }

  /** Whether there is a data file that something may have changed since it was sealed. */
  isSuspect(): boolean {
    const state = this.state();
    return state !== undefined && !(existsSync(this.sealFile) && readFileSync(this.sealFile, 'latin1') === state);
  }

  /** Flushes the data file in the background, and then vouches for it. If that fails, the next build checks the file. */
  seal(): Promise<void> {
    const [state = '', file] = [this.state(), openSync(this.data, 'r+')];
    return new Promise((done) =>
      fdatasync(file, (failure) => {
        try {
          closeSync(file);
          if (!failure && state === this.state()) writeFileSync(this.sealFile, state);
        } catch {
          // The disk is full, or the store has been removed meanwhile.
        }
        done();
      }),
    );
  }

  /** Returns whether there was anything to remove. */
  remove(): boolean {
    const present = [this.sealFile, this.lock, this.data].filter((file) => existsSync(file));
    for (const file of present) rmSync(file, { force: true });
    return present.length > 0;
  }

  /** Also removes the indexes of corpora, and the folder unless it holds anything else. */
  removeWithFolder(): boolean {
    const indexes = existsSync(this.folder)
      ? readdirSync(this.folder).filter((name) => name.endsWith(INDEX_ENDING))
      : [];
    for (const name of indexes) rmSync(join(this.folder, name), { force: true });
    if (!this.remove() && indexes.length === 0) return false;
    try {
      rmdirSync(this.folder);
    } catch {
      // It is in use for other things.
    }
    return true;
  }
}
