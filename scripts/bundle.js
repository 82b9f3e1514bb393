// Bundles the command line with what it needs at every start. Loading those modules one by one takes longer than a build
// after an edit.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { OWN_BUNDLES } from '../bin/load.js';
import { addons } from './bundle-addons.js';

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
  // Names stay, for the stack that LEXC_DEBUG shows.
  minifyWhitespace: true,
  minifySyntax: true,
  external: ['yargs', 'vscode-languageserver', 'vscode-languageserver-textdocument'],
  // A script with a code cache cannot import(); it requires instead.
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'bundleUrl' },
  banner: {
    js: `(function (module, require, __filename, __dirname) {'use strict';
const bundleUrl = require('node:url').pathToFileURL(__filename).href;
const requireInstalled = require;`,
  },
  footer: { js: '})' },
  logLevel: 'error',
};

for (const name of [...OWN_BUNDLES, 'all']) {
  const outfile = `dist/bundle/${name}.cjs`;
  await build({ ...options, outfile, plugins: [addons, onlyCommand(name)] });
  // ASCII is the quickest to read, and esbuild leaves other characters in regular expressions.
  const escape = (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(outfile, readFileSync(outfile, 'utf8').replace(/[\x80-\uffff]/g, escape));
  execFileSync(process.execPath, ['scripts/warm-cache.js', name], { stdio: ['ignore', 'ignore', 'inherit'] });
}
