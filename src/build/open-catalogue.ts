import { Blobs } from './store/blobs.js';
import type { Catalogue, Earlier } from './catalogue.js';
import { Lex4Catalogue } from './lex4/catalogue.js';
import type { Progress } from './progress.js';
import type { SourceFiles } from './sources/source-files.js';

/** The catalogue for the language that the sources are in. */
export async function openCatalogue(
  sources: SourceFiles,
  blobs = new Blobs(),
  earlier?: Earlier,
  progress?: Progress,
): Promise<Catalogue> {
  const Kind = sources.language === 'TDL' ? (await import('./tdl/catalogue.js')).TdlCatalogue : Lex4Catalogue;
  return new Kind(sources, blobs, earlier, progress);
}
