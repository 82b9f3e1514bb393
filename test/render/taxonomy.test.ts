import fc from 'fast-check';
import { Taxonomy } from '../../src/graph/taxonomy.js';
import { TAXONOMY_FORMATS } from '../../src/render/taxonomy.js';

const parents = fc
  .array(fc.uniqueArray(fc.nat(30), { minLength: 1, maxLength: 3 }), { maxLength: 30, size: 'max' })
  .map(
    (picks) =>
      new Map([
        ['t0', []],
        ...picks.map((own, i) => [`t${i + 1}`, [...new Set(own.map((pick) => `t${pick % (i + 1)}`))]]),
      ]),
  );

test('a picture has every name and edge, and no two boxes overlap', () => {
  fc.assert(
    fc.property(parents, (above) => {
      const svg = TAXONOMY_FORMATS.svg(new Taxonomy(above));
      const boxes = [...svg.matchAll(/<rect x="(\S+)" y="(\S+)" width="(\S+)" height="(\S+)"/g)].map((found) =>
        found.slice(1).map(Number),
      );
      expect([boxes.length, svg.split('<path').length - 1]).toEqual([above.size, [...above.values()].flat().length]);
      const overlap = (a, b) =>
        a !== b && a[0] < b[0] + b[2] && b[0] < a[0] + a[2] && a[1] < b[1] + b[3] && b[1] < a[1] + a[3];
      expect(boxes.filter((a) => boxes.some((b) => overlap(a, b)))).toEqual([]);
    }),
  );
});

test('the parts of a taxonomy are those of their definitions', () => {
  fc.assert(
    fc.property(parents, fc.nat(), fc.nat(), (above, i, j) => {
      const whole = new Taxonomy(above);
      const isBelow = (low, high) => low === high || above.get(low).some((each) => isBelow(each, high));
      const ends = [i, j].map((pick) => `t${pick % above.size}`);
      const having = (test) => whole.names.filter(test);
      expect(whole.around(ends[0]).names).toEqual(having((name) => isBelow(name, ends[0]) || isBelow(ends[0], name)));
      expect(whole.spanning(ends).names).toEqual(
        having((name) => ends.some((end) => isBelow(name, end)) && ends.some((end) => isBelow(end, name))),
      );
    }),
  );
});

test('names stay text', () => {
  const taxonomy = new Taxonomy(new Map([['<a>&"\\N', []]]));
  expect(TAXONOMY_FORMATS.svg(taxonomy)).toContain('>&#60;a&#62;&#38;&#34;\\N<');
  expect(TAXONOMY_FORMATS.dot(taxonomy, {})).toContain('"<a>&amp;\\"\\\\N";');
});
