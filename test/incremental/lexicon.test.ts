import fc from 'fast-check';
import { formsOf } from '../../src/features/value/paths/values-at.js';
import { build } from '../../src/node/build.js';
import { FORM_PATHS } from '../../src/features/value/instance.js';
import { NOUN, manyNouns } from '../helpers/folder.js';
import { runs, sourcesOf } from '../helpers/lexicon.js';

test('looking words up finds what a walk through all instances finds', async () => {
  const literal =
    'class fixed :< top >: orth: ("the" \\ noun_). base w1500x :<< fixed >>: top. ' +
    'class odd :< top >: top. base z :<< odd >>: lex: word: w7. ';
  const { lexicon } = await build(sourcesOf(NOUN + literal + manyNouns(2000)), { withLexicon: true });
  const all = [...lexicon.instances()];
  const words = fc.oneof(
    fc.nat(2500).map((i) => `stem${i}s`),
    fc.constantFrom('the', 'noun_', 'stem5', 'w7', 's', 'orth'),
  );
  const named = (instances) => instances.map(({ base, class: name, value }) => [base, name, value]);
  fc.assert(
    fc.property(fc.uniqueArray(words, { maxLength: 4 }), (some) => {
      const expected = all.filter(({ value }) => formsOf(value, FORM_PATHS).some((form) => some.includes(form)));
      expect(named(lexicon.withForms(new Set(some), FORM_PATHS))).toEqual(named(expected));
    }),
    runs(0.5),
  );
});
