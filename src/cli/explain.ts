import { existsSync } from 'node:fs';
import { Blobs } from '../build/blobs.js';
import { Catalogue } from '../build/catalogue.js';
import { explainBase } from '../build/explain.js';
import { SourceFiles, isSourceName } from '../build/source-files.js';
import { inSourceOrder, isError } from '../text/diagnostic.js';
import { sourcesOrLast } from './sources.js';
import { print, report } from './terminal.js';

interface Arguments {
  readonly base: string;
  readonly words?: readonly string[];
  readonly class?: string;
  readonly store: string;
  readonly maxDepth?: number;
}

const isSource = (word: string): boolean => existsSync(word) || isSourceName(word) || word.includes('/');

export async function run({ base, words = [], class: named, store, maxDepth }: Arguments): Promise<number> {
  const startsWithClass = named === undefined && words.length > 0 && !isSource(words[0]!);
  const className = startsWithClass ? words[0] : named;
  const sources = await sourcesOrLast(words.slice(startsWithClass ? 1 : 0), store);
  const catalogue = new Catalogue(new SourceFiles(sources), new Blobs());
  const errors = catalogue.diagnostics.filter(isError);
  report(inSourceOrder(errors));
  if (catalogue.complete)
    await print([explainBase(catalogue, base.normalize('NFC'), className?.normalize('NFC'), maxDepth)]);
  return errors.length > 0 ? 1 : 0;
}
