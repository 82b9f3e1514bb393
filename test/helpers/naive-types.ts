// The reference's one signature. It is a lattice, so a type is just the set of its subtypes.

export const SIGNATURE = `top >> s, t, n.
  s >> su, sv :: k: top.  t >> su, tw.  n >> sg, pl, du.
  su :: m: n.  sv :: k: n.`;

const SUBTYPES = { s: ['su', 'sv'], t: ['su', 'tw'], n: ['sg', 'pl', 'du'] };
export const TYPES = [...new Set(Object.entries(SUBTYPES).flat(2))];
export const INTRODUCERS = { k: 's', m: 'su' };

/** The features that a type may have, and the types of their values. */
export const featuresOf = (type) => ({ s: { k: 'top' }, su: { k: 'top', m: 'n' }, sv: { k: 'n' } })[type] ?? {};

export const isLeaf = (type) => !(type in SUBTYPES);

/** The type itself comes first. */
const below = (type) => [type, ...(SUBTYPES[type] ?? [])];

export const meet = (a, b) => below(a).find((each) => below(b).includes(each));

/** The most general subtypes of `type` that have nothing in common with any of `excluded`. */
export function complement(type, excluded) {
  const apart = below(type).filter((each) => !excluded.some((other) => meet(each, other)));
  return apart.includes(type) ? [type] : apart;
}
