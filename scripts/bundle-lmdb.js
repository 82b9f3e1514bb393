// An esbuild plugin that bundles lmdb without what makes it slow to load: a quarter of a small build.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const LMDB = createRequire(import.meta.url).resolve('lmdb');

/** Runs in the bundle. The usual places of the native code are tried before lmdb's own search. */
function loadNative(require) {
  const { existsSync } = require('node:fs');
  const home = require.resolve.paths('lmdb').find((folder) => existsSync(`${folder}/lmdb`));
  const name = `@lmdb/lmdb-${process.platform}-${process.arch}/node.abi${process.versions.modules}.glibc.node`;
  const file = [`${home}/lmdb/node_modules/${name}`, `${home}/${name}`].find((path) => existsSync(path));
  try {
    const addon = { exports: {} };
    process.dlopen(addon, file);
    return addon.exports;
  } catch {
    const installed = require.resolve('lmdb');
    const search = require('node:module').createRequire(installed)('node-gyp-build-optional-packages');
    return search(require('node:path').join(installed, '../..'));
  }
}

/** The store's keys and values are bytes and it caches nothing, so it needs neither the encoders nor the cache. */
const REPLACEMENTS = {
  msgpackr: '{}',
  'ordered-binary': '{ enableNullTermination() {} }',
  'weak-lru-cache': '{}',
  'node-gyp-build-optional-packages': `() => (${loadNative})(requireInstalled)`,
};

function patched(source, [name, replacement]) {
  if (!source.includes(`require('${name}')`)) throw new Error(`lmdb no longer requires ${name}`);
  return source.replace(`require('${name}')`, () => replacement);
}

export const bundleLmdb = {
  name: 'lmdb',
  setup(bundler) {
    bundler.onResolve({ filter: /^lmdb$/ }, () => ({ path: LMDB }));
    bundler.onLoad({ filter: /lmdb.dist.index\.cjs$/ }, () => ({
      contents: Object.entries(REPLACEMENTS).reduce(patched, readFileSync(LMDB, 'utf8')),
    }));
  },
};
