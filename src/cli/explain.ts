import { existsSync } from 'node:fs';
import { Lex4Catalogue } from '../build/lex4/catalogue.js';
import { explainBase } from '../build/lex4/explain.js';
import { openCatalogue } from '../build/open-catalogue.js';
import { SourceFiles, isSourceName, isTdl } from '../build/sources/source-files.js';
import type { TdlCatalogue } from '../build/tdl/catalogue.js';
import { explainEntity } from '../build/tdl/explain.js';
import { inSourceOrder, isError } from '../text/diagnostic.js';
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
  const catalogue = await openCatalogue(new SourceFiles(sources));
  const errors = catalogue.diagnostics.filter(isError);
  report(inSourceOrder(errors));
  if (!catalogue.complete) return 1;
  await print([
    catalogue instanceof Lex4Catalogue
      ? explainBase(catalogue, base.normalize('NFC'), className?.normalize('NFC'), maxDepth)
      : explainEntity(
          catalogue as TdlCatalogue,
          base,
          className === undefined ? [] : pathArgument('the path', className),
        ),
  ]);
  return errors.length > 0 ? 1 : 0;
}
