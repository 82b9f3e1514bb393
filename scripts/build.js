// Builds dist/: the library, compiled by tsc, and the command line, bundled so that it starts quickly.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const require = createRequire(import.meta.url);
const run = (script, ...args) => execFileSync(process.execPath, [script, ...args], { stdio: 'inherit' });

const sources = readdirSync('src', { recursive: true })
  .filter((name) => /(?<!\.ne)\.ts$|\.ne$/.test(name))
  .map((name) => join('src', name))
  .sort();

try {
  rmSync('dist', { recursive: true, force: true });
  for (const grammar of sources.filter((path) => path.endsWith('.ne'))) {
    run(require.resolve('nearley/bin/nearleyc.js'), grammar, '--out', `${grammar}.ts`);
  }
  run(require.resolve('typescript/bin/tsc'));
} catch {
  // The tool has said what is wrong.
  process.exit(1);
}

const digest = sources.reduce((hash, path) => hash.update(readFileSync(path)), createHash('sha1'));
writeFileSync('dist/source-digest', digest.digest('hex'));

run('scripts/bundle.js');
