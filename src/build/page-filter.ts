// A Bloom filter over the texts in a page of bases, so that the search for a word reads few pages.

const BITS_PER_TEXT = 12;
const PROBES = 4;

/** Looks at a few characters only, since a cold build hashes every text of the lexicon. */
function hashOf(text: string): number {
  const { length } = text;
  let hash = Math.imul(length ^ (text.charCodeAt(0) << 8) ^ (text.charCodeAt(1) << 20), 0x9e3779b1);
  hash = Math.imul(
    (hash >>> 15) ^ hash ^ text.charCodeAt(length >> 1) ^ (text.charCodeAt(length - 1) << 12),
    0x85ebca77,
  );
  hash = Math.imul(
    (hash >>> 13) ^ hash ^ text.charCodeAt(length >> 2) ^ (text.charCodeAt(length - 2) << 12),
    0xc2b2ae3d,
  );
  return (hash ^ (hash >>> 16)) >>> 0;
}

const probe = (hash: number, round: number, bytes: Buffer): number =>
  ((hash & 0xffff) + round * ((hash >>> 16) | 1)) % (8 * bytes.length);

export function makeFilter(lists: readonly (readonly string[])[]): string {
  const count = lists.reduce((sum, texts) => sum + texts.length, 0);
  const bytes = Buffer.alloc(Math.ceil((count * BITS_PER_TEXT) / 8));
  for (const texts of lists) {
    for (const text of texts) {
      const hash = hashOf(text);
      for (let round = 0; round < PROBES; round++) {
        const bit = probe(hash, round, bytes);
        bytes[bit >> 3]! |= 1 << (bit & 7);
      }
    }
  }
  return bytes.toString('base64');
}

/** False only if the filter was made from none of the texts. */
export function mayHoldAny(filter: string, texts: Iterable<string>): boolean {
  const bytes = Buffer.from(filter, 'base64');
  const isSet = (bit: number): boolean => (bytes[bit >> 3]! & (1 << (bit & 7))) !== 0;
  const rounds = Array.from({ length: PROBES }, (_, round) => round);
  return [...texts].map(hashOf).some((hash) => rounds.every((round) => isSet(probe(hash, round, bytes))));
}
