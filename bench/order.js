// Descriptions of word order, as LeX4 expressions.
const upTo = (count) => Array.from({ length: count }, (_, index) => index);

/** `links` constraints that put one more sign than that in a row. They are written in a scattered order. */
export function chain(links) {
  const signs = upTo(links + 1).map((i) => `n${i}: (N${i} & phon: ${i})`);
  const places = upTo(links).map((i) => (i * 7919) % links);
  return [...signs, ...places.map((i) => `# precedes(N${i}, N${i + 1})`)].join(' & ');
}

/** A set of two chains, whose orders are all their interleavings. */
export function twoChains(length) {
  const side = (name) =>
    upTo(length).map(
      (i) => `dom: # has(${name}${i} & phon: ${i})${i > 0 ? ` & # precedes(${name}${i - 1}, ${name}${i})` : ''}`,
    );
  return [...side('A'), ...side('B')].join(' & ');
}
