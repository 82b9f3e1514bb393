import { totalReadings } from '../../export/readings.js';
import type { Batch } from '../../incremental/source-index.js';
import { Blobs } from '../../incremental/store/blobs.js';
import type { Dependencies, PlanEntry } from '../../incremental/store/manifest.js';
import { type StoredPlan, encodePlan } from '../../incremental/store/plan-codec.js';
import type { PlanSummary } from '../../incremental/store/plan-table.js';
import { Evaluator } from '../../lex4/eval/evaluator.js';
import { Answers } from '../../lex4/rules/dependencies.js';
import type { FreshPlan } from '../../lex4/sharing/plan.js';
import { Realiser } from '../../lex4/sharing/realiser.js';
import { type Trace, openingOf } from '../../lex4/sharing/trace.js';
import { remember } from '../../support/collections.js';
import { fingerprint } from '../../support/fingerprint.js';
import type { Lex4Index } from './source-index.js';

/** Of the earlier plans that may fit a base, only the commonest are tried. */
const MOST_RECALLED = 8;

const keyOf = (opening: Trace): number => fingerprint([JSON.stringify(opening)]) >> 1;

/** Plans that are known to hold under the present rules. */
export interface EarlierPlans {
  readonly plans: readonly PlanEntry[];
  readonly blobs: Blobs;
}

/** Realises bases by name. Each thread has one. */
export class BatchRealiser {
  private readonly realiser: Realiser<number>;
  private answers: Answers | undefined;
  private readonly premises = new Map<string, string>();
  private planCount = 0;
  private unsent = { plans: new Array<PlanSummary>(), blobs: new Blobs() };

  constructor(
    private readonly catalogue: Lex4Index,
    maxDepth: number,
    earlier?: EarlierPlans,
  ) {
    this.realiser = new Realiser({
      vocabulary: new Set(catalogue.rulebook.outline.vocabulary),
      lookup: catalogue.definitionsOf,
      makeEvaluator: () => new Evaluator(catalogue.rules, maxDepth),
      keep: (plan) => this.keep(plan),
      recall: earlier && ((opening, fits) => this.recall(earlier, keyOf(opening), fits)),
    });
  }

  realise(names: readonly string[]): Batch {
    const { plans, blobs } = (this.unsent = { plans: [], blobs: new Blobs() });
    const records = names.map((name) => {
      const definitions = this.catalogue.definitionsOf(name);
      return definitions.length > 0 ? this.realiser.realise(name, definitions) : undefined;
    });
    return { plans, blobs: blobs.added, records };
  }

  private recall({ plans, blobs }: EarlierPlans, opening: number, fits: (trace: Trace) => boolean): number | undefined {
    const found = plans
      .filter((plan) => plan.opening === opening)
      .sort((a, b) => b.uses - a.uses)
      .slice(0, MOST_RECALLED)
      .find(({ key }) => fits((blobs.get(key) as StoredPlan).trace!));
    return found && this.send(found);
  }

  private keep({ rows, diagnostics: notes, references, queries: questions, atoms, trace }: FreshPlan): number {
    const { blobs } = this.unsent;
    const answers = (this.answers ??= new Answers(this.catalogue.rules));
    const classes = [...new Set(rows.map((row) => row.class))];
    const premises = remember(this.premises, `${atoms.join()}\0${classes.join('\n')}\0${questions.join('\0')}`, () =>
      blobs.put({
        queries: questions,
        atoms,
        classes,
        answers: questions.map((each) => answers.to(each)),
      } satisfies Dependencies),
    );
    const key = blobs.put({ ...encodePlan({ rows, diagnostics: notes }), trace } satisfies StoredPlan);
    // JSON has no Infinity.
    const readings = Math.min(totalReadings(rows.map((row) => row.value)), Number.MAX_VALUE);
    const opening = keyOf(openingOf(trace));
    return this.send({ key, premises, rows: rows.length, readings, hasNotes: notes.length > 0, references, opening });
  }

  private send(plan: PlanSummary): number {
    this.unsent.plans.push(plan);
    return this.planCount++;
  }
}
