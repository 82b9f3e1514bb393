import { readFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { evaluate } from '../../src/index.js';
import { folderWith } from '../helpers/folder.js';
import { instances, results } from '../helpers/lexicon.js';
import { expressions, text } from '../helpers/random-lex4.js';

const validate = new Ajv2020({ allowUnionTypes: true }).compile(
  JSON.parse(readFileSync('docs/export.schema.json', 'utf8')),
);
const exportOf = (values) => ({
  format: 'lexc',
  version: 1,
  rows: values.map((value) => ({ base: 'b', class: 'c', value })),
});

test('packed values meet the schema', () => {
  const sources = [
    { name: 'a.sig', text: 'top >> a. a :: f: top.' },
    { name: 'a.lx', text: 'class c :< top >: (b \\ g: c).' },
  ];
  fc.assert(
    fc.property(expressions({ negatable: ['a', 'b'] }), (tree) => {
      expect(validate(exportOf(evaluate(text(tree), sources).results))).toBe(true);
    }),
  );
});

test.each([[{ $or: [1] }], [{ $ref: 1, a: 2 }], [{ $other: 1 }], [{ a: [1] }]])(
  '%j does not meet the schema',
  (value) => {
    expect(validate(exportOf([value]))).toBe(false);
  },
);

test('an export meets the schema, with and without rows', () => {
  const folder = folderWith({
    'a.lx': 'class c :< top >: top. class d :< top >: top. base w :<< c >>: (a: 1 \\ b: 2).',
  });
  for (const [name, rows] of [
    ['c', 2],
    ['d', 0],
  ]) {
    const document = JSON.parse(folder.lexc('export', 'a.lx', '--class', name).stdout);
    expect([validate(document), document.rows.length]).toEqual([true, rows]);
  }
});

test('a shared node has an id once, and a constant never', () => {
  const expression = 'a: (X & (1 \\ f: 2)) & b: X';
  expect(results(expression)).toEqual([{ a: { $id: 1, $or: [1, { f: 2 }] }, b: { $ref: 1 } }]);
  expect(results(expression, { expand: true })).toEqual([
    { a: 1, b: 1 },
    { a: { $id: 1, f: 2 }, b: { $ref: 1 } },
  ]);
});

test('an attribute cannot pass for a keyword', () => {
  expect(results("'$or': 1")).toEqual([{ $$or: 1 }]);
});

test('expansion drops identical rows, and keeps those that subsume others', async () => {
  const lx = 'base w :<< top >>: ((a: (1 \\ 2)) \\ (a: (2 \\ top))).';
  expect(await instances(lx, { expand: true })).toEqual({ 'w@top': [{ a: 1 }, { a: 2 }, { a: {} }] });
});

test('any text comes out as it went in', async () => {
  const texts = fc.string({ unit: fc.constantFrom('"', "'", '\\', '\t', '\x01', '\u2028', '𐌰', '%', '.', '0', ' ') });
  await fc.assert(
    fc.asyncProperty(texts, texts, async (name, value) => {
      const atom = `'${name.replaceAll("'", "''")}'`;
      const found = await instances(`base ${atom} :<< top >>: ${atom}: $ "${value.replaceAll('"', '""')}".`);
      expect(found).toEqual({ [`${name}@top`]: [{ [name]: value }] });
    }),
  );
});
