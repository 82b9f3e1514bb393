import { existsSync } from 'node:fs';
import { inSourceOrder, isError } from '../diagnostics/diagnostic.js';
import { SourceFiles, isSourceName, isTdl } from '../incremental/sources/source-files.js';
import { explainBase } from '../languages/lex4/explain.js';
import { Lex4Index } from '../languages/lex4/source-index.js';
import { openIndex } from '../languages/open-index.js';
import { explainEntity } from '../languages/tdl/explain.js';
import type { TdlIndex } from '../languages/tdl/source-index.js';
import { pathArgument } from './paths.js';
import { sourcesOrLast } from './sources.js';
import { print, report } from './terminal.js';

interface Arguments {
  readonly base: string;
  readonly words?: readonly string[];
  readonly class?: string;
  readonly store: string;
  readonly maxDepth?: number;
}

const isSource = (word: string): boolean => existsSync(word) || isSourceName(word) || isTdl(word) || word.includes('/');

export async function run({ base, words = [], class: named, store, maxDepth }: Arguments): Promise<number> {
  const startsWithClass = named === undefined && words.length > 0 && !isSource(words[0]!);
  const className = startsWithClass ? words[0] : named;
  const sources = await sourcesOrLast(words.slice(startsWithClass ? 1 : 0), store);
  const catalogue = await openIndex(new SourceFiles(sources));
  const errors = catalogue.diagnostics.filter(isError);
  report(inSourceOrder(errors));
  if (!catalogue.complete) return 1;
  await print([
    catalogue instanceof Lex4Index
      ? explainBase(catalogue, base.normalize('NFC'), className?.normalize('NFC'), maxDepth)
      : explainEntity(catalogue as TdlIndex, base, className === undefined ? [] : pathArgument('the path', className)),
  ]);
  return errors.length > 0 ? 1 : 0;
}
