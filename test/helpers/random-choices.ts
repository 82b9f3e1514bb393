// Random values with choices, which need no unifier to be made. Any two parts agree, so every combination is a reading:
// the attributes p, q, r and s hold what the next level holds, and a leaf has one constant, or belongs to one choice.
import fc from 'fast-check';
import { toJson } from '../../src/export/json.js';
import { countReadings, forEachReading } from '../../src/features/value/readings.js';
import { ValueGraph } from '../../src/features/value/value-graph.js';
import { carrying, constantValue, openValue, structureValue } from '../../src/features/value/value.js';
import { canonical } from './lexicon.js';

const LEVELS = [
  ['p', 'q', 'r'],
  ['s', 't'],
];

function makeValue(numbers) {
  let cursor = 0;
  const below = (count) => numbers[cursor++ % numbers.length] % count;
  const pick = (items) => items[below(items.length)];
  const leaves = ['k'];

  /** `pool` has the nodes of each level that may be shared, and gets the new ones. */
  const node = (level, pool, leaf) => {
    if (level > 0 && pool[level].length > 0 && below(3) === 0) return pick(pool[level]);
    const pairs = (LEVELS[level] ?? []).flatMap((name) => (below(2) ? [[name, node(level + 1, pool, leaf)]] : []));
    if (below(3) === 0) pairs.unshift(['k', constantValue('atom', 'x')]);
    if (leaf && level === leaf.level && below(2)) pairs.unshift([leaf.name, constantValue('atom', leaf.text)]);
    const made = pairs.length
      ? structureValue(
          0,
          [],
          pairs.map(([name]) => name),
          pairs.map(([, value]) => value),
        )
      : openValue();
    pool[level].push(made);
    return made;
  };
  const choice = (outer, depth) => {
    const name = `c${leaves.length}`;
    const level = below(3);
    leaves.push(name);
    const alternatives = ['a', 'b'].map((text) => {
      const pool = outer.map((nodes) => [...nodes]);
      const tree = node(0, pool, { name, level, text });
      const some = pool[1 + below(2)];
      const equations = some.length > 1 && below(6) === 0 ? [{ name: 'same', args: [pick(some), pick(some)] }] : [];
      return carrying(tree, equations, depth === 0 && below(5) === 0 ? [choice(pool, 1)] : []);
    });
    return { alternatives };
  };

  const pool = [[], [], []];
  const tree = node(0, pool);
  const hidden = below(4) === 0 ? [{ name: 'same', args: [node(1, pool)] }] : [];
  const root = carrying(
    tree,
    hidden,
    Array.from({ length: 1 + below(3) }, () => choice(pool, 0)),
  );
  return new ValueGraph(root).extract(root);
}

export const valuesWithChoices = fc
  .array(fc.noBias(fc.nat(59)), { minLength: 150, maxLength: 150 })
  .map(makeValue)
  .filter((value) => countReadings(value) <= 64);

export const pathLists = fc.array(
  fc.constantFrom(
    ...'p q r c1 p:s p:t q:s r:t p:c1 q:c2 p:s:k q:t:c1 r:s:c2'.split(' ').map((path) => path.split(':')),
  ),
  { minLength: 1, maxLength: 3 },
);

export function readingsOf(values) {
  const readings = [];
  for (const value of values) forEachReading(value, (reading) => readings.push(reading));
  return readings;
}

/** The readings of some values, in a form that can be compared. */
export const meaningOf = (values) => canonical(readingsOf(values).map((reading) => JSON.parse(toJson(reading))));
