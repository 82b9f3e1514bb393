// A made-up treebank in TIGER-XML with the proportions of the TIGER corpus: 18 words and 7 phrases a sentence.
import { dice, range } from './dice.js';

const TAGS = 'NN NN NN ART ART APPR ADJA VVFIN VAFIN ADV NE PPER KON VVPP CARD'.split(' ');
const CATEGORIES = 'NP NP PP PP S VP AP CNP'.split(' ');
const LABELS = 'NK NK NK MO HD SB OA AC CJ OC'.split(' ');

/** @param {number} sentences */
export function treebank(sentences) {
  const { below, pick } = dice();
  /** @param {number} number */
  const sentence = (number) => {
    // The nodes that have no parent yet. Phrases are made of neighbours among them, until one is left.
    const roots = Array.from({ length: 4 + below(29) }, (_, index) => `s${number}_${index + 1}`);
    const words = roots.map((id) => {
      // Word frequencies follow Zipf's law.
      const rank = Math.floor(90_000 ** (below(10_000) / 10_000));
      return `<t id="${id}" word="wort${rank}" lemma="lemma${rank >> 1}" pos="${pick(TAGS)}" morph="m${below(250)}"/>\n`;
    });
    /** @type {string[]} */
    const phrases = [];
    while (roots.length > 1) {
      const start = below(roots.length - 1);
      const children = roots.splice(start, 2 + below(4), `s${number}_${500 + phrases.length}`);
      // Now and then a child is left for a later phrase, which makes branches cross.
      if (children.length > 2 && below(12) === 0) roots.splice(start, 0, ...children.splice(1, 1));
      const edges = children.map((id) => `<edge label="${pick(LABELS)}" idref="${id}"/>\n`).join('');
      phrases.push(`<nt id="s${number}_${500 + phrases.length}" cat="${pick(CATEGORIES)}">\n${edges}</nt>\n`);
    }
    return (
      `<s id="s${number}"><graph root="${roots[0]}">\n<terminals>\n${words.join('')}</terminals>\n` +
      `<nonterminals>\n${phrases.join('')}</nonterminals>\n</graph></s>\n`
    );
  };
  return `<corpus><body>\n${range(sentences).map(sentence).join('')}</body></corpus>\n`;
}
