// Runs the common commands once, so that the code cache holds the functions that they need.
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { load } from '../bin/load.js';

const { main, saveCache } = load();
const folder = mkdtempSync(join(tmpdir(), 'lexc-'));
const store = ['--store', join(folder, '.lexc')];
cpSync('lexica/english', folder, { recursive: true });
await main(['eval', 'a: (b \\ c) & a: ~b', folder]);
await main(['export', folder, '--expand', ...store]);
rmSync(join(folder, 'words.lx'));
await main(['build', folder, ...store]);
for (const format of ['text', 'jsonl']) await main(['parse', '--grammar', 'grammars/english.ul', '--format', format, 'every cat tries to sleep']);
await main(['parse', '--grammar', 'grammars/cross-serial.ul', 'omdat ik Cecilia zag zwemmen']);
rmSync(folder, { recursive: true });
saveCache();
