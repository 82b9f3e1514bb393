import { readFileSync } from 'node:fs';
import { build as bundle } from 'esbuild';
import { buildSources } from '../../src/languages/build.js';
import { build } from '../../src/node/build.js';
import { NOUN, folderWith, manyNouns } from '../helpers/folder.js';
import { briefly } from '../helpers/lexicon.js';
import { memoryHost } from '../helpers/memory-host.js';

const exported = ({ lexicon }) => Array.from(lexicon.export('jsonl'), String).join('');

/**
 * A lexicon in memory. `edit` replaces a text in one file, and builds again on the same store.
 * `cleanBuild` builds a copy of the files on disk.
 */
function projectOf(texts, input) {
  const files = new Map(Object.entries(texts));
  const host = memoryHost(files);
  const run = () => buildSources(host, [input], { store: 'store', withLexicon: true, jobs: 2 });
  const edit = (path, before, after) => {
    files.set(path, files.get(path).replace(before, after));
    return run();
  };
  const cleanBuild = () => build([folderWith(Object.fromEntries(files)).path(input)], { withLexicon: true });
  return { run, edit, cleanBuild };
}

test('LeX4 is built, edited and rebuilt on a host in memory', async () => {
  const { run, edit, cleanBuild } = projectOf(
    {
      '/lexicon/rules.lx': `:- ['../other/verbs'].\n${NOUN}`,
      '/lexicon/words/nouns.lx': manyNouns(2000),
      '/lexicon/words/more.csv': 'base,class,$stem\nfox,noun,fox\n',
      '/other/verbs.lx': 'class verb :< top >: stem: top. base go :<< verb >>: stem: go.',
    },
    '/lexicon',
  );
  expect((await run()).summary).toMatchObject({ bases: 2002, rebuilt: 2002, errors: 0 });
  expect((await run()).summary.rebuilt).toBe(0);
  expect((await edit('/lexicon/words/nouns.lx', '"stem900"', '"Tür"')).summary.rebuilt).toBe(1);
  const built = await edit('/lexicon/rules.lx', '$ "s"', '$ "en"');
  expect(built.summary.rebuilt).toBe(2001);
  expect(exported(built)).toContain('Türen');
  expect(exported(built)).toBe(exported(await cleanBuild()));
  expect(briefly((await edit('/lexicon/rules.lx', 'other/verbs', 'other/verb.lx')).diagnostics)).toEqual([
    "1:5 error: cannot read /other/verb.lx: no such file; did you mean 'verbs.lx'?",
  ]);
});

test('so is TDL', async () => {
  const { run, edit, cleanBuild } = projectOf(
    {
      '/grammar/top.tdl': ':include "types". :begin :instance :status lex-entry. :include "words". :end :instance.',
      '/grammar/types.tdl': `${readFileSync('lexica/tdl/types.tdl', 'utf8')}\nbox := *top* & [ V *top* ]. lid := *top*.`,
      '/grammar/words.tdl': 'a := box & [ V sg ].\nb := box.\nc := lid.',
    },
    '/grammar/top.tdl',
  );
  expect((await run()).summary).toMatchObject({ bases: 3, rebuilt: 3, errors: 0 });
  expect((await edit('/grammar/words.tdl', 'V sg', 'V pl')).summary.rebuilt).toBe(1);
  const failing = await edit('/grammar/types.tdl', '[ V *top* ]', '[ V sg ]');
  expect([failing.summary.rebuilt, briefly(failing.diagnostics)]).toEqual([2, [expect.stringMatching(/^1:.*pl/)]]);
  const moved = await edit('/grammar/words.tdl', 'a :=', '\n\na :=');
  expect([moved.summary.rebuilt, briefly(moved.diagnostics)]).toEqual([0, [expect.stringMatching(/^3:.*pl/)]]);
  expect(exported(await edit('/grammar/words.tdl', 'V pl', 'V sg'))).toBe(exported(await cleanBuild()));
});

test('the build can be bundled for a browser, where no module of Node exists', async () => {
  const options = { bundle: true, platform: 'browser', write: false, metafile: true, logLevel: 'silent' } as const;
  const { metafile } = await bundle({ ...options, entryPoints: ['src/languages/build.ts'] });
  const modules = Object.keys(metafile.inputs);
  expect(modules).toContain('src/tdl/expander.ts');
  expect(modules.filter((path) => /^src\/node\/|lmdb|xxhash/.test(path))).toEqual([]);
});
