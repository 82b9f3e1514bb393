// Bundles the command line with what it needs at every start. Loading those modules one by one takes longer than a build
// after an edit.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);

/** lmdb finds its native code from its own path, so its bundled copy is told where the installed one is. */
const lmdbInPlace = {
  name: 'lmdb-in-place',
  setup(bundler) {
    const path = require.resolve('lmdb');
    bundler.onResolve({ filter: /^lmdb$/ }, () => ({ path }));
    bundler.onLoad({ filter: /lmdb.dist.index\.cjs$/ }, () => ({
      contents: `const __filename = resolveInstalled('lmdb');${readFileSync(path, 'utf8').replace(
        "require('node-gyp-build-optional-packages')",
        "require('node:module').createRequire(__filename)('node-gyp-build-optional-packages')",
      )}`,
    }));
  },
};

/** The parser shares little code with the other commands, so each of the two bundles leaves out the other's. */
const onlyCommandsOf = (name) => ({
  name: 'only-commands',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/\w+\.js$/ }, ({ path, importer, kind }) => {
      const isCommand = kind === 'dynamic-import' && importer.endsWith('commands.js');
      return isCommand && (path === './parse.js') !== (name === 'parse') ? { path, external: true } : undefined;
    });
  },
});

const options = {
  entryPoints: ['dist/cli/main.js'],
  bundle: true,
  platform: 'node',
  target: 'node20',
  minifyWhitespace: true,
  external: ['yargs'],
  // The store holds bytes, so it needs neither MessagePack's streams nor its native code.
  alias: { msgpackr: 'msgpackr/pack' },
  // A script with a code cache cannot import(); it requires instead.
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'bundleUrl' },
  banner: {
    js: `'use strict';
const bundleUrl = require('node:url').pathToFileURL(__filename).href;
const resolveInstalled = require.resolve;`,
  },
  logLevel: 'error',
};

for (const name of ['lexicon', 'parse']) {
  await build({ ...options, outfile: `dist/bundle/${name}.cjs`, plugins: [lmdbInPlace, onlyCommandsOf(name)] });
}
