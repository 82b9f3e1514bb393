// Bundles the command line with what it needs at every start. Loading those modules one by one takes longer than a build
// after an edit.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { OWN_BUNDLES } from '../bin/load.js';

const require = createRequire(import.meta.url);

/** lmdb's own search for its native code takes a tenth of a small build, so the usual file is tried first. */
const nativeLoader = (installed) => (folder) => {
  try {
    return installed(`@lmdb/lmdb-${process.platform}-${process.arch}/node.abi${process.versions.modules}.glibc.node`);
  } catch {
    return installed('node-gyp-build-optional-packages')(folder);
  }
};

/** lmdb finds its native code from its own path, so its bundled copy is told where the installed one is. */
const lmdbInPlace = {
  name: 'lmdb-in-place',
  setup(bundler) {
    const path = require.resolve('lmdb');
    bundler.onResolve({ filter: /^lmdb$/ }, () => ({ path }));
    bundler.onLoad({ filter: /lmdb.dist.index\.cjs$/ }, () => ({
      contents: `const __filename = resolveInstalled('lmdb');${readFileSync(path, 'utf8').replace(
        "require('node-gyp-build-optional-packages')",
        () => `(${nativeLoader})(require('node:module').createRequire(__filename))`,
      )}`,
    }));
  },
};

/** Leaves out the code of all other commands. */
const onlyCommand = (name) => ({
  name: 'only-command',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/\w+\.js$/ }, ({ path, importer, kind }) => {
      const isCommand = kind === 'dynamic-import' && importer.endsWith('commands.js');
      return isCommand && name !== 'all' && path !== `./${name}.js` ? { path, external: true } : undefined;
    });
  },
});

const options = {
  entryPoints: ['dist/cli/main.js'],
  bundle: true,
  platform: 'node',
  target: 'node20',
  minifyWhitespace: true,
  external: ['yargs', 'vscode-languageserver', 'vscode-languageserver-textdocument'],
  // The store holds bytes, so it needs neither MessagePack's streams nor its native code.
  alias: { msgpackr: 'msgpackr/pack' },
  // A script with a code cache cannot import(); it requires instead.
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'bundleUrl' },
  banner: {
    js: `(function (module, require, __filename, __dirname) {'use strict';
const bundleUrl = require('node:url').pathToFileURL(__filename).href;
const resolveInstalled = require.resolve;`,
  },
  footer: { js: '})' },
  logLevel: 'error',
};

for (const name of [...OWN_BUNDLES, 'all']) {
  const outfile = `dist/bundle/${name}.cjs`;
  await build({ ...options, outfile, plugins: [lmdbInPlace, onlyCommand(name)] });
  // ASCII is the quickest to read, and esbuild leaves other characters in regular expressions.
  const escape = (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(outfile, readFileSync(outfile, 'utf8').replace(/[\x80-\uffff]/g, escape));
  execFileSync(process.execPath, ['scripts/warm-cache.js', name], { stdio: ['ignore', 'ignore', 'inherit'] });
}
