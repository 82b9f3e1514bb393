import { remember } from '../support/collections.js';
import type { Blobs } from './blobs.js';
import type { PlanEntry, StoredPlan } from './manifest.js';

/** What a plan's entry says about it, apart from its place in one store. */
export type PlanSummary = Omit<PlanEntry, 'id' | 'uses'>;

/** The plans of a lexicon, by the numbers that its records use. */
export class PlanTable {
  private readonly byId: Map<number, PlanEntry>;
  private readonly byKey: Map<string, PlanEntry>;
  private readonly loaded = new Map<number, StoredPlan>();
  private nextId = 0;

  constructor(
    private readonly blobs: Blobs,
    entries: readonly PlanEntry[] = [],
  ) {
    this.byId = new Map(entries.map((entry) => [entry.id, { ...entry }]));
    this.byKey = new Map([...this.byId.values()].map((entry) => [entry.key, entry]));
  }

  entry(id: number): PlanEntry {
    return this.byId.get(id)!;
  }

  /** Rarely used plans are not kept, since a lexicon may have as many of those as it has bases. */
  plan(id: number): StoredPlan {
    const { key, uses } = this.entry(id);
    const load = (): StoredPlan => this.blobs.get(key) as StoredPlan;
    return uses > 1 ? remember(this.loaded, id, load) : load();
  }

  idOf(summary: PlanSummary): number {
    return remember(this.byKey, summary.key, () => {
      while (this.byId.has(this.nextId)) this.nextId++;
      const entry = { id: this.nextId, ...summary, uses: 0 };
      this.byId.set(entry.id, entry);
      return entry;
    }).id;
  }

  inUse(): PlanEntry[] {
    return [...this.byId.values()].filter((entry) => entry.uses > 0);
  }
}
