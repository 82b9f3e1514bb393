// LeX4 sources on this machine, for the commands that need no build and so load neither the store nor TDL.
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { Blobs } from '../incremental/store/blobs.js';
import {
  type EvaluateOptions,
  type Evaluation,
  diagnosticsWithoutBuild,
  evaluateWith,
} from '../languages/lex4/evaluate.js';
import { Lex4Index } from '../languages/lex4/source-index.js';
import type { SourceFiles, SourceInput } from '../languages/source-files.js';
import { digest } from './digest.js';
import { findSources } from './sources.js';

export function indexLex4(sources: SourceFiles): Lex4Index {
  return new Lex4Index(sources, new Blobs(digest));
}

/** The definitions in some sources, and what is wrong with them as far as that shows without a build. */
export function readSources(
  inputs: readonly SourceInput[],
  maxDepth?: number,
): { index: Lex4Index; known: Diagnostic[] } {
  const index = indexLex4(findSources(inputs));
  return { index, known: diagnosticsWithoutBuild(index, maxDepth) };
}

export function evaluateIn(expression: string, inputs: readonly SourceInput[], options: EvaluateOptions): Evaluation {
  const { index, known } = readSources(inputs, options.maxDepth);
  return evaluateWith(index, expression, options, known);
}
