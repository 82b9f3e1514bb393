// A Bloom filter over the texts that the bases of a page have under each attribute, so that the search for a word form
// reads few pages.
import { fingerprint } from '../../support/fingerprint.js';

const BITS_PER_KEY = 24;
const PROBES = 6;

export const attributeKey = (attribute: string): number => fingerprint([attribute]) | 0;

/** Looks at a few characters only, since a cold build does this for every text of the lexicon. */
export function formKey(attribute: number, text: string): number {
  const { length } = text;
  let hash = Math.imul(attribute ^ length ^ (text.charCodeAt(0) << 8) ^ (text.charCodeAt(1) << 20), 0x9e3779b1);
  hash = Math.imul(
    (hash >>> 15) ^ hash ^ text.charCodeAt(length >> 1) ^ (text.charCodeAt(length - 1) << 12),
    0x85ebca77,
  );
  hash = Math.imul(
    (hash >>> 13) ^ hash ^ text.charCodeAt(length >> 2) ^ (text.charCodeAt(length - 3) << 12),
    0xc2b2ae3d,
  );
  // V8 keeps 31 bits without boxing them.
  return (hash ^ (hash >>> 16)) >> 1;
}

const probe = (key: number, round: number, bytes: Buffer): number =>
  (Math.imul(key, 2 * round * 0x3779b1 + 1) >>> 4) % (8 * bytes.length);

export function makeFilter(keys: ReadonlySet<number>): Buffer {
  const bytes = Buffer.alloc(Math.ceil((keys.size * BITS_PER_KEY) / 8) + 1);
  for (const key of keys) {
    for (let round = 0; round < PROBES; round++) {
      const bit = probe(key, round, bytes);
      bytes[bit >> 3]! |= 1 << (bit & 7);
    }
  }
  return bytes;
}

/** False only if the filter was made from none of the keys. */
export function mayHoldAny(bytes: Buffer, keys: readonly number[]): boolean {
  const isSet = (bit: number): boolean => (bytes[bit >> 3]! & (1 << (bit & 7))) !== 0;
  const rounds = Array.from({ length: PROBES }, (_, round) => round);
  return keys.some((key) => rounds.every((round) => isSet(probe(key, round, bytes))));
}
