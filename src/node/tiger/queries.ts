import { type Diagnostic, isError, relocate } from '../../diagnostics/diagnostic.js';
import { readSource } from '../../incremental/sources/source-files.js';
import { type Clause, locateSite } from '../../syntax/clause.js';
import { Fault } from '../../syntax/fault.js';
import { QueryCompiler } from '../../tiger/compile.js';
import { type LexiconTypes, QueryDefinitions } from '../../tiger/definitions.js';
import type { TigerQuery } from '../../tiger/formula.js';
import { parseDefinitions } from '../../tiger/syntax/parse.js';
import type { GraphTree } from '../../tiger/syntax/tree.js';

/** A parsed query with the definitions in some files. Without a result, the diagnostics hold an error. */
export function prepareQuery(
  { clause, diagnostics: syntax }: { clause?: Clause<GraphTree>; diagnostics: readonly Diagnostic[] },
  files: readonly string[],
  lexicon?: LexiconTypes,
): { query?: TigerQuery; compiler: QueryCompiler; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const readings = files.flatMap((path) => readSource(path, diagnostics) ?? []).map(parseDefinitions);
  diagnostics.push(...readings.flatMap((reading) => reading.diagnostics), ...syntax);
  const compiler = new QueryCompiler(
    new QueryDefinitions(
      readings.flatMap(({ clauses }) => clauses),
      lexicon,
    ),
  );
  if (diagnostics.length === 0)
    diagnostics.push(...compiler.definitions.faults.map((fault) => relocate(fault, locateSite)));
  try {
    return { query: clause && !diagnostics.some(isError) ? compiler.query(clause) : undefined, compiler, diagnostics };
  } catch (thrown) {
    if (!(thrown instanceof Fault)) throw thrown;
    return { compiler, diagnostics: [relocate(thrown.diagnostic, locateSite)] };
  }
}
