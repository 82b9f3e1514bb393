import fc from 'fast-check';
import { sourceOf } from '../../../src/diagnostics/source.js';
import { readExport } from '../../../src/export/read-json.js';
import { build } from '../../../src/node/build.js';
import { unpack } from '../../../src/xdg/grammar/packed-entry.js';
import { describeValue } from '../../../src/xdg/grammar/values.js';
import { runs, sourcesOf } from '../../helpers/lexicon.js';
import { TYPES, handedOver, multipliedOut } from '../../helpers/xdg-choices.js';
import { LEX, compileXdg } from '../../helpers/xdg.js';

const { type } = compileXdg(`${LEX} defdim d {${TYPES}}`).grammar.lexicon;
const SIGNATURE = 'top >> num, field. num >> sg, pl.';

async function lexiconOf(body) {
  const sources = sourcesOf(`base w :<< top >>: (orth: w & ${body}).`, SIGNATURE);
  return (await build(sources, { withLexicon: true })).lexicon;
}

const valuesOf = (instances) => Array.from(instances, ({ value }) => value);
const shown = ({ entries, packed }) =>
  [...entries, ...packed.flatMap(unpack)].map((entry) => JSON.stringify(describeValue(type, entry).d)).sort();

const label = fc.constantFrom('a', 'b', 'c');
const agreementPath = fc.constantFrom('d: agrs', 'd: govern: a', 'd: govern: b', 'd: govern: c', 'note');
const agreement = fc.constantFrom(
  'A',
  'A',
  'B',
  'num: N',
  'num: (N & num)',
  'num: sg',
  'case: (nom \\ acc)',
  'case: ~nom',
);
const statement = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(agreementPath, agreement).map(([path, value]) => `${path}: ${value}`) },
  fc.tuple(label, fc.constantFrom("'!'", "'?'", '(1 \\ 2)')).map(([name, mark]) => `d: out: ${name}: ${mark}`),
  label.map((name) => `d: agree: ${name}: top`),
  label.map((name) => `d: agree: # has(${name})`),
  label.map((name) => `d: marks: ${name}: nom`),
  fc.constantFrom(
    'top',
    'd: case: (nom \\ acc)',
    'd: in: (a \\ b)',
    'd: order: (a: P & b: (Q & field)) & # precedes(P, Q)',
  ),
);
const conjunction = (part, maxLength) => fc.array(part, { minLength: 1, maxLength }).map((all) => all.join(' & '));
const either = (part) => fc.tuple(part, part).map(([first, second]) => `(${first} \\ ${second})`);
const alternative = conjunction(fc.oneof({ weight: 5, arbitrary: statement }, either(statement)), 2);
const bodies = conjunction(fc.oneof(statement, { weight: 3, arbitrary: either(alternative) }), 5);

test('what the unifier leaves packed gives the entries of its rows', async () => {
  await fc.assert(
    fc.asyncProperty(bodies, async (body) => {
      const lexicon = await lexiconOf(`d: top & ${body}`);
      fc.pre(lexicon !== undefined);
      const values = valuesOf(lexicon.instances());
      const options = { signature: lexicon.index.signature };
      const expected = multipliedOut(values, type, options);
      const found = handedOver(values, type, { ...options, maxListed: 0 });
      expect(found.faults.length > 0).toBe(expected.faults.length > 0);
      if (expected.faults.length === 0) expect(shown(found)).toEqual(shown(expected));
    }),
    runs(0.5),
  );
});

test.each([0, 100])('a shared type ties its fields, also in an export (listing up to %i)', async (maxListed) => {
  const lexicon = await lexiconOf('d: (agrs: (num: (N & num) & case: nom) & govern: a: (num: N & case: nom))');
  const json = sourceOf('w.json', Array.from(lexicon.export('json'), String).join(''));
  const { signature } = lexicon.index;
  const tied = ['pl', 'sg'].map((num) => JSON.stringify({ agrs: [[num, 'nom']], govern: { a: [[num, 'nom']] } }));
  expect(shown(handedOver(valuesOf(lexicon.instances()), type, { signature, maxListed }))).toEqual(tied);
  expect(shown(handedOver(valuesOf(readExport(json, [])), type, { signature, maxListed }))).toEqual(tied);
  expect(shown(handedOver(valuesOf(readExport(json, [])), type, { maxListed }))).toEqual(tied);
});
