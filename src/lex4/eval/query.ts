import { type Diagnostic, error, warning } from '../../diagnostics/diagnostic.js';
import { explain } from '../../features/graph/clash.js';
import { finished } from '../../features/graph/finish.js';
import { valueOf } from '../../features/graph/freeze.js';
import { OutOfSteps } from '../../features/graph/limits.js';
import type { Node } from '../../features/graph/node.js';
import { printConstant } from '../../features/value/print.js';
import type { Value } from '../../features/value/value.js';
import { distinctBy } from '../../support/collections.js';
import type { Clause, Site } from '../../syntax/clause.js';
import { Blocked, Fault } from '../../syntax/fault.js';
import { TermCompiler } from '../rules/compile.js';
import type { Rules } from '../rules/rules.js';
import { usesOf } from '../rules/uses.js';
import type { Expression } from '../syntax/tree.js';
import { Evaluator } from './evaluator.js';
import { Bases, type TextOperations } from './instances.js';

/** An oracle that records nothing. */
export function plainTextOperations(bases: Pick<TextOperations, 'load' | 'suggestBase'>): TextOperations {
  return {
    ...bases,
    spell: printConstant,
    apply: (builtin, [first = '', second = '']) => builtin.compute(first, second),
    pin: () => undefined,
  };
}

function failure(
  report: typeof error<Site>,
  code: string,
  subject: string,
  site: Site,
  { workspace, rules }: Evaluator,
): Diagnostic<Site> {
  const { message, sites } = explain(workspace.clash!, printConstant, rules.suggest);
  const own = sites.find(({ at }) => at.clause === site.clause);
  const related = sites.filter((each) => each !== own);
  return report(code, `${subject} has no result: ${message}`, own?.at ?? site, { related });
}

/** An expression that is ready to be evaluated. */
export class ExpressionQuery {
  readonly site: Site;
  private readonly bases: Bases;

  constructor(
    readonly evaluator: Evaluator,
    private readonly clause: Clause<Expression>,
    source: Pick<TextOperations, 'load' | 'suggestBase'>,
  ) {
    this.site = { clause, token: 0 };
    this.bases = new Bases(evaluator, plainTextOperations(source));
  }

  /** The classes and templates that it names, and that do not exist. */
  get unknownNames(): Diagnostic<Site>[] {
    return usesOf(this.clause, { body: this.clause.tree }).flatMap((use) => this.evaluator.rules.faultIn(use) ?? []);
  }

  /** Runs a step with a budget of its own. */
  readonly run = <T>(step: () => T): T => this.evaluator.run(this.site, () => this.evaluator.within(this.bases, step));

  /** Its results, for which `refine` may decide more. If there are none, a `Fault` says why. */
  results(refine: (result: Node) => boolean = () => true): readonly Node[] {
    const { evaluator, clause } = this;
    const { workspace } = evaluator;
    const term = new TermCompiler(clause, [clause.tree]).term(clause.tree);
    const build = (): Node | null => {
      const result = evaluator.evaluate(term, { variables: [] });
      return result && refine(result) ? result : null;
    };
    const results = this.run(() => workspace.unpack(workspace.pack(finished(workspace.collect(build)))));
    if (results.length > 0) return results;
    throw new Fault(failure(error, 'no-result', 'the expression', this.site, evaluator));
  }

  values(): Value[] {
    const results = this.results();
    return this.run(() => results.map((result) => valueOf(result, this.evaluator.workspace.budget)));
  }
}

/** Faults that a class may have on its own, and lose once a base is given. */
const NEEDS_BASE = ['no-base', 'unbound-subtrahend'];

/** A class that takes more on its own may be small once a base has made its choices, and is left to its bases. */
const STEPS_FOR_A_CLASS = 100_000;

/** Evaluates classes on their own, as far as that is possible without a base. */
export function checkClasses(rules: Rules, names: Iterable<string>, maxDepth?: number): Diagnostic<Site>[] {
  const evaluator = new Evaluator(rules, maxDepth, STEPS_FOR_A_CLASS);
  const load = (): never => {
    throw new Blocked();
  };
  const context = new Bases(evaluator, plainTextOperations({ load, suggestBase: () => '' }));
  const diagnostics = [...names].flatMap((name) => {
    const { site } = rules.classes.get(name)![0]!;
    try {
      if (evaluator.run(site, () => evaluator.within(context, () => evaluator.classValue(name, site)))) return [];
      return [failure(warning, 'empty-class', `class '${name}'`, site, evaluator)];
    } catch (thrown) {
      if (thrown instanceof Blocked || thrown instanceof OutOfSteps) return [];
      if (!(thrown instanceof Fault)) throw thrown;
      const { diagnostic } = thrown;
      if (diagnostic.code === 'limit') return [{ ...diagnostic, severity: 'warning' as const }];
      return NEEDS_BASE.includes(diagnostic.code) ? [] : [diagnostic];
    }
  });
  return distinctBy(diagnostics, ({ message, at }) => `${message} ${at?.clause.fingerprint} ${at?.token}`);
}
