import fc from 'fast-check';
import { countCombinations, unpack } from '../../../src/xdg/grammar/packed-entry.js';
import { describeValue } from '../../../src/xdg/grammar/values.js';
import { runs } from '../../helpers/lexicon.js';
import { TYPES, handedOver, multipliedOut, valueOf, valuesWithChoices } from '../../helpers/xdg-choices.js';
import { LEX, compileXdg, range } from '../../helpers/xdg.js';

test('packed entries are those of the rows that are multiplied out, merged in the same way', () => {
  const { type } = compileXdg(`${LEX} defdim d {${TYPES}}`).grammar.lexicon;
  const shown = ({ entries, packed }) =>
    [...entries, ...packed.flatMap(unpack)].map((entry) => JSON.stringify(describeValue(type, entry))).sort();
  fc.assert(
    fc.property(fc.array(valuesWithChoices, { minLength: 1, maxLength: 2 }), (values) => {
      const expected = multipliedOut(values, type);
      const found = handedOver(values, type, { maxListed: 0 });
      expect(found.faults.length > 0).toBe(expected.faults.length > 0);
      if (expected.faults.length === 0) expect(shown(found)).toEqual(shown(expected));
    }),
    runs(1),
  );
});

describe('with 40 arguments', () => {
  const labels = range(40).map((index) => `a${index}`);
  const { type } = compileXdg(`${LEX} defdim d {
    deftype "label" {${labels.join(' ')}} deftype "num" {sg pl} deftype "case" {dat acc}
    defentrytype {out: valency("label") cases: vec("label" "case") agree: set("label") marks: set(tuple("label" "case"))
      agrs: iset("num") govern: vec("label" iset("num"))}
  } defdim sem {defentrytype {roles: vec("label" {goal place})}}`).grammar.lexicon;
  const forEach = (make) => Object.fromEntries(labels.map((name, index) => [name, make(index)]));
  const verb = (base, choiceFor) => valueOf({ orth: 'w', d: {}, ...base, $choices: labels.map(choiceFor) });
  const reflexive = (name) => [{ d: { govern: { [name]: { $ref: 1 } }, out: { [name]: '!' } } }, {}];

  test.each([
    ['plain disjunctions', valueOf({ orth: 'w', d: { cases: forEach(() => ({ $or: ['dat', 'acc'] })) } })],
    ['optional arguments', verb({}, (name) => [{ d: { out: { [name]: '!' } } }, {}])],
    ['optional members', verb({}, (name) => [{ d: { agree: { [name]: {} }, marks: { [name]: 'dat' } } }, {}])],
    ['members by links', verb({ d: { agree: { $id: 1 } } }, (name) => [{ $where: [['has', { $ref: 1 }, name]] }, {}])],
    [
      'members of an inner structure',
      valueOf({ orth: 'w', d: { agree: { $choices: labels.map((name) => [{ [name]: {} }, {}]) } } }),
    ],
    [
      'pairs that covary',
      verb({}, (name) => [
        { d: { cases: { [name]: 'dat' } }, sem: { roles: { [name]: 'place' } } },
        { d: { cases: { [name]: 'acc' } }, sem: { roles: { [name]: 'goal' } } },
      ]),
    ],
  ])('%s give a factor each', (_, value) => {
    const { packed, faults } = handedOver([value], type);
    expect(faults).toEqual([]);
    expect(packed[0].factors).toHaveLength(40);
    expect(countCombinations(packed[0])).toBe(2 ** 40);
  });

  test('tied nodes give a factor for each tie', () => {
    const govern = forEach((index) => (index % 2 === 0 ? { $id: index + 1 } : { $ref: index }));
    const [entry] = handedOver([valueOf({ orth: 'w', d: { govern } })], type).packed;
    expect(entry.factors.map(({ length }) => length)).toEqual(Array(20).fill(2));
  });

  test.each([
    // Each nonempty set of reflexives comes in two numbers.
    ['the subject', { d: { agrs: { $id: 1 } } }, 2 * (2 ** 40 - 1) + 1],
    // A reflexive that stands alone agrees with nothing.
    ['one another', { $where: [['same', { $id: 1 }]] }, 2 * (2 ** 40 - 41) + 41],
  ])('those that may agree with %s take few steps each', (_, base, count) => {
    const [entry] = handedOver([verb(base, reflexive)], type).packed;
    expect(countCombinations(entry)).toBe(count);
    expect(entry.factors.flat().flatMap(({ steps }) => steps).length).toBeLessThan(40 * 30);
  });

  test('each may agree with the one before', () => {
    const govern = forEach((index) => ({ $id: index + 1 }));
    const value = verb({ d: { govern } }, (name, index) => [
      { d: { out: { [name]: '!' }, govern: { [name]: index > 0 ? { $ref: index } : {} } } },
      {},
    ]);
    const [entry] = handedOver([value], type).packed;
    expect(entry.factors.flat().flatMap(({ steps }) => steps).length).toBeLessThan(40 * 30);
  });

  test('choices that the grammar does not read leave one entry', () => {
    const value = verb({ d: { agrs: { $id: 1 } } }, (name) => [{ notes: { [name]: { $ref: 1 } } }, {}]);
    expect(handedOver([value], type)).toMatchObject({ entries: { length: 1 }, packed: [], faults: [] });
  });

  test.each([
    [{ d: { cases: { a39: 'gen' } } }, 'at d:cases:a39, expected {acc dat}, but found gen'],
    [{ d: { cases: { b39: 'dat' } } }, 'at d:cases:b39, the type'],
    [{ d: { agrs: 'dual' } }, 'at d:agrs, expected {pl sg}, but found dual'],
  ])('a misfit in the last alternative is found', (odd, message) => {
    const value = verb({ d: { agrs: { $id: 1 } } }, (name) => (name === 'a39' ? [{}, odd] : reflexive(name)));
    expect(handedOver([value], type)).toMatchObject({ packed: [], faults: [expect.stringContaining(message)] });
  });
});
