// Nouns: from a table of forms to a row for lexica/german/morphology/nouns.lx.
import { CASES, GENDERS, cellsOf, combinations, withoutUmlauts } from './features.js';

const ENDINGS = { '': 'zero', e: 'e', er: 'er', n: 'n', en: 'en', nen: 'nen', s: 's', se: 'se' };
const UMLAUT_ENDINGS = { '': 'umlaut', e: 'umlaut_e', er: 'umlaut_er' };

/** The dictionary files these under one gender, mostly the neuter, but gives them the forms of the masculine. */
function isAdjectival(headword, table, { adjective }) {
  if (!/er?$/.test(headword) || !/en$/.test(table.GEN?.SIN) || table.DAT?.SIN !== table.GEN.SIN) return false;
  const stem = headword.replace(/er?$/, '').toLowerCase();
  return table.GEN.SIN.toLowerCase() === `${stem}en` && (table.G !== 'M' || adjective.has(stem) || /r$/.test(headword));
}

const hasGender = (entry, { G }) => !G || combinations(entry.agr, ['gender']).flat().includes(GENDERS[G]);

function pluralOf(headword, plural) {
  if (!plural) return { plural: 'no_plural', countability: 'mass' };
  const [stem, ending] = [plural.slice(0, headword.length), plural.slice(headword.length)];
  if (stem === headword && ENDINGS[ending]) return { plural: ENDINGS[ending] };
  if (stem !== headword && withoutUmlauts(stem) === withoutUmlauts(headword) && UMLAUT_ENDINGS[ending])
    return { plural: UMLAUT_ENDINGS[ending] };
  return { plural: 'irregular', '$stems:plural': plural };
}

function singularOf(headword, table) {
  const [genitive, dative, plural] = [table.GEN?.SIN, table.DAT?.SIN, table.NOM?.PLU];
  if (genitive === headword || table.G === 'F') return { class: 'endingless_noun' };
  if (dative !== headword && dative === plural && /n$/.test(dative))
    return { class: genitive === `${plural}s` ? 'ns_noun' : 'weak_noun' };
  if (genitive === `${headword}es` || dative === `${headword}e`) return { class: 'es_noun' };
  if (/sses$/.test(genitive) && /[sß]$/.test(headword))
    return { class: 'es_noun', '$stems:long': genitive.slice(0, -2) };
  return { class: /[sßxz]$/.test(headword) ? 'es_noun' : 's_noun' };
}

/** A few tables have gaps, which the word's ending or its spelling from before 1996 can fill. */
function completed(headword, table, { noun }) {
  if (!table.G && headword.endsWith('e') && table.NOM?.PLU === `${headword}n`) return { ...table, G: 'F' };
  const plural = table.NOM?.PLU ?? noun.get(headword.replace(/ss$/, 'ß'))?.NOM?.PLU;
  return { ...table, NOM: { ...table.NOM, PLU: plural } };
}

export const nouns = {
  cat: 'noun',

  row(headword, given, dictionaries) {
    const table = completed(headword, given, dictionaries);
    if (isAdjectival(headword, table, dictionaries))
      return { class: 'adjectival_noun', $lemma: headword.replace(/r$/, '') };
    if (!table.NOM?.SIN && table.NOM?.PLU === headword) return { class: 'plural_noun', $lemma: headword };
    return {
      $lemma: headword,
      'agr:gender': GENDERS[table.G],
      ...pluralOf(headword, table.NOM?.PLU),
      ...singularOf(headword, table),
    };
  },

  forms: (table) =>
    cellsOf(table, CASES, { SIN: 'sg', PLU: 'pl' }).map(([[nounCase, number], form]) => [[number, nounCase], form]),

  /** An entry counts only if it has the dictionary's gender, where that is one of the word's own. */
  fits(entry, table, dictionaries) {
    return hasGender(entry, table) || isAdjectival(entry.lemma, table, dictionaries);
  },

  /** The dictionary's word is another than the core's if its gender is: das Wagen, der Wagen. */
  isSameWord: hasGender,

  paths: (entry) => combinations(entry.agr, ['number', 'case']),

  rowClasses: ['noun_lexeme'],
  principalParts: () => ({ plural: /^pl:/, long: /^sg:(gen|dat)/ }),
};
