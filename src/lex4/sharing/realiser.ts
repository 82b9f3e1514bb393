import { type Diagnostic, error, relocate, warning } from '../../diagnostics/diagnostic.js';
import { explain } from '../../features/graph/clash.js';
import { valueOf } from '../../features/graph/freeze.js';
import type { Constant } from '../../features/graph/node.js';
import { placeholder } from '../../features/value/placeholder.js';
import { distinctBy } from '../../support/collections.js';
import type { Anchor } from '../../syntax/anchor.js';
import type { Site } from '../../syntax/clause.js';
import { Blocked, Fault } from '../../syntax/fault.js';
import { addedAttributes } from '../checks/added-attributes.js';
import { lintsIn } from '../checks/lints.js';
import type { Evaluator } from '../eval/evaluator.js';
import { type Base, Bases } from '../eval/instances.js';
import type { BaseDefinition } from '../rules/definitions.js';
import { atomIn } from '../rules/queries.js';
import type { BaseClause } from '../syntax/tree.js';
import { type BaseLookup, PlanCache } from './plan-cache.js';
import type { FreshPlan, Plan } from './plan.js';
import type { Trace } from './trace.js';

/** What a realiser works with. A plan is known by its handle. */
export interface Setting<Handle> {
  readonly vocabulary: ReadonlySet<string>;
  readonly lookup: BaseLookup;
  /** Is called when a base first needs a new plan. */
  readonly makeEvaluator: () => Evaluator;
  /** Is given each new plan. */
  readonly keep: (plan: FreshPlan) => Handle;
  /** A plan of an earlier run whose trace has this opening and fits. Once one does, no other may be tried. */
  readonly recall?: (opening: Trace, fits: (trace: Trace) => boolean) => Handle | undefined;
}

/** Realises bases: all their instances, or the reasons why not. */
export class Realiser<Handle> {
  private readonly tape: PlanCache<Handle>;
  private made: Evaluator | undefined;

  constructor(private readonly setting: Setting<Handle>) {
    this.tape = new PlanCache(setting.vocabulary, setting.lookup);
  }

  private get evaluator(): Evaluator {
    return (this.made ??= this.setting.makeEvaluator());
  }

  realise(name: string, definitions: readonly BaseClause[]): [plan: Handle, registers: readonly string[]] {
    const { tape } = this;
    return [tape.replay(name, definitions) ?? this.findPlan(name, definitions), tape.args];
  }

  private findPlan(name: string, definitions: readonly BaseClause[]): Handle {
    const { tape, setting } = this;
    return (
      setting.recall?.(tape.opening(name, definitions), (trace) => tape.follows(name, definitions, trace)) ??
      tape.record(name, definitions, (trace) => setting.keep({ ...this.plan(name, definitions), trace }))
    );
  }

  private plan(name: string, clauses: readonly BaseClause[]): Omit<FreshPlan, 'trace'> {
    const { evaluator, tape } = this;
    const bases = new Bases(evaluator, tape);
    const site = clauses[0]!.site(clauses[0]!.tree.name);
    const notes = clauses.flatMap((clause) => lintsIn(clause, tape.spell));
    let rows: Plan['rows'] = [];
    try {
      rows = evaluator.run(site, () => {
        const base = bases.base(name);
        return base.survey((classes) => this.rows(base, classes, notes));
      });
    } catch (thrown) {
      if (thrown instanceof Fault) notes.push(this.blame(thrown.diagnostic, name, site, clauses));
      else if (!(thrown instanceof Blocked)) throw thrown;
    }

    const [questions, atoms]: [string[], number[]] = [[], []];
    for (const question of [...evaluator.rules.tracker.queries].sort()) {
      const asked = atomIn(question);
      const operand = asked !== undefined && tape.operand(asked);
      if (typeof operand === 'number') atoms.push(operand);
      else questions.push(question);
    }
    const anchored = notes.map((note) => relocate(note, (place) => this.anchor(place, bases)));
    const references = [...bases.loaded.keys()].filter((other) => other !== name).map((other) => tape.operand(other));
    return {
      rows,
      diagnostics: distinctBy(anchored, (note) => JSON.stringify(note)),
      queries: questions,
      atoms: atoms.sort(),
      references,
    };
  }

  private rows(base: Base, classes: readonly string[], notes: Diagnostic<Site>[]): Plan['rows'] {
    const { evaluator, tape } = this;
    for (const { className } of base.roots) base.instancesIn(className);
    for (const definition of base.definitions) notes.push(...this.review(base, definition));

    const textOf = ({ text }: Constant): string => {
      const operand = tape.operand(text);
      return typeof operand === 'number' ? placeholder(operand) : text;
    };
    const { workspace } = evaluator;
    return classes.flatMap((className) => {
      const instances = workspace.unpack(base.instancesIn(className));

      return instances.map((instance) => ({
        class: className,
        value: valueOf(instance, workspace.budget, { textOf }),
      }));
    });
  }

  /** What is wrong or suspicious about one definition, once its base instances are known. */
  private review(base: Base, definition: BaseDefinition): Diagnostic<Site>[] {
    const { evaluator, tape } = this;
    const roots = base.roots.filter((root) => root.definition === definition);
    if (roots.some((root) => !root.clash)) {
      return roots.flatMap(({ variant: { body, inherits }, className, clash }) => {
        if (!body || !inherits || clash) return [];
        const inherited = evaluator.within(base, () => evaluator.classValue(className, definition.site))!;
        return addedAttributes(evaluator, body, className, inherited);
      });
    }
    const { message, sites } = explain(roots[0]!.clash!, tape.spell, tape.suggest);
    const own = sites.find(({ at }) => at.clause === definition.clause);
    const [at, related] = [own?.at ?? definition.site, sites.filter((each) => each !== own)];
    const name = tape.spell({ sort: 'atom', text: base.name });
    return base.roots.every((root) => root.clash)
      ? [error('no-instance', `base ${name} has no instance: ${message}`, at, { related })]
      : [warning('no-instance', `this definition of base ${name} has no instance: ${message}`, at, { related })];
  }

  /** A fault outside the base also has to say which base ran into it. */
  private blame(fault: Diagnostic<Site>, name: string, site: Site, clauses: readonly BaseClause[]): Diagnostic<Site> {
    if (clauses.some((clause) => clause === fault.at?.clause)) return fault;
    const message = `while realising base ${this.tape.spell({ sort: 'atom', text: name })}`;
    return { ...fault, related: [...(fault.related ?? []), { message, at: site }] };
  }

  private anchor({ clause, token }: Site, bases: Bases): Anchor {
    for (const { name, definitions } of bases.loaded.values()) {
      const definition = definitions.findIndex((each) => each.clause === clause);
      if (definition >= 0) return { base: this.tape.operand(name), definition, token };
    }
    return { rule: clause.fingerprint, token };
  }
}
