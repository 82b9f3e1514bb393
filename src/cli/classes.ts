import { inSourceOrder, isError } from '../diagnostics/diagnostic.js';
import { SourceFiles } from '../incremental/sources/source-files.js';
import { Blobs } from '../incremental/store/blobs.js';
import { Lex4Index } from '../languages/lex4/source-index.js';
import { TAXONOMY_FORMATS } from '../render/taxonomy.js';
import { sourcesOrLast } from './sources.js';
import { print, report } from './terminal.js';

interface Arguments {
  readonly sources?: readonly string[];
  readonly class?: string;
  readonly format: keyof typeof TAXONOMY_FORMATS;
  readonly store: string;
}

export async function run({ sources, class: named, format, store }: Arguments): Promise<number> {
  const catalogue = new Lex4Index(new SourceFiles(await sourcesOrLast(sources, store)), new Blobs());
  const errors = catalogue.diagnostics.filter(isError);
  report(inSourceOrder(errors));
  if (errors.length > 0) return 1;
  const [whole, focus] = [catalogue.taxonomy('class'), named?.normalize('NFC')];
  if (focus !== undefined) catalogue.requireClass(focus);
  await print([
    TAXONOMY_FORMATS[format](focus === undefined ? whole : whole.around(focus), {
      marked: focus === undefined ? [] : [focus],
    }),
  ]);
  return 0;
}
