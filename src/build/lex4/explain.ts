import { Evaluator } from '../../lex4/evaluator.js';
import { Explainer } from '../../lex4/explain.js';
import { type Base, Bases } from '../../lex4/instances.js';
import { plainOracle } from '../../lex4/query.js';
import { explanationToText } from '../../render/explanation.js';
import { error } from '../../text/diagnostic.js';
import { Blocked } from '../../text/fault.js';
import { quoteAtom } from '../../text/tokens.js';
import type { Lex4Catalogue } from './catalogue.js';
import { LexcError } from '../lexc-error.js';

/** Realises one base afresh for `use`. It needs no build, so errors elsewhere in the lexicon do not stand in its way. */
export function retrace<T>(
  catalogue: Lex4Catalogue,
  name: string,
  maxDepth: number | undefined,
  use: (evaluator: Evaluator, base: Base) => T,
): T {
  const [clause] = catalogue.definitionsOf(name);
  if (!clause) throw catalogue.unknownBase(name);
  const evaluator = new Evaluator(catalogue.rules, maxDepth);
  const bases = new Bases(evaluator, plainOracle(catalogue.bases));
  try {
    return evaluator.run(clause.site(clause.tree.name), () => use(evaluator, bases.base(name)));
  } catch (thrown) {
    if (!(thrown instanceof Blocked)) throw thrown;
    throw new LexcError(error('blocked', `base ${quoteAtom(name)} needs a class or template that has errors`));
  }
}

export function explainBase(
  catalogue: Lex4Catalogue,
  name: string,
  className: string | undefined,
  maxDepth?: number,
): string {
  if (className !== undefined) catalogue.requireClass(className);
  return retrace(catalogue, name, maxDepth, (evaluator, base) =>
    explanationToText(new Explainer(evaluator, base), className),
  );
}
