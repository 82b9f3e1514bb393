// Loads the bundled command line with V8's cache of its compiled code, which halves the time to start.
const { existsSync, readFileSync, writeFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const { dirname, join } = require('node:path');
const { Script } = require('node:vm');

exports.load = (command) => {
  const file = join(__dirname, `../dist/bundle/${command === 'parse' ? 'parse' : 'lexicon'}.cjs`);
  const cache = `${file}.cache`;
  if (!existsSync(file)) {
    console.error("lexc: error: lexc has not been built; run 'npm ci' in its folder");
    process.exit(1);
  }
  // V8 ignores a cache that another version of it has made.
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  const source = `(function (module, require, __filename, __dirname) {${readFileSync(file, 'utf8')}\n})`;
  const script = new Script(source, { filename: file, cachedData });
  const bundle = { exports: {} };
  script.runInThisContext()(bundle, createRequire(file), file, dirname(file));
  return { main: bundle.exports.main, saveCache: () => writeFileSync(cache, script.createCachedData()) };
};
