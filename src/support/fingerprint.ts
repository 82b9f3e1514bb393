/**
 * A 53-bit hash of a list of texts. It shows whether a definition has changed since the last build. A cryptographic
 * hash would cost more than parsing the definition. Two 32-bit halves are each mixed by a multiplication and an xorshift.
 */
export function fingerprint(texts: readonly string[], seed = 0): number {
  let low = seed ^ 0x2545f491;
  let high = (seed / 2 ** 32) ^ 0x61c88647;
  for (let index = 0; index < texts.length; index++) {
    const text = texts[index]!;
    // The first round hashes the length, so that ['ab'] differs from ['a', 'b']. The others take two code units each.
    for (let at = -2; at < text.length; at += 2) {
      const next = at + 1 < text.length && at >= 0 ? text.charCodeAt(at + 1) : 0;
      const unit = at < 0 ? ~text.length : text.charCodeAt(at) | (next << 16);
      low = Math.imul(low ^ unit, 0x9e3779b1);
      low ^= low >>> 15;
      high = Math.imul(high + low, 0x85ebca77);
      high ^= high >>> 13;
    }
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
