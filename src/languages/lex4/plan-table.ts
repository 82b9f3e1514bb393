import type { Blobs } from '../../incremental/store/blobs.js';
import type { GroupEntry } from '../../incremental/store/manifest.js';
import type { Plan } from '../../lex4/sharing/plan.js';
import { remember } from '../../support/collections.js';
import type { Forms } from './form-filter.js';
import type { PlanGroup } from './manifest.js';
import { type StoredPlan, decodeRows } from './plan-codec.js';

/** The plans of a finished build, by the numbers that its records use. They are decoded when they are asked for. */
export class PlanTable {
  private readonly byId: GroupEntry<PlanGroup>[] = [];
  private readonly forms = new Map<number, Forms>();

  constructor(
    private readonly blobs: Blobs,
    entries: readonly GroupEntry<PlanGroup>[],
  ) {
    for (const entry of entries) this.byId[entry.id] = entry;
  }

  entry(id: number): GroupEntry<PlanGroup> {
    return this.byId[id]!;
  }

  /** With `classes`, only their rows. */
  rowsOf(id: number, classes?: readonly string[]): Plan['rows'] {
    return decodeRows(storedPlan(this.blobs, this.entry(id)), classes);
  }

  formsOf(id: number): Forms {
    return remember(this.forms, id, () => storedPlan(this.blobs, this.entry(id)).forms);
  }
}

export function storedPlan(blobs: Blobs, { content }: PlanGroup): StoredPlan {
  return blobs.get(content) as StoredPlan;
}
