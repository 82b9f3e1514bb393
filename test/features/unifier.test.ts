import fc from 'fast-check';
import { evaluateIn } from '../../src/node/lex4.js';
import { printValue } from '../../src/features/value/print.js';
import { canonical, complaints, results, sourcesOf } from '../helpers/lexicon.js';
import { expressions, text } from '../helpers/random-lex4.js';

const sig = 'top >> s, t. s >> u, v :: f: top. t >> u, v. u :: g: t. v :: f: s.';
const untyped = { depth: 3, operators: ['&', '&', '\\'], builtins: [] };
const typed = { ...untyped, depth: 2, atoms: ['s', 't', 'u', 'v', 'a'], features: ['f', 'f', 'g'], negatable: ['a'] };

describe.each([
  ['untyped', untyped, undefined],
  ['typed', typed, sig],
])('unification of %s structures', (_, options, signature) => {
  const terms = expressions(options).map(text);
  const readings = (expression) => canonical(results(expression, { sig: signature, expand: true }));

  test('is commutative', () => {
    fc.assert(fc.property(terms, terms, (a, b) => expect(readings(`${a} & ${b}`)).toEqual(readings(`${b} & ${a}`))));
  });

  test('is associative', () => {
    fc.assert(
      fc.property(terms, terms, terms, (a, b, c) => {
        expect(readings(`(${a} & ${b}) & ${c}`)).toEqual(readings(`${a} & (${b} & ${c})`));
      }),
    );
  });

  test('is idempotent', () => {
    fc.assert(fc.property(terms, (a) => expect(readings(`(W & ${a}) & # copy(W)`)).toEqual(readings(a))));
  });

  test('gives values that read back from their printed form', () => {
    fc.assert(
      fc.property(terms, fc.constantFrom(10, 100), (expression, width) => {
        const { values } = evaluateIn(expression, sourcesOf('', signature), {});
        const again = values.flatMap((value) => results(printValue(value, width), { sig: signature, expand: true }));
        expect(canonical(again)).toEqual(readings(expression));
      }),
    );
  });
});

describe('forty independent choices are one result', () => {
  const forty = (part) => Array.from({ length: 40 }, (_, i) => part(i)).join(' & ');
  const atoms = forty((i) => `f${i}: (a \\ b)`);
  const lx = 'class k :< top >: (p: X & q: X \\ r: 1).\n# t(X) :: X.\n# t(_) :: other.';

  test.each([
    ['atoms', atoms],
    ['atoms, twice', `${atoms} & ${forty((i) => `f${i}: (a \\ b \\ c)`)}`],
    ['structures', `${forty((i) => `f${i}: (p: 1 \\ q: 2)`)} & ${forty((i) => `f${i}: (r: 1 \\ s: 2)`)}`],
    ['pairs', forty((i) => `(f${i}: a \\ f${i}: b)`)],
    ['shared values', `${forty((i) => `f${i}: (X${i} & (a \\ b))`)} & ${forty((i) => `g${i}: X${i}`)}`],
    ['classes', forty((i) => `f${i}: k`)],
    ['templates', `c: (C & c) & ${forty((i) => `f${i}: # t(C)`)}`],
    ['built-ins', forty((i) => `f${i}: (s: (S${i} & (a \\ b)) & o: # atomcat(S${i}, x))`)],
    ['under a test', `${atoms} && (${atoms}) &~ f0: c`],
    ['under subtraction', `${atoms} & g: 1 - g`],
    ['through a choice at the root', `(${atoms} & g: 1 \\ h: 1) & g: 1 & h: 2`],
  ])('%s', (_, expression) => {
    const found = results(expression, { lx });
    expect(found).toHaveLength(1);
    expect(JSON.stringify(found).split('$or').length).toBeGreaterThan(40);
  });

  test('but their expansion is refused', () => {
    expect(complaints(atoms, { expand: true })).toEqual([expect.stringContaining('1,099,511,627,776 readings')]);
  });
});

test('a cycle has no result, even where it is subtracted afterwards', () => {
  expect(results('k: 1 & v: (X & f: X) - v')).toEqual([]);
  expect(results('(X & f: (p: 1 \\ q: 1)) & f: X')).toEqual([]);
});
