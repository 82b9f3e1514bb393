// The names of features, in the dictionaries and in lexc's export.

export const CASES = { NOM: 'nom', GEN: 'gen', DAT: 'dat', AKK: 'acc' };
export const GENDERS = { M: 'masc', F: 'fem', N: 'neut' };

const VALUES = {
  case: Object.values(CASES),
  gender: Object.values(GENDERS),
  number: ['sg', 'pl'],
  person: ['first', 'second', 'third'],
  declension: ['strong', 'weak', 'mixed'],
};

/** The alternatives of an exported value. */
export const alternatives = (value) => (value?.$or ? value.$or.flatMap(alternatives) : [value]);

/** Every combination of these features that an exported `agr` allows. A feature that it leaves open has any value. */
export function combinations(agr, features) {
  return alternatives(agr).flatMap((each) => {
    let found = [[]];
    for (const feature of features) {
      const stated = alternatives(each[feature]).filter((value) => VALUES[feature].includes(value));
      const values = stated.length > 0 ? stated : VALUES[feature];
      found = found.flatMap((start) => values.map((value) => [...start, value]));
    }
    return found;
  });
}

/** The leaves of a dictionary's table as `[path, form]`, with each level's keys renamed as `levels` says. */
export function cellsOf(table, ...levels) {
  if (table === undefined || table === null) return [];
  if (levels.length === 0) return [[[], table]];
  return Object.entries(levels[0]).flatMap(([key, name]) =>
    cellsOf(table[key], ...levels.slice(1)).map(([path, form]) => [[name, ...path], form]),
  );
}

export const withoutUmlauts = (text) => text.normalize('NFD').replaceAll('\u0308', '');
