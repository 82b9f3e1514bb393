// Made-up DELPH-IN grammars.
import { dice } from './dice.js';

const range = (count) => Array.from({ length: count }, (_, index) => index);

/**
 * The parents of each type in a family below type 0. As in the large grammars, a third of the types have two or three,
 * which are mostly relatives of one another.
 */
function family(size, { below, pick }) {
  const [parents, children] = [[[]], [[]]];
  for (let type = 1; type < size; type++) {
    const own = new Set([Math.max(below(type), below(type))]);
    for (let more = [0, 0, 0, 0, 0, 0, 1, 1, 2][below(9)]; more > 0; more--) {
      let relative = [...own][0];
      for (let steps = 1 + below(4); steps > 0; steps--) relative = pick(parents[relative]) ?? relative;
      for (let steps = 1 + below(3); steps > 0; steps--) relative = pick(children[relative]) ?? relative;
      own.add(relative);
    }
    parents.push([...own]);
    children.push([]);
    for (const parent of own) children[parent].push(type);
  }
  return parents;
}

const named = (prefix, own, root) => own.map((parent) => prefix + parent).join(' & ') || root;

/** One connected hierarchy without features. */
export const tdlHierarchy = (size) =>
  family(size, dice())
    .map((own, type) => `t${type} := ${named('t', own, '*top*')}.\n`)
    .join('');

/** 3,000 types of values and 1,000 lexical types, whose structures have some 400 nodes. */
export function tdlGrammar(entries) {
  const random = dice();
  const { below } = random;
  const features = (prefix, count, type) =>
    range(count)
      .map((index) => `${prefix}${index} ${type}`)
      .join(', ');
  const slot = () => `S${below(4)}.L${below(10)}`;
  const types = [
    'string := *top*. list := *top*. null := list. cons := list & [ FIRST *top*, REST list ].',
    `local := *top* & [ ${features('V', 10, 'v0')} ].`,
    `synsem := *top* & [ ${features('L', 10, 'local')} ].`,
    `sign := *top* & [ STEM list, PRED string, ${features('S', 4, 'synsem')} ].`,
    ...family(3000, random).map((own, type) => `v${type} := ${named('v', own, '*top*')}.`),
    // Each feature has one chain of values, so that no two supertypes clash.
    ...family(1000, random).map((own, type) => {
      const value = below(10);
      return `le${type} := ${named('le', own, 'sign')} & [ ${slot()}.V${value} v${value + 1} & #same, ${slot()}.V${value} #same ].`;
    }),
  ];
  const entry = (index) =>
    `w${index} := le${below(1000)} &\n  [ STEM < "word${index}" >,\n    PRED "_word${index}_rel",\n    ${slot()}.V0 v1 ].\n`;
  return {
    'top.tdl':
      ':begin :type. :include "types". :end :type.\n:begin :instance :status lex-entry. :include "lexicon". :end :instance.\n',
    'types.tdl': `${types.join('\n')}\n`,
    'lexicon.tdl': range(entries).map(entry).join('\n'),
  };
}
