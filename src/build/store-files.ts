import { readFileSync, rmSync, rmdirSync, statSync, writeFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';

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

  private state(): string | undefined {
    const stats = statSync(this.data, { bigint: true, throwIfNoEntry: false });
    return stats && `${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}\n`;
  }

  /** Whether there is a data file that something may have changed since it was sealed. */
  isSuspect(): boolean {
    const state = this.state();
    return state !== undefined && !(existsSync(this.sealFile) && readFileSync(this.sealFile, 'latin1') === state);
  }

  seal(): void {
    writeFileSync(this.sealFile, this.state() ?? '');
  }

  /** Returns whether there was anything to remove. */
  remove(): boolean {
    const present = [this.sealFile, this.lock, this.data].filter((file) => existsSync(file));
    for (const file of present) rmSync(file, { force: true });
    return present.length > 0;
  }

  /** Also removes the folder, unless it holds anything else. */
  removeWithFolder(): boolean {
    if (!this.remove()) return false;
    try {
      rmdirSync(this.folder);
    } catch {
      // It is in use for other things.
    }
    return true;
  }
}
