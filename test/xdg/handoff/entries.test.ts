import fc from 'fast-check';
import { build } from '../../../src/node/build.js';
import { readExport } from '../../../src/export/read-json.js';
import { sourceOf } from '../../../src/diagnostics/source.js';
import { printEntry } from '../../../src/xdg/grammar/print.js';
import { describeValue } from '../../../src/xdg/grammar/values.js';
import { handOver } from '../../../src/xdg/handoff/entries.js';
import { printed, runs, sourcesOf } from '../../helpers/lexicon.js';
import { LEX, compileXdg, product } from '../../helpers/xdg.js';

const GRAMMAR = `${LEX} defdim d {
  deftype "label" {"^" subj obj} deftype "d.num" {sg pl} deftype "case" {nom dat acc} deftype "agr" tuple("d.num" "case")
  defentrytype {
    in: valency("label") agrs: iset("agr") case: "case" govern: vec("label" iset("agr")) agree: set("label")
    order: set(tuple("label" "label")) out: set(tuple("label" {"!" "?"})) names: list(string) size: int pair: tuple(int "case")
  }
}`;
const { type } = compileXdg(GRAMMAR).grammar.lexicon;

async function lexiconOf(body, sig = undefined) {
  const { lexicon, diagnostics } = await build(sourcesOf(`base w :<< top >>: (orth: w & (${body})).`, sig), {
    withLexicon: true,
  });
  if (!lexicon && diagnostics[0].code !== 'no-instance') throw new Error(printed(diagnostics));
  return lexicon;
}

function entriesOf(instances, options = {}) {
  const faults = [];
  const values = [...handOver(instances, type, options, ({ message }) => faults.push(message))].flatMap(
    ({ entries }) => entries,
  );
  return { values, faults, entries: values.map((value) => describeValue(type, value).d) };
}

async function mapped(body, sig = undefined) {
  const lexicon = await lexiconOf(body, sig);
  return entriesOf(lexicon.instances(), { signature: lexicon.rules.types.signature });
}

test.each([
  ["d: in: (subj: '!' & obj: (0 \\ 2))", [{ in: { subj: '!', obj: [0, 2] } }]],
  ['d: in: (subj \\ obj)', [{ in: { subj: '!' } }, { in: { obj: '!' } }]],
  [
    'd: agrs: (num: sg & case: nom \\ 1: pl & kasus: dat)',
    [
      {
        agrs: [
          ['pl', 'dat'],
          ['sg', 'nom'],
        ],
      },
    ],
  ],
  [
    'd: govern: obj: (case: ~nom & case: ~dat)',
    [
      {
        govern: {
          obj: [
            ['pl', 'acc'],
            ['sg', 'acc'],
          ],
        },
      },
    ],
  ],
  [
    'd: (agrs: agr & case: ~nom & size: 3)',
    [
      { case: 'acc', size: 3 },
      { case: 'dat', size: 3 },
    ],
  ],
  ['d: agree: (subj: top & obj: no)', [{ agree: ['subj'] }]],
  ['d: agree: (subj \\ obj)', [{ agree: ['obj', 'subj'] }]],
  [
    "d: order: (1: (subj \\ obj) & 10: '^')",
    [
      {
        order: [
          ['obj', '^'],
          ['subj', '^'],
        ],
      },
    ],
  ],
  [
    'd: order: (1: subj & 2: obj \\ first: obj & rest: (first: subj & rest: nil))',
    [{ order: [['subj', 'obj']] }, { order: [['obj', 'subj']] }],
  ],
  [
    "d: order: (subj: S & '^': H & obj: O) & # precedes(S, M) & # precedes_eq(M, H) & o: O",
    [{ order: [['subj', '^']] }],
  ],
  [
    'd: order: (subj: S & obj: O & # all_precede(O, S) \\ subj: S & obj: O & # precedes(S, O))',
    [{ order: [['obj', 'subj']] }, { order: [['subj', 'obj']] }],
  ],
  ['d: agree: (# has(subj) & # includes(# has(obj)))', [{ agree: ['obj', 'subj'] }]],
  [
    "d: out: (subj: '!' & obj: '?')",
    [
      {
        out: [
          ['obj', '?'],
          ['subj', '!'],
        ],
      },
    ],
  ],
  ['d: (names: (first: "a" & rest: nil) & pair: (1: 7 & case: dat))', [{ names: ['a'], pair: [7, 'dat'] }]],
])('%s is mapped by the types', async (body, entries) => {
  expect(await mapped(body)).toMatchObject({ entries, faults: [] });
});

test('with a signature, a type stands for its subtypes and their restrictions', async () => {
  const sig = `top >> agreement, c, n. c >> nom, oblique. oblique >> dat, acc. n >> sg, pl.
    agreement >> odd :: case: c, num: n. odd >> a, b. a :: case: nom, num: sg. b :: case: oblique, num: pl.`;
  expect((await mapped('d: agrs: odd', sig)).entries).toEqual([
    {
      agrs: [
        ['pl', 'acc'],
        ['pl', 'dat'],
        ['sg', 'nom'],
      ],
    },
  ]);
});

test('the ends of precedence constraints may have a type', async () => {
  const body = 'd: order: (subj: (S & field) & obj: (O & field)) & # precedes(O, S)';
  expect(await mapped(body, 'top >> field.')).toMatchObject({ entries: [{ order: [['obj', 'subj']] }], faults: [] });
});

test.each([
  ['d: agrs: case: akk', 'at d:agrs:case, expected {acc dat nom}, but found akk'],
  [
    'd: agrs: (cas: x)',
    "at d:agrs:cas, the type tuple({pl sg} {acc dat nom}) has no place for this attribute; did you mean 'case'?",
  ],
  ['d: agrs: case: ~akk', 'at d:agrs:case, expected {acc dat nom}, but found akk'],
  ['d: in: subj: many', "at d:in:subj, expected card: '!', '?', '*', '+' or a number, but found many"],
  ['d: in: sujb', "at d:in, expected valency({^ obj subj}), but found sujb; did you mean 'subj'?"],
  ['d: size: (a: 1)', 'at d:size, expected int, but found a: 1'],
  ['dd: size: 1', "expected an attribute for a dimension (d), but found none; is dd meant to be 'd'?"],
])('%s does not fit', async (body, message) => {
  expect((await mapped(body)).faults).toEqual([`base w in class 'top' does not fit the grammar: ${message}`]);
});

const CASES = ['nom', 'dat', 'acc'];
const anyOf = (options) =>
  fc.uniqueArray(options, { minLength: 1, maxLength: 3 }).map((all) => `(${all.join(' \\ ')})`);
const cases = fc.oneof(anyOf(fc.constantFrom(...CASES)), fc.constantFrom('C', 'C', '~nom', 'top'));
const numbers = fc.constantFrom('sg', 'pl', '(sg \\ pl)', 'top');
const agreements = fc.oneof(
  anyOf(fc.tuple(cases, numbers).map(([c, n]) => `case: ${c} & num: ${n}`)),
  fc.constant('A'),
);
const bodies = anyOf(
  fc.tuple(agreements, agreements, cases, agreements, cases).map(
    ([agrs, object, single, a, c]) =>
      `d: (agrs: ${agrs} & govern: obj: ${object} & case: (${single} & (nom \\ dat \\ acc)))
          & a: (A & ${a} & case: top & num: top) & c: (C & ${c})`,
  ),
);

test('the entries admit just the combinations that unify with the instance, from sources, JSON and .ul alike', async () => {
  const tuples = product([['sg', 'pl'], CASES]);
  const all = product([tuples, tuples, CASES]);
  const admits = (set, tuple) => set?.some((each) => String(each) === String(tuple)) ?? true;
  const admitted = (entries) =>
    all.filter(([agr, object, single]) =>
      entries.some((d) => admits(d.agrs, agr) && admits(d.govern?.obj, object) && d.case === single),
    );
  await fc.assert(
    fc.asyncProperty(bodies, async (body) => {
      const lexicon = await lexiconOf(body);
      if (!lexicon) return;
      const agr = '(num: (sg \\ pl) & case: (nom \\ dat \\ acc))';
      const ground = await lexiconOf(`${body} & d: (agrs: ${agr} & govern: obj: ${agr})`);
      const expected = Array.from(ground.export('jsonl', { expand: true }), String)
        .join('')
        .trim()
        .split('\n')
        .map((line) => {
          const nodes = {};
          const { d } = JSON.parse(line, (_, node) => (node.$id ? (nodes[node.$id] = node) : node)).value;
          const [agrs, object] = [d.agrs, d.govern.obj].map((node) => nodes[node.$ref] ?? node);
          return String([agrs.num, agrs.case, object.num, object.case, d.case]);
        });
      const { values, entries, faults } = entriesOf(lexicon.instances());
      expect(faults).toEqual([]);
      expect(new Set(admitted(entries).map(String))).toEqual(new Set(expected));
      const json = sourceOf('w.json', Array.from(lexicon.export('json'), String).join(''));
      expect(entriesOf(readExport(json, [])).values).toEqual(values);
      const reread = compileXdg(GRAMMAR + values.map((value) => printEntry(type, value)).join('')).grammar.lexicon;
      expect(reread.entries.get('w').map(({ value }) => describeValue(type, value).d)).toEqual(entries);
    }),
    runs(0.4),
  );
});

test('instances that differ in one agreement set become one entry', async () => {
  const { entries } = await mapped(
    'd: agrs: (case: nom & num: sg) & note: a \\ d: agrs: (case: acc & num: pl) & note: b',
  );
  expect(entries).toEqual([
    {
      agrs: [
        ['pl', 'acc'],
        ['sg', 'nom'],
      ],
    },
  ]);
});
