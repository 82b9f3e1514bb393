import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Source } from '../diagnostics/source.js';
import { diffInstances } from '../export/diff.js';
import { rowSpans } from '../export/json-rows.js';
import { readExport } from '../export/read-json.js';
import { readSource } from '../node/sources.js';
import { changesToJson, changesToText } from '../render/changes.js';
import { inBlocks } from '../support/blocks.js';
import { UsageError } from './arguments.js';
import { formPathsOf } from './paths.js';
import { print, report } from './terminal.js';

interface Arguments {
  readonly before: string;
  readonly after: string;
  readonly summary?: boolean;
  readonly json?: boolean;
  readonly formPath?: string;
}

/** How a row starts in an export that lexc wrote; empty in one that is laid out otherwise. */
const headOf = (row: string): string => /^\{"base":"[^"\\]*",/.exec(row)?.[0] ?? '';

/** Most bases have the same rows in both files, letter for letter, and need no parsing. */
function mayDiffer(sources: readonly Source[]): (row: string) => boolean {
  const [before, after] = sources.map(
    (source) => new Set(Array.from(rowSpans(source, []), (span) => source.text.slice(...span))),
  );
  const heads = new Set<string>();
  for (const row of before!) if (!after!.delete(row)) heads.add(headOf(row));
  for (const row of after!) heads.add(headOf(row));
  return (row) => heads.has('') || headOf(row) === '' || heads.has(headOf(row));
}

export async function run(args: Arguments): Promise<number> {
  if (args.summary && args.json) throw new UsageError('give either --summary or --json');
  const faults: Diagnostic[] = [];
  const sources = [args.before, args.after].flatMap((path) => readSource(path, faults) ?? []);
  const isWanted = faults.length === 0 ? mayDiffer(sources) : () => false;
  const [before, after] = sources.map((source) => [...readExport(source, faults, isWanted)]);
  report(faults);
  if (faults.length > 0) return 1;
  const changes = diffInstances(before!, after!, formPathsOf(args));
  await print(inBlocks(args.json ? changesToJson(changes) : changesToText(changes, args.summary ?? false)));
  return 0;
}
