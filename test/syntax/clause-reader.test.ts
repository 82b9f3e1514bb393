import fc from 'fast-check';
import { LEX4 } from '../../src/lex4/syntax/language.js';
import { plainClause } from '../../src/syntax/clause.js';
import { ClauseReader } from '../../src/syntax/clause-reader.js';
import { sourceOf } from '../../src/diagnostics/source.js';
import { runs } from '../helpers/lexicon.js';
import { classDefinitions, clauseText, templateDefinitions } from '../helpers/random-lex4.js';

const view = (clause) => [plainClause(clause), clause.tree, clause.shape.tokensOf(clause)];

test('recalled clauses are those of the text, whether or not their shapes are known', () => {
  const rules = fc.array(fc.tuple(fc.oneof(classDefinitions, templateDefinitions).map(clauseText), fc.boolean()));
  fc.assert(
    fc.property(rules, (drawn) => {
      const source = sourceOf('a.lx', drawn.map(([text]) => `% next\n${text}\n`).join(''));
      const { clauses } = new ClauseReader(LEX4).read(source);
      const later = new ClauseReader(LEX4);
      clauses.forEach(({ shape }, index) => drawn[index][1] && later.recallShape(shape.fingerprint, shape.tree));
      expect(clauses.map((clause) => view(later.recallClause(source, plainClause(clause))))).toEqual(clauses.map(view));
    }),
    runs(0.1),
  );
});
