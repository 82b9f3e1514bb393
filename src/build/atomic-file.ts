import { readdirSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { error } from '../text/diagnostic.js';
import { LexcError, causeOf } from './lexc-error.js';

const BLOCK_BYTES = 2 ** 20;

/** The pieces as UTF-8, in blocks. Two buffers take turns, so a block stays valid while the next one is filled. */
function* blocksOf(pieces: Iterable<string | Buffer>): Generator<Buffer> {
  let [block, spare] = [Buffer.allocUnsafe(BLOCK_BYTES), Buffer.allocUnsafe(BLOCK_BYTES)];
  let used = 0;
  for (const piece of pieces) {
    const most = 3 * piece.length;
    if (used + most > BLOCK_BYTES || typeof piece !== 'string') {
      yield block.subarray(0, used);
      [block, spare, used] = [spare, block, 0];
    }
    if (most > BLOCK_BYTES || typeof piece !== 'string') yield Buffer.from(piece);
    else used += block.write(piece, used);
  }
  yield block.subarray(0, used);
}

/** Another thread writes each block while this one makes the next. */
async function writeTo(path: string, pieces: Iterable<string | Buffer>, mode?: number): Promise<void> {
  const file = await open(path, 'w');
  let writing = Promise.resolve();
  const write = async (block: Buffer): Promise<void> => {
    for (let done = 0; done < block.length;) done += (await file.write(block, done)).bytesWritten;
  };
  try {
    if (mode !== undefined) await file.chmod(mode);
    for (const block of blocksOf(pieces)) {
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

async function replaceFile(path: string, pieces: Iterable<string | Buffer>): Promise<void> {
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
export async function writeAtomically(path: string, pieces: Iterable<string | Buffer>): Promise<void> {
  try {
    await replaceFile(path, pieces);
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).errno === undefined) throw thrown;
    throw new LexcError(error('output', `cannot write ${path}: ${causeOf(thrown)}`));
  }
}
