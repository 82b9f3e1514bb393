/**
 * A 53-bit hash of a list of texts. It tells a definition from its earlier self, where a cryptographic hash
 * would cost more than parsing the definition.
 */
export function fingerprint(texts: readonly string[], seed = 0): number {
  let low = seed ^ 0x2545f491;
  let high = (seed / 2 ** 32) ^ 0x61c88647;
  for (const text of texts) {
    // One step past the end marks where the text stops.
    for (let i = 0; i <= text.length; i++) {
      const unit = i < text.length ? text.charCodeAt(i) : 0x10000;
      low = Math.imul(low ^ unit, 0x9e3779b1);
      low ^= low >>> 15;
      high = Math.imul(high + low, 0x85ebca77);
      high ^= high >>> 13;
    }
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
