import { Blobs } from '../build/store/blobs.js';
import { Lex4Catalogue } from '../build/lex4/catalogue.js';
import { SourceFiles } from '../build/sources/source-files.js';
import { TAXONOMY_FORMATS } from '../render/taxonomy.js';
import { inSourceOrder, isError } from '../text/diagnostic.js';
import { sourcesOrLast } from './sources.js';
import { print, report } from './terminal.js';

interface Arguments {
  readonly sources?: readonly string[];
  readonly class?: string;
  readonly format: keyof typeof TAXONOMY_FORMATS;
  readonly store: string;
}

export async function run({ sources, class: named, format, store }: Arguments): Promise<number> {
  const catalogue = new Lex4Catalogue(new SourceFiles(await sourcesOrLast(sources, store)), new Blobs());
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
