// Prints the figures of docs/performance.md.   npm run bench [-- nouns|verbs|parsing|german|order|treebanks|tdl|start]
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { editorLatency } from './editor.js';
import { LEXC, compare, ratio, run, watchLatency } from './measure.js';
import { nounLexicon } from './nouns.js';
import { chain, twoChains } from './order.js';
import { PLAIN_PRINCIPLES, attachments, crossSerial } from './sentences.js';
import { tdlGrammar, tdlHierarchy } from './tdl.js';
import { treebank } from './treebank.js';
import { verbLexicon } from './verbs.js';

const FLOOR = fileURLToPath(new URL('floor.js', import.meta.url));
const inCheckout = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const EXPORT = ['export', '.', '--class', 'entry', '--expand', '--format', 'jsonl', '--out', 'out.jsonl'];
const scratch = mkdtempSync(join(tmpdir(), 'lexc-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

function folderOf(files) {
  const folder = mkdtempSync(join(scratch, 'lexicon-'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

const cold =
  (folder, ...args) =>
  () => {
    rmSync(join(folder, '.lexc'), { recursive: true, force: true });
    return run([LEXC, ...args], folder);
  };

/**
 * Lengthens one stem in the middle of the bases, and saves as an editor does. After a change to the plural the base is
 * still like others. The singular then differs from the name, as in no other base, so that has to be realised anew.
 */
function editBase(folder, stem) {
  const text = readFileSync(join(folder, 'bases.lx'), 'utf8');
  const opening = `${stem}: $ "`;
  const at = text.indexOf(opening, text.length / 2) + opening.length;
  writeFileSync(join(folder, 'draft'), `${text.slice(0, at)}x${text.slice(at)}`);
  renameSync(join(folder, 'draft'), join(folder, 'bases.lx'));
}

const time = (seconds) => (seconds < 1 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(2)} s`);
const rate = (bases, { seconds }) => `${(Math.round(bases / seconds / 100) * 100).toLocaleString('en')} bases/s`;

function show(name, { seconds, megabytes }, remark = '') {
  const memory = megabytes ? `${Math.round(megabytes)} MB` : '';
  console.log(`${name.padEnd(48)}${time(seconds).padStart(9)}${memory.padStart(9)}  ${remark}`);
}

async function nouns() {
  const [folder, large] = [folderOf(nounLexicon()), folderOf(nounLexicon(10))];
  const [bases, build] = [join(folder, 'bases.lx'), () => run([LEXC, 'build', '.'], folder)];
  const original = readFileSync(bases);
  const editing = (stem) => () => {
    editBase(folder, stem);
    return build();
  };
  const { floor, exported, again, built, alike, unlike } = compare(15, {
    floor: () => run([FLOOR, 'floor.json', 'floor.jsonl'], folder),
    exported: cold(folder, ...EXPORT),
    again: () => run([LEXC, ...EXPORT], folder),
    built: cold(folder, 'build', '.'),
    alike: editing('pl'),
    unlike: () => {
      const result = editing('sg')();
      writeFileSync(bases, original);
      return result;
    },
  });
  if (statSync(join(folder, 'out.jsonl')).size !== statSync(join(folder, 'floor.jsonl')).size) {
    throw new Error('lexc and the floor do not write the same rows');
  }
  show('nouns: the floor', floor);
  show('nouns: cold export', exported, `${ratio(exported, floor)} of the floor`);
  show('nouns: export from the store', again, `${ratio(again, floor)} of the floor`);
  show('nouns: cold build', built);
  show('nouns: build after one edit', alike, `${ratio(alike, built)} of the cold build`);
  show('nouns: the same, to a base like no other', unlike, `${ratio(unlike, built)} of the cold build`);
  show('nouns: one edit under --watch', { seconds: await watchLatency(15, folder, () => editBase(folder, 'sg')) });
  const { once, tenfold } = compare(3, { once: cold(folder, ...EXPORT), tenfold: cold(large, ...EXPORT) });
  show('nouns, ten times: cold export', tenfold, `${ratio(tenfold, once)} of the time for once`);
}

function verbs() {
  const build = (count, options, ...args) => cold(folderOf(verbLexicon(count, options)), 'build', '.', ...args);
  const { small, large, alone, together } = compare(3, {
    small: build(10_000),
    large: build(100_000),
    alone: build(25_000, { alike: false }, '--jobs', '1'),
    together: build(25_000, { alike: false }),
  });
  show('verbs, 10,000: cold build', small, rate(10_000, small));
  show('verbs, 100,000: cold build', large, `${rate(100_000, large)}, ${ratio(large, small)} of the time for 10,000`);
  show('verbs, 25,000, no two alike: --jobs 1', alone, rate(25_000, alone));
  show('verbs, 25,000, no two alike', together, rate(25_000, together));
}

function parsing() {
  const folder = folderOf({ 'plain.ul': PLAIN_PRINCIPLES });
  const parse =
    (grammar, sentence, ...args) =>
    () =>
      run([LEXC, 'parse', '--grammar', inCheckout(`grammars/${grammar}.ul`), ...args, sentence], folder);
  const length = (sentence) => `${sentence.split(' ').length} words`;
  for (const sentence of [2, 4, 8, 12, 16].map(crossSerial)) {
    const { library, own } = compare(5, {
      library: parse('cross-serial', sentence),
      own: parse('cross-serial', sentence, '--principles', 'plain.ul'),
    });
    show(`cross-serial, ${length(sentence)}`, library, `with plain principles ${ratio(own, library)} of that`);
  }
  for (const sentence of [2, 4, 8, 16].map(attachments)) {
    show(`English, ${length(sentence)}, --first`, compare(5, { first: parse('english', sentence, '--first') }).first);
  }
  show(
    'English, 28 words, --count (4,862 analyses)',
    compare(5, { all: parse('english', attachments(8), '--count') }).all,
  );
}

async function german() {
  const [core, words] = [inCheckout('lexica/german'), inCheckout('dictionary/words')];
  const sentence = 'dass einen Mann in der Straße er laufen sah';
  for (const sources of existsSync(words) ? [[core], [core, words]] : [[core]]) {
    const folder = folderOf({});
    const args = [
      'parse',
      '--grammar',
      inCheckout('grammars/german.ul'),
      ...sources.flatMap((path) => ['--lexicon', path]),
    ];
    const name = sources.length > 1 ? 'German, full dictionary' : 'German';
    show(`${name}: cold build`, compare(3, { built: cold(folder, 'build', ...sources) }).built);
    show(`${name}: a parse of 9 words`, compare(7, { parsed: () => run([LEXC, ...args, sentence], folder) }).parsed);
    const edits = {
      'a word': [join(core, 'words/nouns.tsv'), 'Hund\tmasc', 'Hund\tmask'],
      'a class, to a syntax error': [join(core, 'morphology/nouns.lx'), 'class es_noun', 'clas es_noun'],
      'a class, to an unknown name': [join(core, 'morphology/nouns.lx'), '# strcat', '# strcta'],
      ...(sources.length > 1 && { 'a word of the dictionary': [join(words, 'nouns.tsv'), '\tmasc', '\tmask'] }),
    };
    const times = await editorLatency(9, folder, sources, Object.values(edits));
    Object.keys(edits).forEach((what, index) => show(`${name}: typing in ${what}`, { seconds: times[index] }));
  }
}

function order() {
  const lexc = (...args) => compare(7, { one: () => run([LEXC, ...args], scratch) }).one;
  show('order: a chain of 2,000 links', lexc('eval', '--json', chain(2000)));
  show('order: listing 184,756 orders', lexc('order', '--path', 'dom', twoChains(10)));
  show('order: counting those of 2 × 200 members', lexc('order', '--count', '--path', 'dom', twoChains(200)));
}

function treebanks() {
  const folder = folderOf({ 'corpus.xml': treebank(50_000) });
  const query = (...args) => ['query', ...args, 'corpus.xml'];
  show('treebank: indexing', compare(3, { indexed: cold(folder, ...query('--count', '[T]')) }).indexed);
  for (const args of [
    ['--count', '[cat="S"] >OA [pos="PPER"]'],
    ['--count', '#n:[cat="NP"] >* [word=/.*7/] & discontinuous(#n)'],
    ['--count', '#a:[word=#w] .* #b:[word=#w] & #a $ #b'],
    ['--table', 'v.lemma', '#s >HD #v & #s >OA [cat="NP"]'],
  ])
    show(`treebank: ${args.join(' ')}`, compare(5, { found: () => run([LEXC, ...query(...args)], folder) }).found);
}

function tdl() {
  const files = tdlGrammar(30_000);
  const folder = folderOf(files);
  const build = () => run([LEXC, 'build', 'top.tdl'], folder);
  const edited = (name, from, to) => () => {
    writeFileSync(join(folder, name), files[name].replace(from, to));
    const result = build();
    writeFileSync(join(folder, name), files[name]);
    build();
    return result;
  };
  const results = compare(3, {
    'cold build': cold(folder, 'build', 'top.tdl'),
    'build after editing an entry': edited('lexicon.tdl', '"word15000"', '"edited"'),
    'build after editing a type': edited('types.tdl', /^(le500 := .*)\.$/m, '$1 & [ STEM cons ].'),
  });
  for (const [name, result] of Object.entries(results)) show(`TDL, 30,000 entries: ${name}`, result);
  const large = folderOf({ 'types.tdl': tdlHierarchy(40_000) });
  const { closed } = compare(3, { closed: cold(large, 'build', 'types.tdl') });
  const { glbTypes } = JSON.parse(
    execFileSync(process.execPath, [LEXC, 'build', 'types.tdl', '--json'], { cwd: large }),
  );
  show('TDL, 40,000 types: cold build', closed, `${glbTypes.toLocaleString('en')} glb types`);
}

/** Lexica without order constraints, against the built checkout that BASELINE names. */
function baseline() {
  if (!process.env.BASELINE) return;
  for (const [name, files] of [
    ['nouns', nounLexicon()],
    ['verbs, 10,000', verbLexicon(10_000)],
  ]) {
    const folder = folderOf(files);
    const build = (lexc) => () => {
      rmSync(join(folder, '.lexc'), { recursive: true, force: true });
      return run([lexc, 'build', '.'], folder);
    };
    const { now, before } = compare(7, {
      now: build(LEXC),
      before: build(resolve(process.env.BASELINE, 'bin/lexc.js')),
    });
    show(`${name}: cold build`, now, `${ratio(now, before)} of the baseline`);
  }
}

function start() {
  const bare = (...args) => run(args, scratch, { memory: false });
  const { node, lexc } = compare(21, { node: () => bare('-e', '0'), lexc: () => bare(LEXC, 'eval', 'a') });
  show('node -e 0', node);
  show('lexc eval a', lexc, `${ratio(lexc, node)} of node -e 0`);
}

console.log(`Node ${process.versions.node}, ${cpus().length} cores, ${cpus()[0].model}`);
const wanted = process.argv.slice(2);
for (const part of [nouns, verbs, parsing, german, order, treebanks, tdl, baseline, start])
  if (wanted.length === 0 || wanted.includes(part.name)) await part();
