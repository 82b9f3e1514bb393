import fc from 'fast-check';
import { LEX4 } from '../../src/lex4/syntax/language.js';
import { ClauseReader } from '../../src/syntax/clause-reader.js';
import { sourceOf } from '../../src/diagnostics/source.js';
import { runs } from '../helpers/lexicon.js';

test('a reader that knows the skeletons of like clauses reads a clause as the lexer does', () => {
  const usual = fc.constantFrom(
    'a',
    'größe',
    "'x y'",
    "'class'",
    '"s"',
    '7',
    'X',
    'Ä',
    '_',
    'class',
    'base',
    'based',
    'baseß',
    'жук',
    "'%.'",
  );
  const odd = fc.constantFrom(
    "'it''s'",
    "'open",
    "'a\nb'",
    '7a',
    '1.5',
    '٣',
    'a٣',
    '𐌰',
    'a𐌰',
    "''",
    'a"b"',
    '-7',
    'a-b',
    'a×b',
    '÷',
  );
  const word = fc.oneof({ weight: 4, arbitrary: usual }, { weight: 1, arbitrary: odd });
  const gap = fc.constantFrom('', '', ' ', '\n\t', '/* . */', '% .\n', '\u00A0', '/*');
  const clauses = fc.tuple(
    word,
    gap,
    fc.constantFrom('&', '&~', '& ~', '-'),
    word,
    fc.constantFrom('.', '. ', '.%', '.5', ''),
  );

  const seasoned = new ClauseReader(LEX4);
  const lexing = new ClauseReader(LEX4);
  lexing.skimmer.skim = () => undefined;
  const read = (reader, text) => {
    const { clauses: found, diagnostics, unfinished } = reader.read(sourceOf('a.lx', text));
    return JSON.stringify([
      found.map((each) => [each.start, each.end, each.words, each.fingerprint]),
      diagnostics,
      unfinished,
    ]);
  };
  fc.assert(
    fc.property(clauses, (parts) => {
      const text = ` class c :< top >: ${parts.join('')}`;
      expect(read(seasoned, text)).toBe(read(lexing, text));
    }),
    runs(15),
  );
});
