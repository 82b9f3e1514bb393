import type { Plan } from '../../lex4/sharing/plan.js';
import { remember } from '../../support/collections.js';
import type { Blobs } from './blobs.js';
import type { PlanEntry } from './manifest.js';
import { type Forms, PlanKeys } from './page-filter.js';
import { type StoredPlan, decodePlan } from './plan-codec.js';

/** What a plan's entry says about it, apart from its place in one store. */
export type PlanSummary = Omit<PlanEntry, 'id' | 'uses'>;

/** The plans of a lexicon, by the numbers that its records use. */
export class PlanTable {
  private readonly byId: PlanEntry[] = [];
  private readonly byKey = new Map<string, PlanEntry>();
  private readonly forms = new Map<number, Forms>();
  private readonly keys: PlanKeys[] = [];
  private nextId = 0;

  constructor(
    private readonly blobs: Blobs,
    entries: readonly PlanEntry[] = [],
  ) {
    for (const entry of entries) this.byKey.set(entry.key + entry.premises, (this.byId[entry.id] = { ...entry }));
  }

  entry(id: number): PlanEntry {
    return this.byId[id]!;
  }

  /** With `classes`, only their rows. */
  plan(id: number, classes?: readonly string[]): Plan {
    return decodePlan(this.stored(id), classes);
  }

  formsOf(id: number): Forms {
    return remember(this.forms, id, () => this.stored(id).forms);
  }

  readonly keysOf = (id: number): PlanKeys => (this.keys[id] ??= new PlanKeys(this.stored(id).forms));

  idOf(summary: PlanSummary): number {
    return remember(this.byKey, summary.key + summary.premises, () => {
      while (this.byId[this.nextId]) this.nextId++;
      return (this.byId[this.nextId] = { ...summary, id: this.nextId, uses: 0 });
    }).id;
  }

  private stored(id: number): StoredPlan {
    return this.blobs.get(this.entry(id).key) as StoredPlan;
  }

  inUse(): PlanEntry[] {
    return this.byId.filter((entry) => entry.uses > 0);
  }
}
