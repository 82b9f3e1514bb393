import { totalReadings } from '../../export/readings.js';
import { Answers } from '../../lex4/dependencies.js';
import { Evaluator } from '../../lex4/evaluator.js';
import type { FreshPlan } from '../../lex4/plan.js';
import { Realiser } from '../../lex4/realiser.js';
import { remember } from '../../support/collections.js';
import { Blobs } from '../store/blobs.js';
import type { Lex4Catalogue } from './catalogue.js';
import type { Batch } from '../catalogue.js';
import type { Premises } from '../store/manifest.js';
import { encodePlan } from '../store/plan-codec.js';
import type { PlanSummary } from '../store/plan-table.js';

/** Realises bases by name. Each thread has one. */
export class BatchRealiser {
  readonly answers: Answers;
  private readonly realiser: Realiser<number>;
  private readonly premises = new Map<string, string>();
  private planCount = 0;
  private unsent = { plans: new Array<PlanSummary>(), blobs: new Blobs() };

  constructor(
    private readonly catalogue: Lex4Catalogue,
    maxDepth: number,
  ) {
    this.answers = new Answers(catalogue.rules);
    this.realiser = new Realiser(new Evaluator(catalogue.rules, maxDepth), catalogue.definitionsOf, (plan) =>
      this.keep(plan),
    );
  }

  realise(names: readonly string[]): Batch {
    const { plans, blobs } = (this.unsent = { plans: [], blobs: new Blobs() });
    const records = names.map((name) => {
      const definitions = this.catalogue.definitionsOf(name);
      return definitions.length > 0 ? this.realiser.realise(name, definitions) : undefined;
    });
    return { plans, blobs: blobs.added, records };
  }

  private keep({ rows, notes, references, questions, atoms }: FreshPlan): number {
    const { plans, blobs } = this.unsent;
    const classes = [...new Set(rows.map((row) => row.class))];
    const premises = remember(this.premises, `${atoms.join()}\0${classes.join('\n')}\0${questions.join('\0')}`, () =>
      blobs.put({
        questions,
        atoms,
        classes,
        answers: questions.map((each) => this.answers.to(each)),
      } satisfies Premises),
    );
    const key = blobs.put(encodePlan({ rows, notes }));
    // JSON has no Infinity.
    const readings = Math.min(totalReadings(rows.map((row) => row.value)), Number.MAX_VALUE);
    plans.push({ key, premises, rows: rows.length, readings, hasNotes: notes.length > 0, references });
    return this.planCount++;
  }
}
