import { once } from 'node:events';
import { readFileSync, readdirSync } from 'node:fs';
import { editorOn } from '../helpers/editor.js';

const FILES = {
  'types.sig': 'top >> gender, agr.\ngender >> fem, masc.\nagr :: gen: gender.\n',
  'rules.lx': `# plural(S) :: orth: # strcat(S, "en").
class noun :< top >: stem: top & agr: gen: gender.
class entry :< noun >: stem: S & # plural(S).
class 'Name' :< noun >: top.
`,
  'words/a.lx': 'base tür :<< noun >>: stem: "Tür" & agr: gen: fem.\nbase tor :<< noun >>: @@ tür @ noun.\n',
  'words/b.csv': 'base,class,$stem\r\nfrau,noun,Frau\r\n',
};

const sample = (folder, ...names) =>
  Object.fromEntries(names.map((name) => [name, readFileSync(`${folder}/${name}`, 'utf8')]));

test('diagnostics follow the buffer, reach other files, and go when it is closed unsaved', async () => {
  const editor = await editorOn(FILES);
  editor.type('words/a.lx');
  await editor.diagnostics('words/a.lx', 0);
  editor.type('rules.lx', FILES['rules.lx'].replace('gen: gender', 'gen: masc'));
  expect(await editor.diagnostics('words/a.lx', 2)).toMatchObject([
    {
      severity: 1,
      range: { start: { line: 0, character: 46 } },
      relatedInformation: [{ location: { uri: expect.stringMatching(/rules.lx$/) } }],
    },
    {},
  ]);
  editor.close('rules.lx');
  await editor.diagnostics('words/a.lx', 0);
  expect(readdirSync(editor.folder.path())).not.toContain('.lexc');
});

test('a change on disk and a file that was never saved both count', async () => {
  const editor = await editorOn(FILES);
  editor.type('new.lx', 'base x :<< verb >>: top.');
  expect((await editor.diagnostics('new.lx', 1))[0].message).toContain("unknown class 'verb'");
  editor.folder.write('verbs.lx', 'class verb :< top >: top.');
  await editor.diagnostics('new.lx', 0);
});

test('columns are UTF-16 units of the line as it stands', async () => {
  const editor = await editorOn(FILES);
  const line = "base '𝔞ü' :<< nuon >>: top.".normalize('NFD');
  editor.type('words/a.lx', `\r\n${line}`);
  const [{ range }] = await editor.diagnostics('words/a.lx', 1);
  expect([range.start.line, line.slice(range.start.character, range.end.character)]).toEqual([1, 'nuon']);
});

test('the sources of the last build, or those that are named, are the project', async () => {
  const files = {
    ...FILES,
    'other/x.lx': 'class only_here :< top >: top.',
    'words/c.lx': 'base c :<< only_here >>: top.',
  };
  const [built, named] = [await editorOn(files), await editorOn(files, 'words', 'rules.lx', 'types.sig')];
  built.folder.lexc('build', 'words', 'rules.lx', 'types.sig');
  for (const editor of [built, named]) {
    editor.type('words/c.lx');
    expect((await editor.diagnostics('words/c.lx', 1))[0].code).toBe('unknown-class');
  }
});

test('lexica that lie side by side stay apart, and folders of one stay together', async () => {
  const editor = await editorOn({
    'one/rules.lx': 'class a :< top >: top.',
    'two/classes/rules.lx': 'class b :< top >: top.',
    'two/words/w.lx': 'base x :<< a >>: top. base y :<< b >>: top.',
  });
  editor.type('two/words/w.lx');
  expect((await editor.diagnostics('two/words/w.lx', 1))[0].message).toContain("unknown class 'a'");
});

test('definitions and references cross files and languages', async () => {
  const { places } = await editorOn(FILES);
  expect(await places('definition', 'words/a.lx', ':<< no')).toEqual(['rules.lx:2:7']);
  expect(await places('definition', 'words/a.lx', 'gen: fe')).toEqual(['types.sig:2:11']);
  expect(await places('definition', 'words/a.lx', 'agr: ge')).toEqual(['types.sig:3:8']);
  expect(await places('definition', 'words/a.lx', '@@ t')).toEqual(['a.lx:1:6']);
  expect(await places('definition', 'rules.lx', '& # plu')).toEqual(['rules.lx:1:3']);
  expect((await places('references', 'rules.lx', 'class no')).sort()).toEqual([
    'a.lx:1:14',
    'a.lx:2:14',
    'a.lx:2:32',
    'b.csv:2:6',
    'rules.lx:3:16',
    'rules.lx:4:17',
  ]);
});

test('completion offers what may stand there, also in a broken clause', async () => {
  const editor = await editorOn(FILES);
  editor.type('words/a.lx', 'base a :<< N >>: # p & ge & @@ fr');
  expect(await editor.labels('words/a.lx', '# p')).toEqual(expect.arrayContaining(['plural', 'copy']));
  expect(await editor.labels('words/a.lx', '& ge')).toEqual(['gender', 'gen']);
  expect(await editor.labels('words/a.lx', '@@ fr')).toEqual(['frau']);
  const { items } = await editor.ask('completion', 'words/a.lx', ':<< N');
  expect(items.map(({ textEdit }) => textEdit.newText).sort()).toEqual(["'Name'", 'entry', 'noun']);
});

test('hover shows the entries of a base, and a class with its first', async () => {
  const editor = await editorOn(FILES);
  const hover = async (...place) => (await editor.ask('hover', ...place)).contents.value;
  expect(await hover('words/a.lx', 'base tü')).toMatch(/tür in class entry.*"Türen"/s);
  expect(await hover('words/a.lx', 'gen: fe')).toContain('gender >> fem, masc.');
  expect(await hover('words/a.lx', ':<< no')).toMatch(/class noun :< top >.*frau in class noun/s);
  editor.type('words/a.lx', FILES['words/a.lx'].replace('"Tür"', '"```"'));
  expect(await hover('words/a.lx', 'base tü')).toMatch(/^````text\n.*"```en"/s);
  editor.type('words/a.lx', 'base tür :<< noun >>: stem: "Tür" & (a: 1 & b: 1 \\ a: 2 & b: 2) & (c: 1 \\ d: 1).');
  expect(await hover('words/a.lx', 'base tü')).toMatch(/4 readings.*A1 1 \\ A2 2.*only B1 1/s);
});

test('the outline has the definitions, and the server leaves when it is told', async () => {
  const { ask, connection, child } = await editorOn(FILES);
  const outline = await ask('documentSymbol', 'rules.lx');
  expect(
    outline.map(({ name, range }) => `${name} ${range.start.line}:${range.start.character}-${range.end.character}`),
  ).toEqual(['plural 0:0-39', 'noun 1:0-50', 'entry 2:0-45', 'Name 3:0-28']);
  await connection.sendRequest('shutdown');
  connection.sendNotification('exit');
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('a TDL file belongs to the configuration above it', async () => {
  const editor = await editorOn(sample('lexica/tdl', 'ace/config.tdl', 'top.tdl', 'types.tdl', 'lexicon.tdl'));
  expect(await editor.places('definition', 'lexicon.tdl', ':= mass')).toEqual(['types.tdl:34:1']);
  expect(await editor.places('definition', 'lexicon.tdl', 'KEY.PR')).toEqual(['types.tdl:17:1']);
  expect((await editor.ask('hover', 'lexicon.tdl', ':= noun')).contents.value).toMatch(/A noun agrees.*SPR/s);
  editor.type('lexicon.tdl', 'a := mass-noun & [ HEAD.NUM pl ].\n');
  expect((await editor.diagnostics('lexicon.tdl', 1))[0].message).toContain('at HEAD.NUM, pl clashes with sg');
  editor.type('extra.tdl', 'a := word. b := := [.');
  expect((await editor.diagnostics('extra.tdl', 2)).map(({ code }) => code)).toEqual(['include', 'syntax']);
  editor.type('lexicon.tdl', 'a := mass & [ HEAD.nu');
  expect([await editor.labels('lexicon.tdl', 'mass'), await editor.labels('lexicon.tdl', '.nu')]).toEqual([
    ['mass-noun'],
    ['NUM'],
  ]);
});

test('an XDG grammar is checked, and its principles lead into the library', async () => {
  const editor = await editorOn(sample('grammars', 'english.ul', 'control.ul'));
  expect(await editor.places('definition', 'english.ul', '"principle.tre')).toEqual([
    expect.stringMatching(/^\w+\.ul:/),
  ]);
  expect(await editor.labels('english.ul', '"principle.tre')).toContain('principle.tree');
  expect((await editor.ask('documentSymbol', 'english.ul')).map(({ name }) => name)).toContain('syn');
  editor.type('control.ul', editor.folder.read('control.ul').replace('.entry.', '.entry.x'));
  await editor.diagnostics('control.ul', 1);
  editor.close('control.ul');
  await editor.diagnostics('control.ul', 0);
  editor.type('english.ul', editor.folder.read('english.ul').replace('principle.tree', 'principle.three'));
  expect((await editor.diagnostics('english.ul', 1))[0].message).toContain('principle.three');
});
