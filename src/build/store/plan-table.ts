import type { Plan } from '../../lex4/plan.js';
import { remember } from '../../support/collections.js';
import type { Blobs } from './blobs.js';
import type { PlanEntry } from './manifest.js';
import { type StoredPlan, decodePlan } from './plan-codec.js';

/** What a plan's entry says about it, apart from its place in one store. */
export type PlanSummary = Omit<PlanEntry, 'id' | 'uses'>;

/** The plans of a lexicon, by the numbers that its records use. */
export class PlanTable {
  private readonly byId: Map<number, PlanEntry>;
  private readonly byKey: Map<string, PlanEntry>;
  private readonly forms = new Map<number, StoredPlan['forms']>();
  private nextId = 0;

  constructor(
    private readonly blobs: Blobs,
    entries: readonly PlanEntry[] = [],
  ) {
    this.byId = new Map(entries.map((entry) => [entry.id, { ...entry }]));
    this.byKey = new Map([...this.byId.values()].map((entry) => [entry.key + entry.premises, entry]));
  }

  entry(id: number): PlanEntry {
    return this.byId.get(id)!;
  }

  /** With `classes`, only their rows. */
  plan(id: number, classes?: readonly string[]): Plan {
    return decodePlan(this.stored(id), classes);
  }

  formsOf(id: number): StoredPlan['forms'] {
    return remember(this.forms, id, () => this.stored(id).forms);
  }

  idOf(summary: PlanSummary): number {
    return remember(this.byKey, summary.key + summary.premises, () => {
      while (this.byId.has(this.nextId)) this.nextId++;
      const entry = { id: this.nextId, ...summary, uses: 0 };
      this.byId.set(entry.id, entry);
      return entry;
    }).id;
  }

  private stored(id: number): StoredPlan {
    return this.blobs.get(this.entry(id).key) as StoredPlan;
  }

  inUse(): PlanEntry[] {
    return [...this.byId.values()].filter((entry) => entry.uses > 0);
  }
}
