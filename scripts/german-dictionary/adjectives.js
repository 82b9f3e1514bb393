// Adjectives: from a table of forms to a row for lexica/german/morphology/adjectives.lx.
import { CASES, GENDERS, cellsOf, combinations } from './features.js';

const DECLENSIONS = { SOL: 'strong', DEF: 'weak', IND: 'mixed' };

let participles;
function isPastParticiple(headword, { verb }) {
  participles ??= new Set([...verb.values()].flatMap((table) => table.PA2 ?? []));
  return participles.has(headword);
}

const anyOf = (words) => words.replaceAll(' ', '|');

/** Ordinals, and words that are a comparative or superlative already, or that have an irregular one as their end. */
const NOT_COMPARED = new RegExp(
  `(${anyOf('erst zweit dritt viert fünft sechst siebt siebent acht neunt zehnt elft zwölft igst hundertst tausendst')}` +
    `|${anyOf('letzt meist nächst best höchst äußerst')})e?$|(groß|gut|hoch|nah|nahe)$` +
    `|^(${anyOf('inner äußer ober unter vorder hinter mittler nieder')})$`,
);
const UMLAUTING = new RegExp(
  `^arg$|(${anyOf('alt arm dumm gesund grob hart jung kalt klug krank kurz lang scharf schwach stark warm')})$`,
);

/** The dictionary has only the positive, and does not say which adjectives are compared. Few participles are. */
function comparisonOf(headword, dictionaries) {
  if (isPastParticiple(headword, dictionaries) || /(end|[lr]nd)$/.test(headword) || NOT_COMPARED.test(headword))
    return undefined;
  return UMLAUTING.test(headword) ? 'umlauting' : 'plain';
}

export const adjectives = {
  cat: 'adjective',

  /**
   * The dictionary does not say which adjectives are adverbs too. All are but the past participles, which would give
   * every perfect a second analysis.
   */
  row(headword, table, dictionaries) {
    const adverbial = isPastParticiple(headword, dictionaries) ? undefined : 'yes';
    const row = { class: 'declinable_adjective', $lemma: headword, adverbial };
    const declined = table.DAT?.DEF?.M;
    if (declined === headword) return { ...row, class: 'invariable_adjective' };
    const isRegular = !declined || declined === `${headword.replace(/e$/, '')}en`;
    const stem = isRegular ? undefined : declined.slice(0, -2);
    return { ...row, comparison: comparisonOf(headword, dictionaries), '$stems:positive': stem };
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
