import { DEFAULT_MAX_EXPANSION, tooManyReadings, totalReadings } from '../export/readings.js';
import type { Value } from '../features/value.js';
import { Evaluator } from '../lex4/evaluator.js';
import { checkClasses, evaluateExpression } from '../lex4/query.js';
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

/** The packed results of an expression. Where there are none, the diagnostics hold an error that says why. */
export function evaluateIn(
  expression: string,
  inputs: readonly SourceInput[],
  { expand, maxDepth, maxExpansion = DEFAULT_MAX_EXPANSION }: EvaluateOptions,
): { values: Value[]; diagnostics: Diagnostic[] } {
  const catalogue = new Catalogue(new SourceFiles(inputs), new Blobs());
  const evaluator = new Evaluator(catalogue.rules, maxDepth);
  const classFaults = catalogue.complete ? checkClasses(evaluator).map((each) => relocate(each, locateSite)) : [];
  const { clause, diagnostics: syntax } = parseExpression(sourceOf('<expression>', expression));
  const diagnostics = [...inSourceOrder([...catalogue.diagnostics, ...classFaults]), ...syntax];
  if (!clause || diagnostics.some(isError)) return { values: [], diagnostics };

  const bases = { load: catalogue.definitionsOf, suggestBase: catalogue.suggestBase };
  const { values, diagnostics: faults } = evaluateExpression(evaluator, clause, bases);
  diagnostics.push(...faults.map((each) => relocate(each, locateSite)));
  if (!expand || totalReadings(values) <= maxExpansion) return { values, diagnostics };
  diagnostics.push(
    tooManyReadings('the expression', totalReadings(values), maxExpansion, locateSite({ clause, token: 0 })),
  );
  return { values: [], diagnostics };
}
