import { writeAtomically } from '../build/atomic-file.js';
import { type BuildOptions, build } from '../build/build.js';
import { isSourceName } from '../build/source-files.js';
import type { Format } from '../export/rows.js';
import { UsageError } from './arguments.js';
import { print, report, withProgress } from './terminal.js';

interface Arguments extends BuildOptions {
  readonly sources: readonly string[];
  readonly class?: readonly string[];
  readonly base?: readonly string[];
  readonly format?: string;
  readonly out?: string;
  readonly expand?: boolean;
  readonly maxExpansion?: number;
}

export async function run(args: Arguments): Promise<number> {
  const { sources, store, maxDepth, jobs, out, expand, maxExpansion } = args;
  if (out !== undefined && (isSourceName(out) || sources.includes(out))) {
    throw new UsageError(`--out ${out} names a source file, which an export would destroy`);
  }
  const { lexicon, diagnostics } = await withProgress((progress) =>
    build(sources, { store, maxDepth, jobs, progress, withLexicon: true }),
  );
  report(diagnostics);
  if (!lexicon) return 1;
  const pieces = lexicon.export(args.format as Format, { classes: args.class, bases: args.base, expand, maxExpansion });
  if (out === undefined || out === '-') await print(pieces);
  else await writeAtomically(out, pieces);
  return 0;
}
