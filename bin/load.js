// Loads the bundled command line with V8's cache of its compiled code, which halves the time to start.
const { existsSync, readFileSync, writeFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const { dirname, join } = require('node:path');
const { Script } = require('node:vm');

/** These commands are run most, so each has a small bundle of its own. The bundle `all` has every command. */
exports.OWN_BUNDLES = ['build', 'export', 'eval', 'parse'];

exports.load = (command) => {
  const file = join(__dirname, `../dist/bundle/${exports.OWN_BUNDLES.includes(command) ? command : 'all'}.cjs`);
  const cache = `${file}.cache`;
  if (!existsSync(file)) {
    console.error("lexc: error: lexc has not been built; run 'npm ci' in its folder");
    process.exit(1);
  }
  // V8 ignores a cache that another version of it has made.
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  const script = new Script(readFileSync(file, 'latin1'), { filename: file, cachedData });
  const bundle = { exports: {} };
  script.runInThisContext()(bundle, createRequire(file), file, dirname(file));
  return { main: bundle.exports.main, saveCache: () => writeFileSync(cache, script.createCachedData()) };
};
