import fc from 'fast-check';
import { editDistance, nearest } from '../../src/diagnostics/suggest.js';

function naiveDistance(a, b) {
  if (a === '' || b === '') return a.length + b.length;
  const swap = a.length > 1 && a[0] === b[1] && a[1] === b[0] ? 1 + naiveDistance(a.slice(2), b.slice(2)) : Infinity;
  const replace = Number(a[0] !== b[0]) + naiveDistance(a.slice(1), b.slice(1));
  return Math.min(swap, replace, 1 + naiveDistance(a.slice(1), b), 1 + naiveDistance(a, b.slice(1)));
}

const words = fc.string({ unit: fc.constantFrom('a', 'b', 'c'), maxLength: 5 });

test('the edit distance equals its recursive definition', () => {
  fc.assert(fc.property(words, words, (a, b) => editDistance(a, b) === naiveDistance(a, b)));
});

test('the suggestion does not depend on the order of the candidates', () => {
  fc.assert(fc.property(words, fc.array(words), (name, all) => nearest(name, all) === nearest(name, all.toReversed())));
});

test('only a close name is suggested', () => {
  expect(nearest('nuon', ['verb', 'noun'])).toBe('noun');
  expect(nearest('head', ['HEAD'])).toBe('HEAD');
  expect(nearest('adjective', ['verb', 'noun'])).toBeUndefined();
  expect(nearest('x', ['y'])).toBeUndefined();
});
