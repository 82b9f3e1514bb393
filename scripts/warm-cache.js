// Runs the common commands once, so that the code caches hold the functions that they need.
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import v8 from 'node:v8';
import { load } from '../bin/load.js';

const [command] = process.argv.slice(2);
const { main, saveCache } = load(command);
if (command === 'parse') {
  // V8 would refuse a cache that was saved under other flags than a new process has.
  v8.setFlagsFromString = () => undefined;
  await main([
    'parse',
    '--grammar',
    'grammars/english.ul',
    '--format',
    'jsonl',
    'Mary tries to see the cat in a garden',
  ]);
  await main(['parse', '--grammar', 'grammars/cross-serial.ul', 'omdat ik Cecilia zag zwemmen']);
} else {
  const folder = mkdtempSync(join(tmpdir(), 'lexc-'));
  const store = ['--store', join(folder, '.lexc')];
  cpSync('lexica/english', folder, { recursive: true });
  await main(['eval', 'a: (b \\ c) & a: ~b', folder]);
  await main(['export', folder, '--expand', ...store]);
  rmSync(join(folder, 'words.lx'));
  await main(['build', folder, ...store]);
  rmSync(folder, { recursive: true });
}
saveCache();
