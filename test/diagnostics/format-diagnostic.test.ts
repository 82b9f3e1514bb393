import { evaluate, formatDiagnostic } from '../../src/index.js';

const lines = (expression) => formatDiagnostic(evaluate(expression).diagnostics[0]).split('\n');

test('a clash shows the path, both values and both places', () => {
  expect(lines('a: b: one &\na: b: two')).toEqual([
    '<expression>:2:7: error: the expression has no result: at a:b, two clashes with one',
    '  2 | a: b: two',
    '    |       ^^^',
    '  <expression>:1:7: note: one comes from here',
    '    1 | a: b: one &',
    '      |       ^^^',
  ]);
});

test('columns count characters', () => {
  expect(lines("a: '𐌰𐌱' ?")[0]).toMatch(/^<expression>:1:9: /);
});

test('the carets stand under wide characters, and after combining marks', () => {
  expect(lines("a: 'q\u0307茶' & b: 茶 & b: コーヒー").slice(1, 3)).toEqual([
    "  1 | a: 'q\u0307茶' & b: 茶 & b: コーヒー",
    '    |                       ^^^^^^^^',
  ]);
});

test('a long line is cut around the place', () => {
  const [, source, marks] = lines(`${'a: 1 & '.repeat(500)}? ${'& a: 1 '.repeat(500)}`);
  expect(source.length).toBeLessThan(160);
  expect(source[marks.indexOf('^')]).toBe('?');
});

test('control characters do not reach the terminal', () => {
  expect(lines("'\x1b[2J' & b").join('')).not.toContain('\x1b');
});
