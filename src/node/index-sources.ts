import type { SourceIndex } from '../incremental/source-index.js';
import { Blobs } from '../incremental/store/blobs.js';
import { openIndex } from '../languages/build.js';
import type { SourceInput } from '../languages/source-files.js';
import { digest } from './digest.js';
import { findSources } from './sources.js';

/** The definitions in sources of any language, read without a store. */
export function indexSources(inputs: readonly SourceInput[]): Promise<SourceIndex> {
  return openIndex(findSources(inputs), new Blobs(digest));
}
