// Descriptions of word order, as LeX4 expressions.
import { range } from './dice.js';

/**
 * A chain of precedence constraints over `links + 1` signs. Stepping by a prime lists them in a scattered order.
 * @param {number} links
 */
export function chain(links) {
  const signs = range(links + 1).map((i) => `n${i}: (N${i} & phon: ${i})`);
  const places = range(links).map((i) => (i * 7919) % links);
  return [...signs, ...places.map((i) => `# precedes(N${i}, N${i + 1})`)].join(' & ');
}

/**
 * A set of two chains, whose orders are all their interleavings.
 * @param {number} length
 */
export function twoChains(length) {
  /** @param {string} name */
  const side = (name) =>
    range(length).map(
      (i) => `dom: # has(${name}${i} & phon: ${i})${i > 0 ? ` & # precedes(${name}${i - 1}, ${name}${i})` : ''}`,
    );
  return [...side('A'), ...side('B')].join(' & ');
}
