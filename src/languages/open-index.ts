import type { Progress } from '../incremental/progress.js';
import type { Earlier, SourceIndex } from '../incremental/source-index.js';
import type { SourceFiles } from '../incremental/sources/source-files.js';
import { Blobs } from '../incremental/store/blobs.js';
import { Lex4Index } from './lex4/source-index.js';

/** The catalogue for the language that the sources are in. */
export async function openIndex(
  sources: SourceFiles,
  blobs = new Blobs(),
  earlier?: Earlier,
  progress?: Progress,
): Promise<SourceIndex> {
  const Kind = sources.language === 'TDL' ? (await import('./tdl/source-index.js')).TdlIndex : Lex4Index;
  return new Kind(sources, blobs, earlier, progress);
}
