// Verbs: from a table of forms to a row for lexica/german/morphology/verbs.lx.
import { alternatives, cellsOf, combinations, withoutUmlauts } from './features.js';

const TENSES = {
  PRÄ: 'present:indicative',
  PRT: 'past:indicative',
  KJ1: 'present:subjunctive',
  KJ2: 'past:subjunctive',
};
const NUMBERS = { S: 'sg', P: 'pl' };
const PERSONS = { 1: 'first', 2: 'second', 3: 'third' };
const NON_FINITE = { INF: 'infinitive', EIZ: 'zu_infinitive', PA1: 'present_participle' };

const finiteCells = (table) => cellsOf(table, TENSES, NUMBERS, PERSONS);

/** The particle that finite forms leave behind, as in `["fängt", "an"]`, or else the one that precedes zu. */
function particleOf(lemma, table) {
  const separated = finiteCells(table).find(([, form]) => Array.isArray(form))?.[1][1];
  if (separated && lemma.startsWith(separated)) return separated;
  const candidates = [...lemma]
    .map((_, length) => lemma.slice(0, length))
    .filter((start) => start && table.EIZ === `${start}zu${lemma.slice(start.length)}`);
  return candidates.find((start) => table.PA2?.[0].startsWith(`${start}ge`)) ?? candidates[0] ?? '';
}

/** The forms that decide a verb's class, without the particle, and with ss where the old spelling has ß. */
function keyForms(lemma, particle, table) {
  const root = lemma.slice(particle.length).replace(/e?n$/, '');
  const simple = (form) => {
    if (Array.isArray(form)) return form[0];
    return form?.startsWith(particle) ? form.slice(particle.length) : undefined;
  };
  const modern = (form) => (root.endsWith('ss') ? form?.replace(/ßt(e?)$/, 'sst$1') : form);
  const [past, pastPlural] = [modern(simple(table.PRT?.S?.[3])), simple(table.PRT?.P?.[3])];
  const participles = (table.PA2 ?? []).map((form) => modern(simple(form))).filter(Boolean);
  return {
    root,
    first: simple(table.PRÄ?.S?.[1]),
    second: modern(simple(table.PRÄ?.S?.[2])),
    third: modern(simple(table.PRÄ?.S?.[3])),
    past: /ß$/.test(past) && /ssen$/.test(pastPlural) ? pastPlural.slice(0, -2) : past,
    subjunctive: modern(simple(table.KJ2?.S?.[3])),
    participles: [...new Set(participles)],
  };
}

/** Whether the form is the root with this ending, or with an e before it. */
const isRootWith = (ending, root, form) => form === root + ending || form === `${root}e${ending}`;

function presentStem({ root, second, third }) {
  if (!second || !third || isRootWith('t', root, third)) return undefined;
  return second.replace(/[sßxz]$/.test(root) ? /t$/ : /st$/, '');
}

/** The rule umlauts the past where it can, so a subjunctive is needed only where it does something else. */
function subjunctiveStem({ past, subjunctive }) {
  if (!past || !subjunctive) return subjunctive;
  const plain = `${past.replace(/e$/, '')}e`;
  const isRegular = subjunctive === plain ? !/[aou]/.test(past) : withoutUmlauts(subjunctive) === withoutUmlauts(plain);
  return isRegular ? undefined : subjunctive;
}

function conjugationOf(forms) {
  const { root, first, third, past, participles } = forms;
  const listed = { '$stems:participle': participles.join(' \\ ') };
  const present = presentStem(forms);
  if (isRootWith('te', root, past) && !present) {
    if (participles.every((form) => isRootWith('t', `ge${root}`, form))) return { class: 'weak_verb' };
    if (participles.every((form) => isRootWith('t', root, form))) return { class: 'weak_verb', ge: 'no' };
    return { class: 'weak_verb', ...listed };
  }
  return {
    class: first && first === third ? 'modal_verb' : 'strong_verb',
    '$stems:present': present,
    '$stems:past': past,
    '$stems:subjunctive': subjunctiveStem(forms),
    ...listed,
  };
}

export const verbs = {
  cat: 'verb',

  /** The dictionary has no valencies, and does not say which auxiliary makes the perfect. */
  row(headword, table) {
    // A few headwords are cut short, or have only scraps of a table.
    const lemma = table.INF ?? headword.replace(/(e|en)?$/, /(el|er)n$/.test(headword) ? '$1' : 'en');
    const particle = particleOf(lemma, table);
    const row = { $lemma: lemma, frame: 'any_frame', perfect: 'haben \\ sein', $particle: particle };
    if (!table.INF && !table.PRÄ?.S) return { ...row, class: 'suppletive_verb' };
    const forms = keyForms(lemma, particle, table);
    const augmented = forms.participles.filter((form) => form.startsWith('ge'));
    const mayStay = particle && (!table.EIZ || (augmented.length > 0 && augmented.length < forms.participles.length));
    return { ...row, separable: mayStay ? 'optional' : undefined, ...conjugationOf(forms) };
  },

  forms: (table) =>
    [
      ...finiteCells(table),
      ...cellsOf(table, { IMP: 'imperative' }, NUMBERS),
      ...cellsOf(table, NON_FINITE),
      ...(table.PA2 ?? []).map((form) => [['past_participle'], form]),
    ].map(([path, form]) => [path, [form].flat().join(' ')]),

  paths(entry) {
    if (entry.vform !== 'finite') return alternatives(entry.vform).map((vform) => [vform]);
    if (entry.mood === 'imperative') return combinations(entry.agr, ['number']).map((rest) => ['imperative', ...rest]);
    return alternatives(entry.mood).flatMap((mood) =>
      combinations(entry.agr, ['number', 'person']).map((rest) => [entry.tense, mood, ...rest]),
    );
  },

  rowClasses: ['weak_verb', 'strong_verb', 'modal_verb', 'suppletive_verb'],
  principalParts: (rowClass) => ({
    present:
      rowClass === 'modal_verb' ? /^present:indicative:sg/ : /^(present:indicative:sg:(second|third)|imperative:sg)/,
    past: /^past:/,
    subjunctive: /^past:subjunctive/,
    participle: /^past_participle/,
  }),
};
