// The table of figures, and whether they are good enough.

/** @import { Category, Comparison, Counts } from './types.js' */

const LEAST_SHARE_BY_RULE = 0.95;

/** @param {Counts} counts */
const byRule = ({ fromLemma, fromPart, wholePart }) => fromLemma + fromPart + wholePart;

/** @param {number} count */
const number = (count) => count.toLocaleString('en');

/** @type {(pick: (counts: Counts) => number) => (counts: Counts) => string} */
const share = (pick) => (counts) => `${((100 * pick(counts)) / counts.forms).toFixed(3)}%`;

/** @type {[label: string, show: (counts: Counts) => string][]} */
const LINES = [
  ['lemmas', ({ lemmas }) => number(lemmas)],
  ['forms in the dictionary', ({ forms }) => number(forms)],
  ['by rule', share(byRule)],
  ['  from the lemma alone', share(({ fromLemma }) => fromLemma)],
  ['  built on a principal part', share(({ fromPart }) => fromPart)],
  ['  a principal part itself', share(({ wholePart }) => wholePart)],
  ['listed as exceptions', share(({ listed }) => listed)],
  ['  their number', ({ listed }) => number(listed)],
  ['missing', ({ missing }) => number(missing)],
  ['forms that the rules add', ({ added }) => number(added)],
  ['  new spellings among them', ({ addedSpellings }) => number(addedSpellings)],
];

const NOTES = `A form is a spelling in one cell of a word's table. Principal parts, such as sieh-, sah and gesehen, stand in
the word's row and count as by rule. The gender of a noun is compared too, unless the noun is declined as an adjective.`;

/** @param {Comparison[]} words */
function total(words) {
  /** @type {Counts} */
  const sum = {
    lemmas: 0,
    forms: 0,
    fromLemma: 0,
    fromPart: 0,
    wholePart: 0,
    listed: 0,
    missing: 0,
    added: 0,
    addedSpellings: 0,
  };
  const names = /** @type {(keyof Counts)[]} */ (Object.keys(sum));
  for (const { counts } of words) for (const name of names) sum[name] += counts[name];
  return sum;
}

/**
 * A table with a column for each part of speech, and one for all.
 * @param {Comparison[]} words
 * @param {Category[]} cats
 */
export function report(words, cats) {
  const titles = [...cats.map((cat) => `${cat}s`), 'all'];
  const totals = [...cats.map((cat) => total(words.filter((word) => word.cat === cat))), total(words)];
  /** @type {(label: string, cells: string[]) => string} */
  const line = (label, cells) => label.padEnd(28) + cells.map((cell) => cell.padStart(12)).join('');
  return [line('', titles), ...LINES.map(([label, show]) => line(label, totals.map(show))), '', NOTES].join('\n');
}

/**
 * A message for each goal that is missed: that lexc makes every form, and nearly all of them by rule.
 * @param {Comparison[]} words
 */
export function shortfalls(words) {
  const all = total(words);
  const missing = words.flatMap((word) => word.missing);
  const examples = missing.slice(0, 5).map(({ base, path, text }) => `${text} (${base}, ${path})`);
  return [
    missing.length > 0 && `${number(missing.length)} forms do not come out, such as ${examples.join(', ')}`,
    byRule(all) < LEAST_SHARE_BY_RULE * all.forms &&
      `fewer than ${100 * LEAST_SHARE_BY_RULE}% of the forms are by rule`,
  ].filter(Boolean);
}
