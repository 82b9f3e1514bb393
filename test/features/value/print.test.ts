import { toJson } from '../../../src/export/json.js';
import { printValue } from '../../../src/features/value/print.js';
import { forEachReading } from '../../../src/features/value/readings.js';
import { constantValue, openValue, referenceTo, structureValue } from '../../../src/features/value/value.js';
import { canonical, results } from '../../helpers/lexicon.js';

const atom = (text) => constantValue('atom', text);
const structure = (pairs, { id = 0, where = [], choices = [] } = {}) =>
  structureValue(
    id,
    [],
    Object.keys(pairs),
    Object.values(pairs),
    where.map(([name, ...args]) => ({ name, args })),
    choices.map((alternatives) => ({ alternatives })),
  );

test.each([
  [
    'subj: X1 & (obj: X1 & refl: yes \\ refl: no)',
    structure(
      { subj: openValue(1) },
      { choices: [[structure({ obj: referenceTo(1), refl: atom('yes') }), structure({ refl: atom('no') })]] },
    ),
  ],
  [
    '# if(X1 & f: x, top, top, top) & (a: X1 \\ top) & (b: X1 & (c: x \\ d: x) \\ top)',
    structure(
      {},
      {
        where: [['same', structure({ f: atom('x') }, { id: 1 })]],
        choices: [
          [structure({ a: referenceTo(1) }), openValue()],
          [
            structure({ b: referenceTo(1) }, { choices: [[structure({ c: atom('x') }), structure({ d: atom('x') })]] }),
            openValue(),
          ],
        ],
      },
    ),
  ],
  [
    'm: X1 & s: X2 & (# if(X2 & # has(X1), top, top, top) \\ # if(X1 & X2, top, top, top))',
    structure(
      { m: openValue(1), s: openValue(2) },
      {
        choices: [
          [
            structure({}, { where: [['has', referenceTo(2), referenceTo(1)]] }),
            structure({}, { where: [['same', referenceTo(1), referenceTo(2)]] }),
          ],
        ],
      },
    ),
  ],
])('choices are printed as %s, which has their readings', (expected, value) => {
  const readings = [];
  forEachReading(value, (reading) => readings.push(JSON.parse(toJson(reading))));
  expect(printValue(value)).toBe(expected);
  for (const width of [100, 10])
    expect(canonical(results(printValue(value, width), { expand: true }))).toEqual(canonical(readings));
});
