import fc from 'fast-check';
import { Hierarchy } from '../../src/types/hierarchy.js';

/** Each type picks its parents among the earlier ones. Over 32 types take more than one word of bits. */
const hierarchies = fc
  .array(fc.array(fc.nat(), { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 40, size: 'max' })
  .map((picks) => {
    const edges = picks.flatMap((parents, i) =>
      parents.map((pick) => ({ parent: `t${pick % (i + 1)}`, child: `t${i + 1}` })),
    );
    const names = ['t0', ...picks.map((_, i) => `t${i + 1}`)];
    const below = new Map();
    for (const name of names.toReversed()) {
      const children = edges.filter(({ parent }) => parent === name).flatMap(({ child }) => below.get(child));
      below.set(name, [...new Set([name, ...children])].sort());
    }
    return { edges, names: names.sort(), below };
  });

const namesOf = (types) => types.map((type) => type.name);
const intersect = (a, b) => a.filter((each) => b.includes(each));

test('every query equals its definition on sets', () => {
  fc.assert(
    fc.property(hierarchies, fc.nat(), fc.nat(), ({ edges, names, below }, i, j) => {
      const hierarchy = new Hierarchy('t0', edges);
      const [x, y] = [names[i % names.length], names[j % names.length]];
      const [a, b] = [hierarchy.named(x), hierarchy.named(y)];
      const above = (name) => names.filter((each) => below.get(each).includes(name));
      const maximal = (set) => set.filter((name) => intersect(above(name), set).length === 1);
      const minimal = (set) => set.filter((name) => intersect(below.get(name), set).length === 1);
      const common = intersect(below.get(x), below.get(y));

      expect(namesOf(hierarchy.subtypes(a))).toEqual(below.get(x));
      expect(namesOf(hierarchy.supertypes(a))).toEqual(above(x));
      expect(namesOf(hierarchy.extension(a))).toEqual(minimal(below.get(x)));
      expect(namesOf(hierarchy.glb([a, b]))).toEqual(maximal(common));
      expect(namesOf(hierarchy.lub([a, b]))).toEqual(minimal(intersect(above(x), above(y))));
      const apart = below.get(y).filter((name) => intersect(below.get(name), below.get(x)).length === 0);
      expect(namesOf(hierarchy.complement([a], b))).toEqual(maximal(apart));
      const meet = hierarchy.meet(a, b);
      expect(meet ? namesOf(hierarchy.subtypes(meet)) : []).toEqual(common);
      expect(hierarchy.meet(b, a)).toBe(meet);
    }),
  );
});

test('the generated types are the missing intersections', () => {
  fc.assert(
    fc.property(hierarchies, ({ edges, below }) => {
      const sets = new Set([...below.values()].map(String));
      for (const set of sets) for (const other of below.values()) sets.add(String(intersect(set.split(','), other)));
      sets.delete('');
      expect(new Hierarchy('t0', edges).countGeneratedTypes(Infinity)).toBe(sets.size - below.size);
    }),
  );
});

test('closing stops at the limit', () => {
  const range = [...Array(30).keys()];
  const crown = range.flatMap((i) => [
    { parent: 'top', child: `a${i}` },
    ...range.filter((j) => j !== i).map((j) => ({ parent: `a${i}`, child: `b${j}` })),
  ]);
  expect(new Hierarchy('top', crown).countGeneratedTypes(500)).toBe(Infinity);
});
