import fc from 'fast-check';
import { Clause } from '../../src/syntax/clause.js';
import { PackedClauses } from '../../src/syntax/packed-clauses.js';
import { sourceOf } from '../../src/diagnostics/source.js';

test('packed clauses come out as they went in', () => {
  const source = sourceOf('a.lx', '');
  const word = fc.constantFrom('', 'a', 'b', 'größe', '😀', 'a word that is rather long');
  const clauses = fc.oneof(
    ...[0, 1, 4].map((length) => {
      const shape = { fingerprint: length };
      return fc
        .tuple(fc.nat(), fc.nat(), fc.array(word, { minLength: length, maxLength: length }))
        .map(([start, end, words]) => new Clause(source, start, end, shape, words));
    }),
  );
  fc.assert(
    fc.property(fc.array(clauses), (list) => {
      const packed = new PackedClauses(list);
      expect(list.map((_, index) => packed.at(index))).toEqual(list);
      expect(list.map(({ words }, index) => words.map((_, at) => packed.word(index, at)))).toEqual(
        list.map(({ words }) => words),
      );
    }),
  );
});
