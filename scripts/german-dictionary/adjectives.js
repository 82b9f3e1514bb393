// Adjectives: from a table of forms to a row for lexica/german/morphology/adjectives.lx.
import { CASES, GENDERS, cellsOf, combinations } from './features.js';

const DECLENSIONS = { SOL: 'strong', DEF: 'weak', IND: 'mixed' };

let participles;
function isPastParticiple(headword, { verb }) {
  participles ??= new Set([...verb.values()].flatMap((table) => table.PA2 ?? []));
  return participles.has(headword);
}

export const adjectives = {
  cat: 'adjective',

  /**
   * The dictionary does not say which adjectives are compared, so none is. Nor which are adverbs too: all are but the
   * past participles, which would give every perfect a second analysis.
   */
  row(headword, table, dictionaries) {
    const adverbial = isPastParticiple(headword, dictionaries) ? undefined : 'yes';
    const row = { class: 'declinable_adjective', $lemma: headword, adverbial };
    const declined = table.DAT?.DEF?.M;
    if (declined === headword) return { ...row, class: 'invariable_adjective' };
    const isRegular = !declined || declined === `${headword.replace(/e$/, '')}en`;
    return isRegular ? row : { ...row, '$stems:positive': declined.slice(0, -2) };
  },

  forms: (table) =>
    cellsOf(table, CASES, DECLENSIONS, { ...GENDERS, P: 'pl' }).map(([[adjectiveCase, declension, gender], form]) => [
      [declension, adjectiveCase, gender],
      form,
    ]),

  /** A participle that is declined has its verb's base, and is no form of an adjective with that name. */
  fits: (entry) => entry.vform === undefined,

  paths(entry) {
    const degree = entry.degree === 'positive' ? [] : [entry.degree];
    if (!entry.agr) return [[...degree, 'short']];
    return combinations(entry.agr, ['declension', 'case', 'number', 'gender']).map(
      ([declension, adjectiveCase, number, gender]) => [
        ...degree,
        declension,
        adjectiveCase,
        number === 'pl' ? 'pl' : gender,
      ],
    );
  },

  rowClasses: ['declinable_adjective'],
  principalParts: () => ({ positive: /./ }),
};
