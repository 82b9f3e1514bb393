// Running lexc, and reading its export while it is written.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const LEXC = process.env.LEXC ?? fileURLToPath(new URL('../../bin/lexc.js', import.meta.url));

/** Each base of the sources, or each of `bases`, with its rows in these classes, as `[base, rows]`. */
export async function* exportedBases(sources, store, classes, bases = []) {
  const selection = [...classes.map((name) => `--class=${name}`), ...bases.map((name) => `--base=${name}`)];
  const options = ['--store', store, '--format', 'jsonl', ...selection];
  const child = spawn(process.execPath, [LEXC, 'export', ...sources, ...options], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(child, 'close');
  let rows = [];
  for await (const line of createInterface({ input: child.stdout })) {
    const row = JSON.parse(line);
    if (rows.length > 0 && rows[0].base !== row.base) {
      yield [rows[0].base, rows];
      rows = [];
    }
    rows.push(row);
  }
  const [status] = await closed;
  if (status !== 0) throw new Error('lexc could not export the lexicon');
  if (rows.length > 0) yield [rows[0].base, rows];
}
