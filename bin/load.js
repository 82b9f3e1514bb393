// Loads the bundled command line with V8's cache of its compiled code, which halves the time to start.
const { existsSync, readFileSync, writeFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const { dirname, join } = require('node:path');
const { Script } = require('node:vm');

const BUNDLE = join(__dirname, '../dist/bundle/cli.cjs');

/** The parser has a cache of its own, since it shares little code with the other commands. */
exports.load = (command) => {
  const cache = `${BUNDLE}.${command === 'parse' ? 'parse' : 'lexicon'}.cache`;
  if (!existsSync(BUNDLE)) {
    console.error("lexc: error: lexc has not been built; run 'npm ci' in its folder");
    process.exit(1);
  }
  // V8 ignores a cache that another version of it has made.
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  const source = `(function (module, require, __filename, __dirname) {${readFileSync(BUNDLE, 'utf8')}\n})`;
  const script = new Script(source, { filename: BUNDLE, cachedData });
  const bundle = { exports: {} };
  script.runInThisContext()(bundle, createRequire(BUNDLE), BUNDLE, dirname(BUNDLE));
  return { main: bundle.exports.main, saveCache: () => writeFileSync(cache, script.createCachedData()) };
};
