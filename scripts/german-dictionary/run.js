// Scales lexica/german to a full dictionary, and measures how much of it the rules explain. See docs/german.md.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { adjectives } from './adjectives.js';
import { exportedBases } from './lexc.js';
import { classesFor, measure } from './measure.js';
import { nouns } from './nouns.js';
import { NOTICE, readDictionaries } from './packages.js';
import { report, shortfalls } from './report.js';
import { verbs } from './verbs.js';
import { exceptionRows, writeWordList } from './word-lists.js';

/**
 * A part of speech has `row` and `forms`, which read a dictionary's table, and `paths`, which names the cells of an
 * exported entry. `rowClasses` are the classes that hold its principal parts, and `principalParts` says which cells are
 * built on each. `fits` and `isSameWord` are optional.
 */
const PARTS = [nouns, verbs, adjectives];
const CORE = fileURLToPath(new URL('../../lexica/german', import.meta.url));
const FOLDER = fileURLToPath(new URL('../../dictionary', import.meta.url));
const [PACKAGES, WORDS, STORE] = ['packages', 'words', '.lexc'].map((name) => join(FOLDER, name));

async function step(title, work) {
  const start = performance.now();
  const result = await work();
  console.error(`${title} (${((performance.now() - start) / 1000).toFixed(1)} s)`);
  return result;
}

/** The entries of the core's lemmas, under `cat base`. A declined participle is none, even if spelt like its verb. */
async function coreEntries() {
  const core = new Map();
  for await (const [base, rows] of exportedBases([CORE], STORE, ['entry'])) {
    for (const { value } of rows.filter(({ value }) => value.lemma === base && (value.cat === 'verb' || !value.vform)))
      core.set(`${value.cat} ${base}`, [...(core.get(`${value.cat} ${base}`) ?? []), value]);
  }
  return core;
}

/**
 * The core keeps its own rows, which know more than the dictionary: frames, comparison, mass nouns. A homonym of a core
 * word gets a base of its own, under which it then stands in `dictionaries` too.
 */
async function writeLemmas(dictionaries) {
  const core = await coreEntries();
  rmSync(WORDS, { recursive: true, force: true });
  mkdirSync(WORDS, { recursive: true });
  writeFileSync(join(WORDS, 'NOTICE.txt'), NOTICE);
  for (const { cat, row, isSameWord = () => true } of PARTS) {
    const [tables, rows] = [dictionaries[cat], []];
    for (const [headword, table] of [...tables]) {
      const entries = core.get(`${cat} ${headword}`);
      if (entries?.some((entry) => isSameWord(entry, table))) continue;
      const base = entries ? `${headword}_2` : headword;
      tables.delete(headword);
      tables.set(base, table);
      rows.push({ base, ...row(headword, table, dictionaries) });
    }
    writeWordList(join(WORDS, `${cat}s.tsv`), rows);
  }
}

async function main() {
  const dictionaries = await step('read the dictionaries', () => readDictionaries(PACKAGES));
  await step('wrote the word lists', () => writeLemmas(dictionaries));

  const exported = (bases) => exportedBases([CORE, WORDS], STORE, classesFor(PARTS), bases);
  const all = PARTS.flatMap(({ cat }) => [...dictionaries[cat].keys()]);
  const first = await step('compiled, exported and compared them', () => measure(exported(), all, PARTS, dictionaries));

  // Only lexc knows what the rules make. What its export lacks becomes the list of exceptions.
  const exceptions = exceptionRows(first.flatMap((word) => word.missing));
  writeWordList(join(WORDS, 'exceptions.tsv'), exceptions);
  const changed = new Set(exceptions.map(({ base }) => base));
  const second = await step(`did so again for ${changed.size} words with exceptions`, () =>
    measure(exported([...changed]), changed, PARTS, dictionaries),
  );

  const words = [...first.filter(({ base }) => !changed.has(base)), ...second];
  console.log(
    report(
      words,
      PARTS.map(({ cat }) => cat),
    ),
  );
  const faults = shortfalls(words);
  if (faults.length > 0) throw new Error(faults.join('; '));
}

try {
  await main();
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
