import { Answers } from '../lex4/dependencies.js';
import { Evaluator } from '../lex4/evaluator.js';
import type { Plan } from '../lex4/plan.js';
import { Realiser } from '../lex4/realiser.js';
import { digest } from './blobs.js';
import type { Catalogue } from './catalogue.js';
import type { BaseRecord, StoredPlan } from './manifest.js';
import type { PlanSummary } from './plan-table.js';

/** The outcome for a list of names, in a form that can travel between threads. */
export interface Batch {
  /** The plans that this realiser has not sent before. Records count them from the first that it ever sent. */
  readonly plans: { readonly summary: PlanSummary; readonly bytes: Uint8Array }[];
  /** Undefined for a name without a definition. */
  readonly records: (BaseRecord | undefined)[];
}

/** Realises bases by name. Each thread has one. */
export class BatchRealiser {
  readonly evaluator: Evaluator;
  readonly answers: Answers;
  private readonly realiser: Realiser;
  private readonly numbers = new WeakMap<Plan, number>();
  private sent = 0;

  constructor(
    private readonly catalogue: Catalogue,
    maxDepth: number,
  ) {
    this.evaluator = new Evaluator(catalogue.rules, maxDepth);
    this.answers = new Answers(catalogue.rules);
    this.realiser = new Realiser(this.evaluator, catalogue.definitionsOf);
  }

  realise(names: readonly string[]): Batch {
    const plans: Batch['plans'] = [];
    const records = names.map((name): BaseRecord | undefined => {
      const definitions = this.catalogue.definitionsOf(name);
      if (definitions.length === 0) return undefined;
      const { plan, registers } = this.realiser.realise(name, definitions);
      let number = this.numbers.get(plan);
      if (number === undefined) {
        this.numbers.set(plan, (number = this.sent++));
        plans.push(this.serialise(plan));
      }
      return [number, registers];
    });
    return { plans, records };
  }

  private serialise(plan: Plan): Batch['plans'][number] {
    const stored: StoredPlan = { ...plan, answers: plan.questions.map((question) => this.answers.to(question)) };
    const bytes = Buffer.from(JSON.stringify(stored));
    const { rows, notes, references } = plan;
    return { summary: { key: digest(bytes), rows: rows.length, hasNotes: notes.length > 0, references }, bytes };
  }
}
