import fc from 'fast-check';
import { countExtensions, linearExtensions } from '../../src/support/linear-extensions.js';

const permutations = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((item) => permutations(items.filter((other) => other !== item)).map((rest) => [item, ...rest]));

test('the extensions of a partial order are the permutations that respect it', () => {
  const orders = fc.tuple(
    fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 6 }),
    fc.array(fc.tuple(fc.nat(5), fc.nat(5)), { maxLength: 9 }),
  );
  const all = permutations([0, 1, 2, 3, 4, 5]);
  fc.assert(
    fc.property(orders, ([names, picks]) => {
      const pairs = picks.filter(([a, b]) => a !== b).map((pick) => pick.toSorted().map((index) => names[index]));
      const expected = all.filter((line) => pairs.every(([a, b]) => line.indexOf(a) < line.indexOf(b)));
      const isEarlier = (a, b) => expected.every((line) => line.indexOf(a) < line.indexOf(b));
      const earlier = all[0].map((b) =>
        all[0].reduce((set, a) => (isEarlier(a, b) ? set | (1n << BigInt(a)) : set), 0n),
      );
      expect([...linearExtensions(earlier)].join(' ')).toBe(expected.join(' '));
      expect(countExtensions(earlier, () => undefined)).toBe(BigInt(expected.length));
    }),
  );
});
