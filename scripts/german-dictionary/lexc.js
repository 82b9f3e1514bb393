// Running lexc, and reading its export while it is written.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

/** @import { ExportedBase, ExportedRow } from './types.js' */

const LEXC = process.env.LEXC ?? fileURLToPath(new URL('../../bin/lexc.js', import.meta.url));

/**
 * Each base of the sources, or each of `bases`, with its rows in these classes.
 * @param {string[]} sources
 * @param {string} store
 * @param {string[]} classes
 * @param {string[]} bases
 * @returns {AsyncGenerator<ExportedBase>}
 */
export async function* exportedBases(sources, store, classes, bases = []) {
  const selection = [...classes.map((name) => `--class=${name}`), ...bases.map((name) => `--base=${name}`)];
  const options = ['--store', store, '--format', 'jsonl', ...selection];
  const child = spawn(process.execPath, [LEXC, 'export', ...sources, ...options], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(child, 'close');
  /** @type {ExportedBase | undefined} */
  let current;
  for await (const line of createInterface({ input: child.stdout })) {
    /** @type {ExportedRow} */
    const row = JSON.parse(line);
    if (current?.base !== row.base) {
      if (current) yield current;
      current = { base: row.base, rows: [] };
    }
    current.rows.push(row);
  }
  await closed;
  if (child.exitCode !== 0) throw new Error('lexc could not export the lexicon');
  if (current) yield current;
}
