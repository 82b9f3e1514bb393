import { readdirSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { type Piece, asBlocks } from '../support/blocks.js';
import { error } from '../text/diagnostic.js';
import { LexcError, causeOf } from './lexc-error.js';

/** Another thread writes each block while this one makes the next. */
async function writeTo(path: string, pieces: Iterable<Piece>, mode?: number): Promise<void> {
  const file = await open(path, 'w');
  let writing = Promise.resolve();
  const write = async (block: Buffer): Promise<void> => {
    for (let done = 0; done < block.length;) done += (await file.write(block, done)).bytesWritten;
  };
  try {
    if (mode !== undefined) await file.chmod(mode);
    for (const block of asBlocks(pieces)) {
      await writing;
      writing = write(block);
    }
  } finally {
    await writing.finally(() => file.close());
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

/** A run that was killed has left its draft behind. */
function removeAbandonedDrafts(folder: string, prefix: string): void {
  for (const name of readdirSync(folder)) {
    const pid = name.startsWith(prefix) ? name.slice(prefix.length) : '';
    if (/^\d+$/.test(pid) && !isRunning(Number(pid))) rmSync(join(folder, name), { force: true });
  }
}

async function replaceFile(path: string, pieces: Iterable<Piece>): Promise<void> {
  const old = statSync(path, { throwIfNoEntry: false });
  // A device or a pipe can only be written to.
  if (old && !old.isFile()) return writeTo(path, pieces);
  const target = old ? realpathSync(path) : path;
  const prefix = `.${basename(target)}.lexc-`;
  removeAbandonedDrafts(dirname(target), prefix);
  const draft = join(dirname(target), prefix + process.pid);
  try {
    await writeTo(draft, pieces, old?.mode);
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Writes a file so that it has either its old content or all of the new, however the process ends. */
export async function writeAtomically(path: string, pieces: Iterable<Piece>): Promise<void> {
  try {
    await replaceFile(path, pieces);
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).errno === undefined) throw thrown;
    throw new LexcError(error('output', `cannot write ${path}: ${causeOf(thrown)}`));
  }
}
