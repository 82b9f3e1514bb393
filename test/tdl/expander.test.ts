import fc from 'fast-check';
import { indexSources } from '../../src/node/index-sources.js';
import { deref } from '../../src/features/graph/node.js';
import { compile } from '../../src/index.js';
import { folderWith } from '../helpers/folder.js';
import { runs } from '../helpers/lexicon.js';
import { expand, grammars, textOf } from '../helpers/naive-tdl.js';

function rowsOf(root, hierarchy) {
  const [rows, first] = [{}, new Map()];
  const visit = (node, at) => {
    if (node.kind === 'constant') return void (rows[at] = `"${node.text}"`);
    rows[at] = first.get(node) ?? hierarchy.subtypes(node.type ?? hierarchy.top).map(({ name }) => name);
    if (first.has(node)) return;
    first.set(node, `= ${at}`);
    for (const feature of node.features ?? []) visit(node.valueAt(feature), `${at}.${feature}`);
  };
  visit(deref(root), '');
  return rows;
}

test('types and entries expand to the fixpoint of their constraints', async () => {
  const verdicts = new Set();
  await fc.assert(
    fc.asyncProperty(grammars, async (grammar) => {
      const index = await indexSources([{ name: 'a.tdl', text: textOf(grammar) }]);
      expect(index.diagnostics).toEqual([]);
      for (const each of [...grammar.types, ...grammar.entries]) {
        const { result } = index.expander.inspect(index.find(each.name), (root) =>
          rowsOf(root, index.signature.hierarchy),
        );
        expect([each.name, result]).toEqual([each.name, expand(grammar, each)]);
        verdicts.add(`${each.name[0]} ${result !== undefined}`);
      }
    }),
    runs(0.5),
  );
  expect([...verdicts]).toEqual(expect.arrayContaining(['e true', 'e false', 's true', 's false']));
});

test('after any edits, a build says what a clean one says', async () => {
  const outcome = async (path, options) => {
    const { summary, diagnostics, rows } = await compile([path], options);
    return { ...summary, rebuilt: 0, removed: 0, reasons: [], diagnostics, rows: summary.errors === 0 && [...rows()] };
  };
  const edit = fc.tuple(grammars, fc.constantFrom('types', 'types', 'entries', 'repeat', 'drop'), fc.nat());
  await fc.assert(
    fc.asyncProperty(grammars, fc.array(edit, { minLength: 3, maxLength: 6 }), async (start, edits) => {
      const folder = folderWith();
      let grammar = start;
      for (const [donor, part, pick] of [[start, 'types', 0], ...edits]) {
        const { entries } = grammar;
        if (part === 'repeat') grammar = { ...grammar, entries: [...entries, donor.entries[pick % 3]].reverse() };
        else if (part === 'drop') grammar = { ...grammar, entries: entries.toSpliced(pick % 4, 1) };
        else
          grammar = {
            ...grammar,
            [part]: grammar[part].toSpliced(pick % donor[part].length, 1, donor[part][pick % donor[part].length]),
          };
        folder.write('a.tdl', textOf(grammar));
        expect(await outcome(folder.path('a.tdl'), { store: folder.path('.lexc') })).toEqual(
          await outcome(folder.path('a.tdl')),
        );
      }
    }),
    runs(0.2),
  );
}, 120_000);
