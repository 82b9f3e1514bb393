import { complaints, diagnose, results } from '../helpers/lexicon.js';

const sig = `
top >> phrase, head, case, base.
phrase >> np, vp :: 'HEAD': head.
np :: HEAD: nominal.
head >> nominal, verbal.
nominal >> gerund, name :: CASE: case, ORTH: top.
verbal >> gerund, finite.
case >> nom, acc, dat.`;

test.each([
  ["'CASE': top", [{ $type: 'nominal', CASE: 'case' }]],
  ["np & 'HEAD': verbal", [{ $type: 'np', HEAD: 'gerund' }]],
  ["'HEAD': finite & np", []],
  ["x: (H & verbal) & y: (np & 'HEAD': H)", [{ x: 'gerund', y: { $type: 'np', HEAD: 'gerund' } }]],
  ['\'ORTH\': $ "x"', [{ $type: 'nominal', ORTH: 'x' }]],
  ["'CASE': genitive", []],
  ['c: (case & ~nom)', [{ c: { $or: ['acc', 'dat'] } }]],
  ['c: (~nom & ~acc & ~dat & case)', []],
  ['c: (~verbal & nominal)', [{ c: 'name' }]],
  ['c: (~case & other)', [{ c: 'other' }]],
  ['c: # atomcat(no, m) & c: case', [{ c: 'nom' }]],
  ['c: (C & case) & s: # atom2str(C) & c: acc', [{ c: 'acc', s: 'acc' }]],
  ['c: nom & d: base - c: nom', [{ d: 'base' }]],
])('%s', (expression, expected) => {
  expect(results(expression, { sig })).toEqual(expected);
});

test('a generated type is named after its parts, and has the features of all', () => {
  const crossing = 'top >> a, b. a >> c, d :: f: top. b >> c, d :: g: top.';
  expect(results('f: 1 & g: 2', { sig: crossing })).toEqual([{ $type: 'a&b', f: 1, g: 2 }]);
});

test('the list syntax says the same as the plain one', () => {
  const lists =
    ":- op(800, xfx, '>>').\ntop >> [a] :: [].\na >> [b, c] :: ['F':a].\nb >> [] :: ['F':c].\nc >> [] :: [].";
  expect(results("b & 'F': top", { sig: lists })).toEqual([{ $type: 'b', F: 'c' }]);
});

test('a feature that a type lacks is named, with a suggestion', () => {
  expect(complaints("name & 'CAES': nom", { sig })).toEqual([
    expect.stringContaining("type name has no feature 'CAES'; did you mean 'CASE'?"),
  ]);
});

test.each([
  ['top >> a.\na >> b.\nb >> a.', '2:6 error: the subtype relation has a cycle: a >> b >> a'],
  ['top >> case.\ncase :: f: cse.', "2:12 error: unknown type 'cse'; did you mean 'case'?"],
  [
    'top >> a, x, y.\na >> b :: f: x.\nb :: f: y.',
    "3:6 error: type 'b' restricts f to y, which has no subtype in common with x",
  ],
  [
    'top >> s, x, y.\ns >> a, b :: f: top.\na >> c :: f: x.\nb >> c :: f: y.',
    "3:6 error: type 'c' inherits restrictions on f that no type satisfies",
  ],
  [
    'top >> a, b.\na :: f: top.\nb :: f: top.',
    expect.stringMatching(/error: feature f is introduced by both '[ab]' and '[ab]'/),
  ],
  ['top >> verbal.\nverbl >> v.', expect.stringMatching(/^2:1 warning: type 'verbl' .*did you mean 'verbal'/)],
  ['top >> a, b\na >> c.', '1:12 error: a full stop is missing here'],
])('the fault in %j is explained', async (faulty, message) => {
  expect(await diagnose('', faulty)).toEqual([message]);
});
