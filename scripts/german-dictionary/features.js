// The names of features, in the dictionaries and in lexc's export.

/** @import { Agreement, Cell, Feature, OneOf } from './types.js' */

export const CASES = { NOM: 'nom', GEN: 'gen', DAT: 'dat', AKK: 'acc' };
/** @type {Record<string, string>} */
export const GENDERS = { M: 'masc', F: 'fem', N: 'neut' };

const VALUES = {
  case: Object.values(CASES),
  gender: Object.values(GENDERS),
  number: ['sg', 'pl'],
  person: ['first', 'second', 'third'],
  declension: ['strong', 'weak', 'mixed'],
};

/**
 * The alternatives of an exported value, with nested disjunctions flattened.
 * @template T
 * @param {OneOf<T>} value
 * @returns {T[]}
 */
export function alternatives(value) {
  const isDisjunction = typeof value === 'object' && value !== null && '$or' in value;
  return isDisjunction ? value.$or.flatMap((each) => alternatives(each)) : [value];
}

/**
 * The atoms or strings among the alternatives of an exported value.
 * @param {unknown} value
 */
export const textsOf = (value) => alternatives(value).filter((each) => typeof each === 'string');

/**
 * Every combination of these features that an exported `agr` allows. A feature that it leaves open has any value.
 * @param {Agreement | undefined} agr
 * @param {Feature[]} features
 */
export function combinations(agr, features) {
  return alternatives(agr).flatMap((each) => {
    /** @type {string[][]} */
    let found = [[]];
    for (const feature of features) {
      const stated = textsOf(each?.[feature]).filter((value) => VALUES[feature].includes(value));
      const values = stated.length > 0 ? stated : VALUES[feature];
      found = found.flatMap((start) => values.map((value) => [...start, value]));
    }
    return found;
  });
}

/**
 * The cells of a dictionary's nested table. Each of `levels` maps the keys of one level to the names in a cell's path.
 * @template [Form=string]
 * @param {unknown} table
 * @param {Record<string, string>[]} levels
 * @returns {Cell<Form>[]}
 */
export function cellsOf(table, ...levels) {
  if (table === undefined || table === null) return [];
  const [level, ...deeper] = levels;
  if (!level) return [{ path: [], form: /** @type {Form} */ (table) }];
  return Object.entries(level).flatMap(([key, name]) => {
    /** @type {Cell<Form>[]} */
    const cells = cellsOf(/** @type {Record<string, unknown>} */ (table)[key], ...deeper);
    return cells.map(({ path, form }) => ({ path: [name, ...path], form }));
  });
}

/** @param {string} text */
export const withoutUmlauts = (text) => text.normalize('NFD').replaceAll('\u0308', '');
