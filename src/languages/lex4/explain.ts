import { Explainer } from '../../lex4/eval/explain.js';
import { explanationToText } from '../../render/explanation.js';
import { retrace } from './retrace.js';
import type { Lex4Index } from './source-index.js';

export function explainBase(index: Lex4Index, name: string, className: string | undefined, maxDepth?: number): string {
  if (className !== undefined) index.requireClass(className);
  return retrace(index, name, maxDepth, (evaluator, base) =>
    explanationToText(new Explainer(evaluator, base), className),
  );
}
