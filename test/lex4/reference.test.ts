import fc from 'fast-check';
import { compile, evaluate } from '../../src/index.js';
import { canonical, printed, runs, sourcesOf } from '../helpers/lexicon.js';
import { NaiveLexicon, unlessFaulty } from '../helpers/naive-lex4.js';
import { BASES, CLASSES, clauseText, expressions, lexicons, text } from '../helpers/random-lex4.js';

test.each([
  ['all operators', expressions()],
  ['two attributes and two atoms', expressions({ atoms: ['a', 'b'], features: ['f', 'g'], builtins: ['copy'] })],
  [
    'tests on disjunctions',
    expressions({ depth: 3, operators: ['&', '&', '\\', '&&', '&~'], features: ['f', 'g'], builtins: [] }),
  ],
])('packed evaluation equals the naive expander: %s', (_, trees) => {
  let withResults = 0;
  fc.assert(
    fc.property(trees, (tree) => {
      const naive = new NaiveLexicon();
      const expected = unlessFaulty(() => naive.results(tree));
      const { results, diagnostics } = evaluate(text(tree), [], { expand: true });
      // A call that nothing can reach any more is an error at once, even in an alternative that would fail later.
      fc.pre(expected !== undefined && !(naive.hasWaited && diagnostics[0]?.code === 'unbound-argument'));
      if (expected.length > 1) withResults++;
      expect(diagnostics.map(({ code }) => code)).toEqual(expected.length > 0 ? [] : ['no-result']);
      expect(canonical(results)).toEqual(canonical(expected));
    }),
    runs(3),
  );
  expect(withResults).toBeGreaterThan(runs(3).numRuns / 10);
});

test('a lexicon has the instances that the naive realiser gives each base on its own', async () => {
  await fc.assert(
    fc.asyncProperty(lexicons, async (all) => {
      const table = (definitions, base) => {
        const naive = new NaiveLexicon(definitions);
        return unlessFaulty(() => CLASSES.map((name) => canonical(naive.values(base, name))));
      };
      // A base without an instance is an error, and its removal may take those of others along.
      let definitions = all;
      const isSound = ({ kind, name }) => kind !== 'base' || table(definitions, name)?.flat().length > 0;
      while (!definitions.every(isSound)) definitions = definitions.filter(isSound);
      const bases = BASES.filter((base) => definitions.some(({ name }) => name === base));
      fc.pre(bases.length > 0);

      const lexicon = await compile(sourcesOf(definitions.map(clauseText).join('\n')));
      expect(printed(lexicon.diagnostics.filter(({ severity }) => severity === 'error'))).toBe('');
      const rows = [...lexicon.rows({ expand: true })];
      for (const base of bases) {
        const inClass = (name) => rows.filter((row) => row.base === base && row.class === name).map((row) => row.value);
        expect(CLASSES.map((name) => canonical(inClass(name)))).toEqual(table(definitions, base));
      }
    }),
    runs(0.5),
  );
});
