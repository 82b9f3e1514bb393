import fc from 'fast-check';
import { biconnectedComponents, components, cycles, describeCycle, reachable } from '../../src/support/digraph.js';

const VERTICES = [...'abcdefg'];
const graphs = fc.array(fc.tuple(fc.constantFrom(...VERTICES), fc.constantFrom(...VERTICES)), { maxLength: 12 });
const successorsIn = (edges) => (vertex) => edges.filter(([from]) => from === vertex).map(([, to]) => to);
const leadsTo = (edges, from, to, steps = VERTICES.length) =>
  from === to ||
  (steps > 0 &&
    successorsIn(edges)(from).some((next) =>
      leadsTo(
        edges.filter(([each]) => each !== from),
        next,
        to,
        steps - 1,
      ),
    ));

test('components are the classes of mutual reachability, each after those that it reaches', () => {
  fc.assert(
    fc.property(graphs, (edges) => {
      const found = components(VERTICES, successorsIn(edges));
      const place = (vertex) => found.findIndex((component) => component.includes(vertex));
      expect(found.flat().sort()).toEqual(VERTICES);
      for (const a of VERTICES) {
        const reached = VERTICES.filter((b) => leadsTo(edges, a, b));
        expect([...reachable([a], successorsIn(edges))].sort()).toEqual(reached);
        expect(found[place(a)].toSorted()).toEqual(reached.filter((b) => leadsTo(edges, b, a)));
        expect(Math.max(...reached.map(place))).toBe(place(a));
      }
    }),
  );
});

test('a described cycle follows the edges back to its start', () => {
  fc.assert(
    fc.property(graphs, (edges) => {
      for (const [start] of cycles(VERTICES, successorsIn(edges))) {
        const way = describeCycle(start, successorsIn(edges), '>').split(' > ');
        expect([way[0], way.at(-1)]).toEqual([start, start]);
        for (let i = 1; i < way.length; i++) expect(edges).toContainEqual([way[i - 1], way[i]]);
      }
    }),
  );
});

test('a long chain does not overflow the stack', () => {
  expect(components([0], (n) => (n < 50_000 ? [n + 1] : []))).toHaveLength(50_001);
});

test('two edges are in one biconnected component just if a simple cycle has both', () => {
  const vertex = fc.nat(5);
  fc.assert(
    fc.property(fc.array(fc.tuple(vertex, vertex), { maxLength: 8 }), (edges) => {
      const continues = (at, start, visited, used, wanted) =>
        at === start
          ? used.includes(wanted)
          : !visited.includes(at) &&
            edges.some(
              (edge) =>
                edge.includes(at) &&
                !used.includes(edge) &&
                continues(edge[0] + edge[1] - at, start, [...visited, at], [...used, edge], wanted),
            );
      const found = biconnectedComponents(edges, (edge) => edge);
      expect(found.flat()).toHaveLength(edges.length);
      for (const a of edges) {
        const together = edges.filter((b) => a === b || continues(a[1], a[0], [], [a], b));
        const component = found.find((each) => each.includes(a));
        expect(edges.filter((b) => component.includes(b))).toEqual(together);
      }
    }),
  );
});
