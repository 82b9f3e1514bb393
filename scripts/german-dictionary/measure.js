// Compares lexc's export with the dictionaries. A form is a spelling in one cell of a word's table, such as
// "pl:dat Häusern". Everything about the lexicon is read from the export, also which forms are listed.
import { alternatives } from './features.js';

const keyOf = (path, text) => `${path.join(':')} ${text}`;
const split = (key) => ({ path: key.slice(0, key.indexOf(' ')), text: key.slice(key.indexOf(' ') + 1) });
const texts = (value) => alternatives(value).filter((each) => typeof each === 'string');

/** The classes that `measure` needs from the export. */
export const classesFor = (parts) => ['entry', 'exceptions', ...parts.flatMap((part) => part.rowClasses)];

function madeForms(part, entries) {
  const made = new Set();
  for (const entry of entries) {
    const suffix = entry.position === 'fronted' ? ` ${entry.particle}` : '';
    const paths = part.paths(entry);
    for (const orth of texts(entry.orth)) for (const path of paths) made.add(keyOf(path, orth + suffix));
  }
  return made;
}

function listedForms(listed, path = []) {
  if (typeof listed === 'string' || listed.$or) return texts(listed).map((text) => keyOf(path, text));
  return Object.entries(listed).flatMap(([step, rest]) => listedForms(rest, [...path, step]));
}

/** The principal parts in a word's row, each with the cells that are built on it. */
function principalParts(part, rows) {
  return rows
    .filter((row) => part.rowClasses.includes(row.class))
    .flatMap(({ class: rowClass, value }) =>
      Object.entries(part.principalParts(rowClass))
        .map(([name, cells]) => ({ cells, stems: texts(value.stems[name]), particle: texts(value.particle)[0] }))
        .filter(({ stems }) => stems.length > 0),
    );
}

function originOf(key, made, listed, parts) {
  if (!made.has(key)) return 'missing';
  if (listed.has(key)) return 'listed';
  if (parts.length === 0) return 'fromLemma';
  const { path, text } = split(key);
  const used = parts.filter(({ cells }) => cells.test(path));
  if (used.length === 0) return 'fromLemma';
  const isWhole = ({ stems, particle = '' }) =>
    stems.some((stem) => text === particle + stem || text === `${stem} ${particle}`);
  return used.some(isWhole) ? 'wholePart' : 'fromPart';
}

/** One word's counts, and those of its forms that did not come out. */
function compare(part, base, rows, dictionaries) {
  const table = dictionaries[part.cat].get(base);
  const valuesIn = (name) => rows.filter((row) => row.class === name).map(({ value }) => value);
  const entries = valuesIn('entry').filter(
    (entry) => entry.cat === part.cat && (part.fits?.(entry, table, dictionaries) ?? true),
  );
  const made = madeForms(part, entries);
  const listed = new Set(valuesIn('exceptions').flatMap((value) => listedForms(value.listed)));
  const parts = principalParts(part, rows);
  const forms = part.forms(table);
  const wanted = new Set(forms.map(([path, text]) => keyOf(path, text)));

  const origins = { fromLemma: 0, fromPart: 0, wholePart: 0, listed: 0, missing: 0 };
  for (const key of wanted) origins[originOf(key, made, listed, parts)]++;
  const added = [...made].filter((key) => !wanted.has(key) && !listed.has(key));
  const known = new Set([entries[0]?.lemma, ...forms.map(([, text]) => text)]);
  const spellings = new Set(added.map((key) => split(key).text).filter((text) => !known.has(text)));
  return {
    cat: part.cat,
    base,
    counts: { lemmas: 1, forms: wanted.size, ...origins, added: added.length, addedSpellings: spellings.size },
    missing: [...wanted].filter((key) => !made.has(key)).map((key) => ({ base, ...split(key) })),
  };
}

/** The comparison for each word of the dictionaries whose base is in `names`, whether or not it was exported. */
export async function measure(exported, names, parts, dictionaries) {
  const words = [];
  const unseen = new Set(names);
  const add = (base, rows) => {
    for (const part of parts) if (dictionaries[part.cat].has(base)) words.push(compare(part, base, rows, dictionaries));
  };
  for await (const [base, rows] of exported) if (unseen.delete(base)) add(base, rows);
  for (const base of unseen) add(base, []);
  return words;
}
