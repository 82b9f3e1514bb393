import fc from 'fast-check';
import { PageScanner, encodePage } from '../../src/incremental/store/page-codec.js';
import { RowTemplate, viewOf } from '../../src/export/row-template.js';
import { compile } from '../../src/index.js';
import { sourcesOf } from '../helpers/lexicon.js';

const texts = fc.string({ unit: fc.constantFrom(...'a"\\\n\t\x7f,[]ä߿ࠀ€😀'), maxLength: 20 });
const records = fc.array(fc.tuple(fc.nat(), fc.array(texts, { minLength: 1, maxLength: 4 })), { maxLength: 5 });

test('a page is the JSON of its records', () => {
  fc.assert(
    fc.property(records, (page) => {
      expect(JSON.parse(encodePage(page).toString())).toEqual(page);
    }),
  );
});

test('a template that is filled from pages gives what joining the escaped texts gives', () => {
  fc.assert(
    fc.property(
      fc.array(records, { maxLength: 4 }),
      fc.array(fc.tuple(fc.nat(), texts)),
      texts,
      (pages, placeholders, start) => {
        const scanner = new PageScanner(pages.map(encodePage).values());
        for (const [group, args] of pages.flat()) {
          const joined = (fill) =>
            start + placeholders.map(([index, text]) => fill(index % args.length) + text).join('');
          const template = new RowTemplate(joined((index) => `\0${index}\0`));
          expect([scanner.next(), scanner.group]).toEqual([true, group]);
          const target = Buffer.alloc(template.maxLength(scanner));
          expect(target.toString('utf8', 0, template.fill(scanner, viewOf(target), 0, 0))).toBe(
            joined((index) => JSON.stringify(args[index]).slice(1, -1)),
          );
        }
        expect(scanner.next()).toBe(false);
      },
    ),
  );
});

test('a row may be longer than a block of the export', async () => {
  const words = ['a', 'ü'.repeat(400_000), 'b'];
  const lx = words.map((word, index) => `base w${index} :<< top >>: s: "${word}".\n`).join('');
  expect([...(await compile(sourcesOf(lx))).rows()].map(({ value }) => value.s)).toEqual(words);
});
