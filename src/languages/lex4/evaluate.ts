import { type Diagnostic, error, inSourceOrder, isError, relocate } from '../../diagnostics/diagnostic.js';
import { sourceOf } from '../../diagnostics/source.js';
import { DEFAULT_MAX_EXPANSION, tooManyReadings, totalReadings } from '../../export/readings.js';
import type { Value } from '../../features/value/value.js';
import { SourceFiles, type SourceInput } from '../../incremental/sources/source-files.js';
import { Blobs } from '../../incremental/store/blobs.js';
import { Evaluator } from '../../lex4/eval/evaluator.js';
import { ExpressionQuery, checkClasses } from '../../lex4/eval/query.js';
import { parseExpression } from '../../lex4/syntax/parse.js';
import { locateSite } from '../../syntax/clause.js';
import { Blocked, Fault } from '../../syntax/fault.js';
import { Lex4Index } from './source-index.js';

export interface EvaluateOptions {
  /** Multiply all disjunctions out. */
  readonly expand?: boolean;
  /** The most results that `expand` may give. */
  readonly maxExpansion?: number;
  /** The most steps that a recursive class or template may take. */
  readonly maxDepth?: number;
}

export interface Evaluation {
  /** Packed. Where there are none, the diagnostics hold an error that says why. */
  readonly values: Value[];
  readonly diagnostics: Diagnostic[];
}

/** The definitions in some sources, and what is wrong with them as far as that shows without a build. */
export function readSources(
  inputs: readonly SourceInput[],
  maxDepth?: number,
): { catalogue: Lex4Index; known: Diagnostic[] } {
  const catalogue = new Lex4Index(new SourceFiles(inputs), new Blobs());
  // Only a build can tell whether a base fits a class that has no result on its own.
  const isCertain = ({ code }: Diagnostic<unknown>): boolean =>
    code !== 'empty-class' || catalogue.names().length === 0;
  const checked = catalogue.complete
    ? checkClasses(catalogue.rules, catalogue.rules.classes.keys(), maxDepth).filter(isCertain)
    : [];
  return {
    catalogue,
    known: inSourceOrder([...catalogue.diagnostics, ...checked.map((each) => relocate(each, locateSite))]),
  };
}

/** What `use` makes of an expression, unless that or the `known` diagnostics have an error. */
export function openQuery<T>(
  catalogue: Lex4Index,
  expression: string,
  maxDepth: number | undefined,
  known: readonly Diagnostic[],
  use: (query: ExpressionQuery) => T,
): { result?: T; diagnostics: Diagnostic[] } {
  const { clause, diagnostics: syntax } = parseExpression(sourceOf('<expression>', expression));
  const diagnostics = [...known, ...syntax];
  if (!clause || diagnostics.some(isError)) return { diagnostics };
  const query = new ExpressionQuery(new Evaluator(catalogue.rules, maxDepth), clause, catalogue.bases);
  const faults = query.unknownNames;
  try {
    if (faults.length === 0) return { result: use(query), diagnostics };
  } catch (thrown) {
    if (thrown instanceof Fault) faults.push(thrown.diagnostic);
    else if (thrown instanceof Blocked)
      faults.push(error('blocked', 'the expression needs a class or template that has errors', query.site));
    else throw thrown;
  }
  return { diagnostics: [...diagnostics, ...faults.map((each) => relocate(each, locateSite))] };
}

export function evaluateWith(
  catalogue: Lex4Index,
  expression: string,
  { expand, maxDepth, maxExpansion = DEFAULT_MAX_EXPANSION }: EvaluateOptions,
  known: readonly Diagnostic[] = [],
): Evaluation {
  const { result: values = [], diagnostics } = openQuery(catalogue, expression, maxDepth, known, (query) => {
    const found = query.values();
    if (!expand || totalReadings(found) <= maxExpansion) return found;
    throw new Fault(tooManyReadings('the expression', totalReadings(found), maxExpansion, query.site));
  });
  return { values, diagnostics };
}

export function evaluateIn(expression: string, inputs: readonly SourceInput[], options: EvaluateOptions): Evaluation {
  const { catalogue, known } = readSources(inputs, options.maxDepth);
  return evaluateWith(catalogue, expression, options, known);
}
