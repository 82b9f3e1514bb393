import { fstatSync, writeSync } from 'node:fs';
import { type Diagnostic, counted, error, isError } from '../diagnostics/diagnostic.js';
import { formatDiagnostic } from '../diagnostics/format-diagnostic.js';
import type { Progress } from '../incremental/progress.js';
import type { Piece } from '../support/blocks.js';
import { slices } from '../support/collections.js';

/** More would scroll the first ones, which matter most, out of a terminal. A file or a pipe gets all. */
const SHOWN_ON_TERMINAL = 50;

/** Node takes a while to set up a stream, which most runs can do without. */
const mayBeTerminal = (descriptor: number): boolean => fstatSync(descriptor).isCharacterDevice();

const isInteractive = (): boolean => mayBeTerminal(2) && process.stderr.isTTY && process.env.TERM !== 'dumb';

export function report(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length === 0) return;
  // With nobody left to read them, the exit status still tells.
  if (process.stderr.listenerCount('error') === 0) process.stderr.on('error', () => undefined);
  const colour = isInteractive() && !process.env.NO_COLOR;
  const errorsFirst = [...diagnostics.filter(isError), ...diagnostics.filter((each) => !isError(each))];
  const hidden = new Set(process.stderr.isTTY ? errorsFirst.slice(SHOWN_ON_TERMINAL) : []);
  for (const some of slices(
    diagnostics.filter((each) => !hidden.has(each)),
    200,
  )) {
    process.stderr.write(some.map((each) => `${formatDiagnostic(each, { colour })}\n`).join(''));
  }
  if (hidden.size > 0)
    process.stderr.write(`… and ${counted(hidden.size, 'more message')}; to see all, add 2>&1 | less\n`);
}

export function reportBug(thrown: unknown): void {
  const help = process.env.LEXC_DEBUG ? undefined : 'please report it; LEXC_DEBUG=1 shows where';
  report([error<never>('internal', `lexc has met a bug of its own: ${String(thrown)}`, undefined, { help })]);
  if (!help) process.stderr.write(`${(thrown as Error).stack}\n`);
}

function stopWriting({ code, message }: NodeJS.ErrnoException): never {
  // A reader that has seen enough, such as `head`, is no error.
  if (code !== 'EPIPE') report([error('output', `cannot write the output: ${message}`)]);
  process.exit(code === 'EPIPE' ? 0 : 1);
}

let needsStream: boolean | undefined;

/** Returns what could not be written without waiting. */
function writeAtOnce(piece: Piece): Uint8Array | undefined {
  const bytes = typeof piece === 'string' ? Buffer.from(piece) : piece;
  let done = 0;
  try {
    while (done < bytes.length) done += writeSync(1, bytes, done);
    return undefined;
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code !== 'EAGAIN') stopWriting(thrown as NodeJS.ErrnoException);
    needsStream = true;
    return bytes.subarray(done);
  }
}

/** Writes to standard output no faster than it is read. */
export async function print(pieces: Iterable<Piece>): Promise<void> {
  needsStream ??= mayBeTerminal(1);
  for (const piece of pieces) {
    const rest = needsStream ? piece : writeAtOnce(piece);
    if (rest === undefined) continue;
    if (process.stdout.listenerCount('error') === 0) process.stdout.on('error', stopWriting);
    await new Promise((resolve) => process.stdout.write(rest, resolve));
  }
}

const BAR_WIDTH = 24;
const FIRST_DRAW_MS = 150;
const REDRAW_MS = 60;

/** Runs a task with a progress bar, if there is a terminal and the task takes long enough to need one. */
export async function withProgress<T>(task: (progress?: Progress) => Promise<T>): Promise<T> {
  if (!isInteractive()) return task();
  let due = performance.now() + FIRST_DRAW_MS;
  let line = '';
  try {
    return await task((name, done, total) => {
      if (performance.now() < due) return;
      due = performance.now() + REDRAW_MS;
      const bar = '█'.repeat(Math.round((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '░');
      line = `${bar} ${String(Math.floor((100 * done) / total)).padStart(3)}% ${name}`;
      process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    });
  } finally {
    if (line) process.stderr.write('\r\x1b[K');
  }
}
