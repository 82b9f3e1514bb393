// A generated verb lexicon, heavy in types, coreference, structured disjunction and references.
import { dice, range } from './dice.js';

const SORTS = 120;

/** Sorts in two trees that cross, so that unification needs generated glbs. */
function signature() {
  const sorts = range(SORTS);
  /** @type {(prefix: string, count: number) => string[]} */
  const family = (prefix, count) =>
    Array.from({ length: count }, (_, each) => {
      const members = sorts.filter((index) => index % count === each).map((index) => `s${index}`);
      return `sort >> ${prefix}${each}.\n${prefix}${each} >> ${members.join(', ')}.`;
    });
  return `
top >> sign, head, agr, case, number, person, vform, sort, index, relation.
sign :: head: head, index: index.
head >> nominal, verbal, prepositional.
nominal :: case: case, agr: agr.
verbal :: vform: vform.
prepositional :: pform: top.
agr :: num: number, per: person.
case >> structural, oblique. structural >> nom, acc. oblique >> acc, dat, gen.
number >> sg, pl. person >> p1, p2, p3. vform >> finite, infinitive, participle.
index :: sort: sort.
relation >> unary. relation :: pred: top.
unary >> binary :: arg1: index.
binary >> ternary :: arg2: index.
ternary :: arg3: index.
${[...family('kind', 5), ...family('role', 7)].join('\n')}
`;
}

const CLASSES = String.raw`
# np(Case, Index) :: head: case: Case & index: Index.
# agr(Num, Per) :: subj: head: agr: (num: Num & per: Per).
class verb :< top >: stem: top & past: top & syn: head: verbal & sem: pred: top & source: top & note: top.
class intransitive :< verb >: subj: # np(nom, I) & sem: arg1: I.
class transitive :< top >: verb & subj: # np(nom, I) & obj: # np(structural & oblique, J) & sem: (arg1: I & arg2: J).
class ditransitive :< top >: transitive & iobj: (index: K & head: (case: dat \ pform: (to \ for))) & sem: arg3: K.
class lexeme :< (intransitive \ transitive \ ditransitive) >: top - source.
class present :< lexeme >: stem: S & syn: head: vform: finite &
  (orth: # strcat(S, $ "e") & # agr(sg, p1) \ orth: # strcat(S, $ "t") & (# agr(sg, p3) \ # agr(pl, p2))
   \ orth: # strcat(S, $ "en") & # agr(pl, ~p2)).
class preterite :< lexeme >: past: P & orth: P & syn: head: vform: finite & subj: head: agr: (num: sg & per: (p1 \ p3) \ num: pl & per: p2).
class passive :< lexeme >: stem: S & obj: index: J -- obj - subj - obj & subj: # np(nom, J) &
  orth: # strcat($ "ge", # strcat(S, $ "t")) & syn: head: vform: participle.
class entry :< (present \ preterite \ passive) >: top - stem - past.
`;

/**
 * With `alike: false` every base has an attribute of its own, so that no two can share the work of realisation.
 * @param {number} count
 */
export function verbLexicon(count, { alike = true } = {}) {
  const { below: random } = dice();
  /** @param {number} index */
  const word = (index) => `${index.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'.charAt(Number(digit)))}el`;
  const bases = Array.from({ length: count }, (_, index) => {
    const frame = random(3);
    const parts = [
      `stem: $ "${word(index)}" & past: $ "${word(index)}${random(8) ? 'te' : ''}" & sem: pred: ${word(index)}_rel`,
      `subj: index: sort: (kind${random(5)} & role${random(7)})`,
      ...(frame > 0 ? [`obj: index: sort: (kind${random(5)} \\ s${random(4)})`] : []),
      // Every fifth verb is derived from an earlier one, which is not derived itself.
      ...(index % 5 === 4 ? [`source: @@ v${5 * random(Math.ceil(index / 5))} @ lexeme`] : []),
      ...(alike ? [] : [`note: n${index}: yes`]),
    ];
    return `base v${index} :<< ${['intransitive', 'transitive', 'ditransitive'][frame]} >>: ${parts.join(' & ')}.`;
  });
  return { 'types.sig': signature(), 'classes.lx': CLASSES, 'bases.lx': `${bases.join('\n')}\n` };
}
