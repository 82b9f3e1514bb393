import fc from 'fast-check';
import { inBlocks } from '../../src/support/blocks.js';
import { runs } from '../helpers/lexicon.js';

test('blocks hold the bytes of their pieces, in order', () => {
  const texts = fc
    .tuple(fc.constantFrom('a', 'ä', '€', '😀'), fc.constantFrom(0, 1, 9_000, 30_000, 70_000))
    .map(([sign, count]) => sign.repeat(count));
  fc.assert(
    fc.property(
      fc.array(
        fc.oneof(
          texts,
          texts.map((text) => Buffer.from(text)),
        ),
      ),
      (pieces) => {
        expect(Array.from(inBlocks(pieces), String).join('') === pieces.join('')).toBe(true);
      },
    ),
    runs(0.3),
  );
});
