import stringWidth from 'string-width';
import { columnsOf } from '../../src/support/columns.js';

test.each([
  ['Häuser', 6],
  ['コーヒー', 8],
  ['ｺｰﾋｰ', 4],
  ['「猫」。', 8],
  ['q\u0307', 1],
  ['👩‍👩‍👧', 2],
  ['a\x1b[2Jb', 6],
])('%j takes %i columns', (text, columns) => {
  expect(columnsOf(text)).toBe(columns);
});

test('the fast path agrees with string-width on every character', () => {
  const characters = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
  const printable = characters.filter((each) => !/\p{Cc}/u.test(each));
  expect(printable.filter((each) => columnsOf(each) !== stringWidth(each))).toEqual([]);
});
