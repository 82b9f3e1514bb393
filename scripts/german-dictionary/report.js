// The table of figures, and whether they are good enough.

const LEAST_SHARE_BY_RULE = 0.95;

const byRule = ({ fromLemma, fromPart, wholePart }) => fromLemma + fromPart + wholePart;
const number = (count) => count.toLocaleString('en');
const share = (pick) => (counts) => `${((100 * pick(counts)) / counts.forms).toFixed(3)}%`;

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

function total(words) {
  const sum = {};
  for (const { counts } of words) for (const name in counts) sum[name] = (sum[name] ?? 0) + counts[name];
  return sum;
}

export function report(words, cats) {
  const columns = [
    ...cats.map((cat) => [`${cat}s`, total(words.filter((word) => word.cat === cat))]),
    ['all', total(words)],
  ];
  const line = (label, cells) => label.padEnd(28) + cells.map((cell) => cell.padStart(12)).join('');
  const names = columns.map(([name]) => name);
  const figures = (show) => columns.map(([, each]) => show(each));
  return [line('', names), ...LINES.map(([label, show]) => line(label, figures(show))), '', NOTES].join('\n');
}

/** What falls short, in words. */
export function shortfalls(words) {
  const [all, missing] = [total(words), words.flatMap((word) => word.missing)];
  const examples = missing.slice(0, 5).map(({ base, path, text }) => `${text} (${base}, ${path})`);
  return [
    missing.length > 0 && `${number(missing.length)} forms do not come out, such as ${examples.join(', ')}`,
    byRule(all) < LEAST_SHARE_BY_RULE * all.forms &&
      `fewer than ${100 * LEAST_SHARE_BY_RULE}% of the forms are by rule`,
  ].filter(Boolean);
}
