import { DEFAULT_MAX_EXPANSION, tooManyReadings, totalReadings } from '../export/readings.js';
import type { Value } from '../features/value.js';
import { Evaluator } from '../lex4/evaluator.js';
import { type ClassFault, checkClasses, evaluateExpression } from '../lex4/query.js';
import { parseExpression } from '../lex4/syntax/parse.js';
import { locateSite } from '../text/clause.js';
import { type Diagnostic, inSourceOrder, isError, relocate } from '../text/diagnostic.js';
import { sourceOf } from '../text/source.js';
import { Blobs } from './blobs.js';
import { Catalogue } from './catalogue.js';
import { type SourceInput, SourceFiles } from './source-files.js';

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

/** Reads the sources, and evaluates an expression if they have no errors. */
export function evaluateIn(expression: string, inputs: readonly SourceInput[], options: EvaluateOptions): Evaluation {
  const catalogue = new Catalogue(new SourceFiles(inputs), new Blobs());
  // Only a build can tell whether a base fits a class that has no result on its own.
  const isCertain = ({ unless }: ClassFault): boolean => unless === undefined || catalogue.names().length === 0;
  const checked = catalogue.complete ? checkClasses(catalogue.rules, options.maxDepth).filter(isCertain) : [];
  const known = inSourceOrder([...catalogue.diagnostics, ...checked.map((each) => relocate(each, locateSite))]);
  return evaluateWith(catalogue, expression, options, known);
}

/** An error among the `known` diagnostics keeps the expression from being evaluated. */
export function evaluateWith(
  catalogue: Catalogue,
  expression: string,
  { expand, maxDepth, maxExpansion = DEFAULT_MAX_EXPANSION }: EvaluateOptions,
  known: readonly Diagnostic[] = [],
): Evaluation {
  const { clause, diagnostics: syntax } = parseExpression(sourceOf('<expression>', expression));
  const diagnostics = [...known, ...syntax];
  if (!clause || diagnostics.some(isError)) return { values: [], diagnostics };

  const { values, diagnostics: faults } = evaluateExpression(
    new Evaluator(catalogue.rules, maxDepth),
    clause,
    catalogue.bases,
  );
  diagnostics.push(...faults.map((each) => relocate(each, locateSite)));
  if (!expand || totalReadings(values) <= maxExpansion) return { values, diagnostics };
  diagnostics.push(
    tooManyReadings('the expression', totalReadings(values), maxExpansion, locateSite({ clause, token: 0 })),
  );
  return { values: [], diagnostics };
}
