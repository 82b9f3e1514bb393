import { cpSync, readFileSync } from 'node:fs';
import { compile } from '../../src/index.js';
import { folderWith } from '../helpers/folder.js';
import { briefly } from '../helpers/lexicon.js';

const TYPES = readFileSync('lexica/tdl/types.tdl', 'utf8');
const ENTRIES = ':begin :instance :status lex-entry.';
const read = (text) =>
  compile([
    { name: 'types.tdl', text: TYPES },
    { name: 'a.tdl', text },
  ]);

async function valueOf(text) {
  const { diagnostics, rows } = await read(`box := *top* & [ V *top* ]. ${text}`);
  expect(briefly(diagnostics)).toEqual([]);
  return [...rows({ bases: ['t'] })][0].value.V;
}

const cons = (FIRST, REST) => ({ $type: 'cons', FIRST, REST });

test.each([
  ['t := box & [ V < sg, "a\\"b" > ].', cons('sg', cons('a"b', 'null'))],
  ['t := box & [ V < sg, ... > ].', cons('sg', 'list')],
  ['t := box & [ V < #x . #x > ].', cons({ $id: 1, $type: 'list' }, { $ref: 1 })],
  ['t := box & [ V <! !> ].', { $type: 'diff-list', LAST: { $id: 1, $type: 'list' }, LIST: { $ref: 1 } }],
  ['T :< BOX & [ v . #| a. b := c. |# Num ; no. x := y\n SG ].', { $type: 'nominal', NUM: 'sg' }],
  ['t := """one "two" """ box & "old\nstyle" [ V \'Symbol ] """three""".', 'symbol'],
  ['t := box & [ V ^[a-z.]+\\$; (x)$ ].', '^[a-z.]+\\$; (x)$'],
  ['t :+ [ V nominal ]. t := box. t :+ """doc""". t :+ [ V.NUM pl ].', { $type: 'nominal', NUM: 'pl' }],
  ["+a/b'_*é := *top*. t := box & [ V +a/b'_*É ].", "+a/b'_*é"],
  ['a := *top*. b := *top*. c := a & b. d := a & b. t := box & [ V a & b ].', 'a&b'],
  [
    '%(wild-card (?v a\\)e.))\n:begin :instance.\nt := %prefix (* un) (!. !.;)\n box & [ V sg ].\n:end :instance.',
    'sg',
  ],
])('%s', async (text, value) => expect(await valueOf(text)).toEqual(value));

test.each([
  ['a := sign & [ HEAD noun\nb := sign.', "1:13 error: this '[' is never closed"],
  ['a := sign.\nb = a.\nc := a.', "2:3 error: unexpected '='; expected ':=' or ':+'"],
  ['a := word & [ KEY.PRED "a ].\nb := word & [ KEY.PRED "b" ].', '1:24 error: this string is not closed on its line'],
  [
    ':begin :instance :status lex-entries. :end :instance.',
    "1:1 warning: unknown status 'lex-entries'; did you mean 'lex-entry'?",
  ],
  ['a := sign\nb := a.', '1:10 error: a full stop is missing here'],
  ['a := sing & [ STEM list ]. b := a.', "1:6 error: unknown type 'sing'; did you mean 'sign'?"],
  ['a := sign & [ HEAD.NMU sg ].', "1:20 error: no type introduces the feature NMU; did you mean 'NUM'?"],
  [
    'a := sign & [ HEAD verb & [ NUM sg ] ].',
    '1:29 error: type a is inconsistent: at HEAD, verb cannot have the feature NUM, which belongs to nominal',
  ],
  ['a := mass-noun & plural-noun. b := a.', '1:18 error: type a is inconsistent: at HEAD.NUM, pl clashes with sg'],
  [
    'a := sign & [ STEM #x & [ REST #x ] ].',
    '1:32 error: type a is inconsistent: at STEM.REST, a structure would contain itself',
  ],
  ['b := *top* & [ A a ]. a := *top* & [ B b ].', '1:23 error: type a would be infinite: a needs b needs a'],
  ['a := b. b := a.', '1:1 error: the supertypes form a cycle: a < b < a'],
  ['sing :+ [ STEM null ].', "1:1 error: there is no type sing to add to; did you mean 'sign'?"],
  [`${ENTRIES} a := word. b := a. :end :instance.`, "1:53 error: unknown type 'a'"],
  [':begin :type. :end :instance.', '1:15 error: expected :end :type'],
  [`a := sign & ${'[ A '.repeat(300)}`, '1:813 error: this is nested deeper than the limit of 200 levels'],
])('%.50s has one error', async (text, message) => expect(briefly((await read(text)).diagnostics)).toEqual([message]));

test('a feature that is introduced twice shows both types and the fix, and spoils no use', async () => {
  const { diagnostics } = await read('verb :+ [ NUM number ].');
  expect(diagnostics).toMatchObject([
    {
      message: expect.stringMatching(/'verb' and 'nominal'|'nominal' and 'verb'/),
      help: expect.stringContaining("such as 'head'"),
    },
  ]);
});

test('a redefinition wins, and both places are shown', async () => {
  const { diagnostics, rows } = await read('mass-noun := noun-word.');
  expect(diagnostics).toMatchObject([
    { severity: 'warning', at: { file: 'a.tdl' }, related: [{ at: { file: 'types.tdl' } }] },
  ]);
  expect([...rows({ bases: ['mass-noun'] })][0].value.HEAD.NUM.$type).toBe('number');
});

test('a value from the type of an inner node is traced through it', async () => {
  const { diagnostics } = await read('r := lex-rule & [ DTR mass-noun ]. s := r & [ DTR.HEAD verb ].');
  expect(diagnostics[0].related[0].message).toBe('noun comes from here, by s < r, then mass-noun < noun-word at DTR');
});

test('a constraint that holds at two nodes is traced to the right one', async () => {
  const { diagnostics } = await read('x := noun-word & [ SPR.FIRST.STEM "a" ].');
  expect(diagnostics[0].related[0].message).toBe('list comes from here, by x < noun-word, then sign at SPR.FIRST');
});

test('an entry with two types is in the class of their glb', async () => {
  const { rows } = await read(`a := word. b := word. c := a & b. ${ENTRIES} x := a & b. :end :instance.`);
  expect([...rows({ classes: ['c'] })]).toMatchObject([{ base: 'x', class: 'c' }]);
});

describe('on disk', () => {
  const sample = () => {
    const folder = folderWith();
    cpSync('lexica/tdl', folder.path('g'), { recursive: true });
    return { ...folder, append: (name, text) => folder.write(name, folder.read(name) + text) };
  };

  test('an edit rebuilds what it can affect', () => {
    const folder = sample();
    const rebuilt = () => JSON.parse(folder.lexc('build', 'g', '--json').stdout).rebuilt;
    const steps = [
      ['lexicon', '; a comment\n'],
      ['lexicon', 'cat_n := noun-word.\n'],
      ['types', 'adverb := head.\n'],
      ['types', 'mass-noun :+ [ STEM cons ].\n'],
      ['types', 'relation :+ [ ARG *top* ].\n'],
    ];
    expect(rebuilt()).toBe(3);
    expect(steps.map(([name, text]) => (folder.append(`g/${name}.tdl`, text), rebuilt()))).toEqual([0, 1, 0, 1, 4]);
  });

  test('a large file is cut only between definitions', () => {
    const entry = (_, i) => `w${i} := noun-word & """A doc.\n""" [ KEY.\nPRED "p${i}" ]. #| a.\n|#\n`;
    const folder = sample();
    folder.write('g/lexicon.tdl', Array.from({ length: 3000 }, entry).join(''));
    expect(JSON.parse(folder.lexc('build', 'g', '--json').stdout)).toMatchObject({ bases: 3000, errors: 0 });
    folder.write('g/lexicon.tdl', folder.read('g/lexicon.tdl').replace('"p2000"', 'sg'));
    expect(folder.lexc('build', 'g')).toMatchObject({
      stdout: expect.stringContaining('\n1 rebuilt'),
      stderr: expect.stringMatching(/^g.lexicon.tdl:8003:6: error/),
    });
  });

  test('includes that are missing or lead in a circle are errors at their lines', () => {
    const folder = sample();
    folder.append('g/types.tdl', ':include "top".\n:include "typs".\n');
    expect(folder.lexc('build', 'g').stderr).toMatch(
      /types.tdl:\d+:10: error: .*includes itself.*typs.tdl: .*did you mean 'types.tdl'/s,
    );
  });

  test('a configuration may include further settings', () => {
    const folder = sample();
    folder.append('g/ace/config.tdl', ':include "more.settings". :include "absent". ; orth-path := STEM.\n');
    folder.write('g/ace/more.settings.tdl', 'orth-path := KEY\n  PRED.\n:include "config".\n');
    expect(folder.lexc('show', '_dog_n_rel', 'g', '--path', 'stem').stdout).toMatch(/^dog_n in class/);
  });

  test('an unknown feature in orth-path is reported beside other warnings', () => {
    const folder = folderWith({
      'config.tdl': 'grammar-top := "a.tdl".\north-path := STME.\n',
      'a.tdl': 'sign := *top* & [ STEM *top* ].\nsign := *top* & [ STEM *top* ].\n',
    });
    const { stderr } = folder.lexc('build', '.');
    expect(stderr.match(/warning/g)).toHaveLength(2);
    expect(stderr).toContain("no type has the feature STME; did you mean 'STEM'?");
  });

  test('a declared encoding is followed', () => {
    const folder = sample();
    folder.write(
      'g/lexicon.tdl',
      Buffer.from('; -*- coding: euc-jp -*-\ninu := word & [ STEM < "\xb8\xa4" > ].', 'latin1'),
    );
    expect(folder.lexc('export', 'g', '--path', 'stem.first', '--format', 'csv').stdout).toBe(
      'base,class,STEM.FIRST\ninu,word,犬\n',
    );
  });

  test('diff follows an entry into another type, and takes no shared value for lost', () => {
    const folder = sample();
    folder.lexc('export', 'g', '--out', 'old.json');
    folder.append('g/types.tdl', 'mass-noun :+ [ SPR.FIRST.STEM #s, STEM #s ].\n');
    folder.write('g/lexicon.tdl', folder.read('g/lexicon.tdl').replace('noun-word', 'plural-noun'));
    folder.lexc('export', 'g', '--out', 'new.json');
    const { stdout } = folder.lexc('diff', 'old.json', 'new.json');
    expect(stdout).toMatch(/\(class\): noun-word → plural-noun.*HEAD:NUM: number → pl.*STEM: cons → = SPR:FIRST:STEM/s);
    expect(stdout).not.toContain('→ (nothing)');
  });

  test('check, diff, types and --where work', () => {
    const folder = sample();
    folder.lexc('export', 'g', '--out', 'old.json');
    folder.append('g/types.tdl', 'plural-noun :+ word & [ STEM #stem, SPR.FIRST.SPR null, HAED head ].\n');
    folder.append('g/lexicon.tdl', 'a := word. b := word & [ STEM < "b" > ]. c := word & [ STEM < "b" > ].');
    expect(folder.lexc('check', 'g').stderr.match(/(?<=warning: ).*/g)).toEqual([
      'entry a has no string at STEM',
      'entry c says just what b says',
      'type plural-noun has the supertype word through noun-word already',
      '#stem occurs only once, so it shares nothing',
      "this introduces the feature HAED, which nothing else names; did you mean 'HEAD'?",
    ]);
    folder.lexc('export', 'g', '--class', 'noun-word', '--out', 'new.json');
    expect(folder.lexc('diff', 'old.json', 'new.json').stdout).toContain('SPR:FIRST:SPR: list → null');
    expect(folder.lexc('types', 'glb', 'SIGN', 'word', '--source', 'g').stdout).toBe('word\n');
    expect(
      folder.lexc(
        'export',
        'g',
        '--where',
        'head.num=PL & STEM.FIRST=string & SPR=*top*',
        '--path',
        'KEY.PRED',
        '--format',
        'csv',
      ).stdout,
    ).toMatch(/^.*\nscissors_n,.*\n$/);
  });
});
