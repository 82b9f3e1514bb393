// An esbuild plugin for the packages with native code. Their own ways of loading take a quarter of a small build.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const LMDB = createRequire(import.meta.url).resolve('lmdb');

/** Runs in the bundle. Undefined unless a package's native code is in one of its usual places. */
function loadAddon(require, owner, name) {
  const { existsSync } = require('node:fs');
  const home = require.resolve.paths(owner).find((folder) => existsSync(`${folder}/${owner}`));
  const file = [`${home}/${owner}/node_modules/${name}`, `${home}/${name}`].find((path) => existsSync(path));
  try {
    const addon = { exports: {} };
    process.dlopen(addon, file);
    return addon.exports;
  } catch {
    return undefined;
  }
}

function loadLmdb(require, load) {
  const name = `@lmdb/lmdb-${process.platform}-${process.arch}/node.abi${process.versions.modules}.glibc.node`;
  const search = (main) =>
    require('node:module').createRequire(main)('node-gyp-build-optional-packages')(
      require('node:path').join(main, '../..'),
    );
  return load(require, 'lmdb', name) ?? search(require.resolve('lmdb'));
}

function loadXxhash(require, load) {
  const target = `${process.platform}-${process.arch}-gnu`;
  return (
    load(require, '@node-rs/xxhash', `@node-rs/xxhash-${target}/xxhash.${target}.node`) ?? require('@node-rs/xxhash')
  );
}

const call = (loader) => `(${loader})(requireInstalled, ${loadAddon})`;

/** The store's keys and values are bytes and it caches nothing, so lmdb needs neither its encoders nor its cache. */
const REPLACEMENTS = {
  msgpackr: '{}',
  'ordered-binary': '{ enableNullTermination() {} }',
  'weak-lru-cache': '{}',
  'node-gyp-build-optional-packages': `() => ${call(loadLmdb)}`,
};

function patched(source, [name, replacement]) {
  if (!source.includes(`require('${name}')`)) throw new Error(`lmdb no longer requires ${name}`);
  return source.replace(`require('${name}')`, () => replacement);
}

export const addons = {
  name: 'addons',
  setup(bundler) {
    bundler.onResolve({ filter: /^lmdb$/ }, () => ({ path: LMDB }));
    bundler.onLoad({ filter: /lmdb.dist.index\.cjs$/ }, () => ({
      contents: Object.entries(REPLACEMENTS).reduce(patched, readFileSync(LMDB, 'utf8')),
    }));
    bundler.onLoad({ filter: /@node-rs.xxhash.index\.js$/ }, () => ({
      contents: `module.exports = ${call(loadXxhash)};`,
    }));
  },
};
