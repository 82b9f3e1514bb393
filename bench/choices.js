// Verb classes with n independent choices, one class for each way in which a choice can touch the rest of an entry.
import { range } from './dice.js';

const RANGES = String.raw`num: (sg \ pl) & per: (1 \ 2 \ 3)`;

/** @param {number} i */
const covarying = (i) =>
  String.raw`(syn: arg${i}: dat & sem: role${i}: location \ syn: arg${i}: acc & sem: role${i}: goal)`;

/**
 * @typedef {object} Kind
 * @property {string} [common] What the class says besides its choices.
 * @property {(i: number) => string} choice
 * @property {(i: number) => string} [decision] What each base says about a choice.
 */

/** @type {Record<string, Kind>} */
export const KINDS = {
  'optional arguments': { choice: (i) => String.raw`subcat: (arg${i}: np \ top)` },
  'shared agreement': {
    common: 'subj: agr: A',
    choice: (i) => String.raw`arg${i}: (cat: refl & agr: A \ cat: np)`,
  },
  'agreement with ranges': {
    common: `subj: agr: (A & ${RANGES})`,
    choice: (i) => String.raw`arg${i}: (agr: (${RANGES}) & (cat: refl & agr: A \ cat: np))`,
  },
  'covarying pairs': { choice: covarying },
  'beside a shared index': {
    choice: (i) =>
      String.raw`sem: role${i}: I${i} & arg${i}: (index: I${i} & (cat: np & case: dat \ cat: pp & case: acc))`,
  },
  'a waiting built-in': { common: 'stem: S', choice: (i) => String.raw`cell${i}: # strcat(S, ($ "es" \ $ "s"))` },
  'decided by the base': { choice: covarying, decision: (i) => `syn: arg${i}: ${i % 2 ? 'dat' : 'acc'}` },
};

/**
 * With `alike: false` every base has an attribute of its own, so that no two can share the work of realisation.
 * @param {Kind} kind
 * @param {number} choices
 * @param {number} count The number of bases.
 */
export function choiceLexicon({ common = 'top', choice, decision }, choices, count, { alike = true } = {}) {
  const body = ['stem: top & note: top', common, ...range(choices).map(choice)];
  const bases = range(count).map((index) => {
    const parts = [
      `stem: $ "verb${index}"`,
      ...(alike ? [] : [`note: n${index}: yes`]),
      ...(decision ? range(choices).map(decision) : []),
    ];
    return `base v${index} :<< entry >>: ${parts.join(' & ')}.\n`;
  });
  return { 'classes.lx': `class entry :< top >: ${body.join('\n  & ')}.\n`, 'bases.lx': bases.join('') };
}
