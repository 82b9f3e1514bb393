import fc from 'fast-check';
import { build } from '../../src/node/build.js';
import { exportAs } from '../../src/languages/formats.js';
import { diffInstances } from '../../src/export/diff/changes.js';
import { readExport } from '../../src/export/read-json.js';
import { toJson } from '../../src/export/json.js';
import { sourceOf } from '../../src/diagnostics/source.js';
import { folderWith } from '../helpers/folder.js';
import { briefly, canonical, runs, sourcesOf } from '../helpers/lexicon.js';
import { expressions, text } from '../helpers/random-lex4.js';

const lexiconOf = async (sources) => (await build(sources, { withLexicon: true })).lexicon;
const written = (lexicon, format, request = {}) => [...exportAs(format, lexicon, request)].join('');
const exportOf = async (lx, format, request = {}) => written(await lexiconOf(sourcesOf(lx)), format, request);
const readings = (lexicon, request = {}) =>
  canonical(
    written(lexicon, 'jsonl', { ...request, expand: true })
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  );

const forLexicons = (check) =>
  fc.assert(
    fc.asyncProperty(expressions({ operators: ['&', '&', '\\'] }), async (tree) => {
      const lexicon = await lexiconOf(sourcesOf(`class c :< top >: top. base w :<< c >>: (${text(tree)}).`));
      if (lexicon) await check(lexicon);
    }),
    runs(1),
  );

test('a flat lexicon reads back to the same entries', () =>
  forLexicons(async (lexicon) => {
    expect(readings(await lexiconOf(sourcesOf(written(lexicon, 'lx'))))).toEqual(readings(lexicon));
  }));

test('a flat lexicon brings its signature, its recursive classes and its odd atoms', async () => {
  const folder = folderWith({
    'in/types.sig': 'top >> a, b. a >> c, d :: f: top. b >> c, d.',
    'in/main.lx': String.raw`class list :< top >: (nil \ first: top & rest: list).
      class entry :< top >: args: list & t: (a & b & f: X) & x: X & name: # str2atom("entry").
      base 'it''s' :<< entry >>: args: first: -1.`,
    'out/.keep': '',
  });
  expect(folder.lexc('export', 'in', '--out', 'out/flat.lx')).toMatchObject({ status: 0, stderr: '' });
  expect(folder.lexc('export', 'out', '--store', 's')).toMatchObject({
    stdout: folder.lexc('export', 'in').stdout,
    stderr: '',
  });
  expect(folder.lexc('export', 'in', '--out', 'in/flat.lx')).toMatchObject({ status: 2 });
  expect(folder.lexc('export', 'in', '--out', 'in/words.csv')).toMatchObject({ status: 2 });
});

test('JSON reads back however it is laid out, and packing is no change', () =>
  forLexicons((lexicon) => {
    const json = Array.from(lexicon.export('json'), String).join('');
    const backwards = (_, value) =>
      value?.constructor === Object && !value.format ? Object.fromEntries(Object.entries(value).reverse()) : value;
    const read = (each) => [...readExport(sourceOf('x.json', each), [])];
    const rows = read(JSON.stringify(JSON.parse(json), backwards, 2));
    expect(rows.map(({ value }) => JSON.parse(toJson(value)))).toEqual(JSON.parse(json).rows.map(({ value }) => value));
    expect([
      ...diffInstances(rows, read(Array.from(lexicon.export('jsonl', { expand: true }), String).join('')), []),
    ]).toEqual([]);
  }));

test.each([
  [
    '{"format":"lexc","version":3,"rows":[]}',
    '1:1 error: this export has format version 3, and this lexc reads versions 1 and 2',
  ],
  [
    '{"format":"lexc","version":1,"rows":[\n{"base":"a"',
    '2:1 error: this row is never closed: the file has been cut short',
  ],
  ['base a', '1:1 error: expected a row of an export here'],
  ['\n{"base":"a"}', '2:1 error: cannot read this row: a row needs "base", "class" and "value"'],
  ['{"base":"a","class":"c","value":{"a":{"$ref":1}}}', '1:1 error: cannot read this row: a $ref has no $id'],
  [
    '{"base":"a","class":"c","value":{"$id":1,"a":{"$ref":1}}}',
    '1:1 error: cannot read this row: a value contains itself',
  ],
  ['{"base":"a","class":"c","value":{"a":[1]}}', '1:1 error: cannot read this row: [1] is no value of an export'],
])('the JSON %j is refused', (json, message) => {
  const faults = [];
  expect([...readExport(sourceOf('x.json', json), faults)]).toEqual([]);
  expect(briefly(faults)).toEqual([message]);
});

test('chosen paths keep the readings that the whole value has under them', () =>
  forLexicons((lexicon) => {
    const rows = written(lexicon, 'jsonl', { expand: true }).trim().split('\n');
    if (
      rows.some((row) => row.includes('$ref')) ||
      !['f', 'g'].every((name) => rows.some((row) => JSON.parse(row).value[name]))
    )
      return;
    const cut = rows
      .map((row) => JSON.parse(row))
      .map((row) => ({ ...row, value: JSON.parse(JSON.stringify({ f: row.value.f, g: row.value.g })) }));
    expect(readings(lexicon, { paths: [['f'], ['g']] })).toEqual(canonical(cut));
  }));

const ODD = String.raw`class c :< top >: top.
  base '=cmd' :<< c >>: orth: "+1, ""x""" & n: -3 & agr: (case: nom & num: sg \ case: (dat \ '12') & num: pl) & k: '@\'.`;

test('a table keeps correlations, guards formulas, and reads back as a word list', async () => {
  const table = await exportOf(ODD, 'csv');
  expect(table).toBe(String.raw`base,class,agr:case,agr:num,k,n,$orth
'=cmd,c,nom,sg,'@\',-3,"'+1, ""x"""
'=cmd,c,dat \ '12',pl,'@\',-3,"'+1, ""x"""
`);
  const reread = await lexiconOf([...sourcesOf('class c :< top >: top.'), { name: 'w.csv', text: table }]);
  expect(readings(reread)).toEqual(readings(await lexiconOf(sourcesOf(ODD))));
  const shared = 'base w :<< top >>: a: (X & (1 \\ 2)) & b: X.';
  expect(await exportOf(shared, 'tsv', { paths: [['b'], ['a']] })).toBe(
    'base\tclass\tb\ta\nw\ttop\t1\t1\nw\ttop\t2\t2\n',
  );
  await expect(exportOf(ODD, 'csv', { paths: [['agr', 'cas']] })).rejects.toThrow(
    "no instance has the path agr:cas; did you mean 'agr:case'?",
  );
});

test('texts stay text in Prolog and LaTeX', async () => {
  const lx = String.raw`base 'a''). halt. %\' :<< top >>: s: "\input{x}""" & t: (X & ~mod) & u: X.`;
  expect(await exportOf(lx, 'prolog')).toBe(String.raw`:- encoding(utf8).
lex_entry('a\'). halt. %\\', top, [s: "\\input{x}\"", t: id(1, not([(mod)])), u: ref(1)]).
`);
  const latex = await exportOf(lx, 'latex');
  expect(latex).toContain(String.raw`\textbackslash{}input\{x\}\textquotedbl{}`);
  expect(latex).toContain(String.raw`halt. \%\textbackslash{}`);
});

describe('frealize', () => {
  const lexicon = 'class n :< top >: top. class m :< n >: k: 1. base \'Tür\' :<< n >>: s: "x".\n';
  const run = (directive) => {
    const folder = folderWith({ 'in/a.lx': `${lexicon}:- ${directive}.`, 'in/old.txt': 'old\n' });
    return { ...folder.lexc('build', 'in'), read: folder.read };
  };

  test('writes its pattern for each instance', () => {
    const { stdout, read } =
      run(String.raw`frealize(file('o.txt', write), realize(B, V, _), _, ['e(', p(B, [quoted(true)]), ', ',
      p(V, [quoted(true)]), ').\n'], [m]), frealize(file('old.txt', append), realize(B, V, C), -, [B, ' ', C, ' ', V, '\n'])`);
    expect(stdout).toContain('wrote in/o.txt');
    expect(read('in/o.txt')).toBe('e(\'Tür\', k: 1 & s: $ "x").\n');
    expect(read('in/old.txt')).toBe('old\nTür m k: 1 & s: x\nTür n s: x\n');
  });

  test.each([
    [
      "file('../o', write), realize(B, _, _), _, [B]",
      'error: frealize does not write ../o: it is hidden, or lies outside',
    ],
    [
      "file('a.lx', write), realize(B, _, _), _, [B]",
      'error: frealize does not write a.lx: it would be taken for a source',
    ],
    ['file(o, write), realize(B, _, _), _, [C]', 'error: frealize expects a variable of realize(…) here'],
    ['file(o, write), realize(B, _, _), _, [B], [nn]', "error: unknown class 'nn'"],
    [
      'file(o, write), realize(B, _, _), mine, [B]',
      'warning: o is not written, because lexc cannot run a Prolog predicate',
    ],
    ['o', 'error: frealize expects four or five arguments here'],
  ])('refuses %s', (args, message) => {
    const { stdout, stderr } = run(`frealize(${args})`);
    expect(stderr).toMatch(/^in\/a.lx:2:/);
    expect(stderr).toContain(message);
    expect(stdout).not.toContain('wrote');
  });
});
