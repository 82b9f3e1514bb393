import fc from 'fast-check';
import { parseUnit } from '../../../src/lex4/syntax/parse.js';
import { printDefinition } from '../../../src/lex4/syntax/print.js';
import { sourceOf } from '../../../src/diagnostics/source.js';
import { diagnose, instances, results } from '../../helpers/lexicon.js';
import { clauseText, expressions, lexicons, text } from '../../helpers/random-lex4.js';

const parse = (source) => parseUnit(sourceOf('a.lx', source));
const definitionsIn = ({ classes, templates, bases }) => [...classes, ...templates, ...bases];

test('printing and parsing again gives the same tree and words', () => {
  const odd = expressions({ atoms: ["'it''s. 5%'", '$ "a""b"', 'größe', 'class', '-3', '7', "''"], negatable: ['a'] });
  const sources = fc.oneof(
    odd.map((tree) => `base 'A b' :<< (a & b) \\ c >>: ${text(tree).replace(/^\((.*)\)$/, '$1')}.`),
    lexicons.map((definitions) => definitions.map(clauseText).join('\n')),
  );
  fc.assert(
    fc.property(sources, (source) => {
      const unit = parse(source);
      expect(unit.diagnostics).toEqual([]);
      for (const clause of definitionsIn(unit)) {
        const [again] = definitionsIn(parse(printDefinition(clause, clause.tree)));
        expect([again.tree, again.words]).toEqual([clause.tree, clause.words]);
      }
    }),
  );
});

test('any run of tokens gives clauses or located errors', () => {
  const pieces = [
    'class',
    'base',
    'a',
    'X',
    '1',
    ':<',
    '>:',
    ':<<',
    '>>:',
    '::',
    ':',
    '-',
    '#',
    '(',
    ')',
    '[',
    '.',
    '&',
    '"',
    "'",
    '/*',
    '\n',
    '@',
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 25 }), (tokens) => {
      const unit = parse(`${tokens.join(' ')} ?`);
      expect(unit.diagnostics.length).toBeGreaterThan(0);
      for (const { at, message } of unit.diagnostics)
        expect(`${at.line}:${at.column} ${message}`).not.toMatch(/undefined|NaN|expected $/);
    }),
  );
});

test('spacing and comments change no fingerprint, and words do', () => {
  const fingerprint = (source) => parse(source).bases[0].fingerprint;
  const plain = fingerprint('base w :<< n >>: ab: c.');
  expect(fingerprint("/* x. */ base 'w':<<n % y.\n >>:ab:c .")).toBe(plain);
  expect(fingerprint('base w :<< n >>: a: bc.')).not.toBe(plain);
});

test('keywords are atoms inside a clause, and integers have one spelling', () => {
  expect(results('class: base & n:-007 & n: # intsub(0, 7) & 1: "s"')).toEqual([{ class: 'base', n: -7, 1: 's' }]);
});

test('a clause may be long', async () => {
  const pairs = Array.from({ length: 5000 }, (_, i) => `f${i}: ${i}`);
  const found = await instances(`base w :<< top >>: ${pairs.join(' & ')}.`);
  expect(Object.keys(found['w@top'][0])).toHaveLength(5000);
});

test('every bad clause is reported, and nothing that follows from it', async () => {
  const source = [
    'class a :< top >: x: & 1.',
    'class b :< top >: y: 1',
    '# t(X) :: (y: X.',
    'class c :< a & b >: z: $ "open.',
    'base w :<< a >>: x: # t(1).',
    'base v :<< b >>: y: 2.',
    'base Haus :<< b >>: y: 1.',
    '/* open',
  ];
  expect(await diagnose(source.join('\n'))).toEqual([
    "1:22 error: unexpected '&'; expected a value",
    '2:23 error: a full stop is missing here',
    "3:11 error: this '(' is never closed",
    '4:26 error: this string is not closed on its line',
    '6:21 error: base v has no instance: at y, 2 clashes with 1',
    "7:6 error: unexpected 'Haus'; expected a name",
    "8:1 error: this comment is never closed with '*/'",
  ]);
});

test.each([
  ['x: 1; y: 2', 'joined by \\'],
  ['x: 1, y: 2', 'joined by &'],
  ['x: 1.5', "quote it: '1.5'"],
  ['HEAD: n', "it is written 'HEAD'"],
  ['x: ~(a \\ b)', '~a & ~b'],
  ['x: “a”', 'plain quotes'],
])('%s gets advice', (body, advice) => {
  expect(parse(`class c :< top >: ${body}.`).diagnostics[0].help).toContain(advice);
});

test.each([`${'('.repeat(201)}a${')'.repeat(201)}`, `${'a: '.repeat(201)}b`])('nesting has a limit', async (body) => {
  expect(await diagnose(`class c :< top >: ${body}.`)).toEqual([expect.stringContaining('limit of 200 levels')]);
});

test('a finite-state lexc file is told what it is', async () => {
  expect(await diagnose('! nouns\nLEXICON Root\ncat N ;\n\nLEXICON N\n+Pl:s # ;\n')).toEqual([
    expect.stringMatching(/^2:1 error: this is a Xerox\/HFST lexc file/),
  ]);
});
