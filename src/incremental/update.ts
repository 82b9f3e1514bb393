import { setImmediate } from 'node:timers/promises';
import { type Diagnostic, error, grouped, relocate } from '../diagnostics/diagnostic.js';
import { remember } from '../support/collections.js';
import type { Site } from '../syntax/clause.js';
import { type Hierarchy, MAX_GLB_TYPES } from '../types/hierarchy.js';
import type { Progress } from './progress.js';
import type { SourceIndex } from './source-index.js';
import { staleBases } from './stale.js';
import { type Blobs, asBuffer } from './store/blobs.js';
import type { Manifest, RulesEntry } from './store/manifest.js';
import { PageMerger } from './store/pages.js';
import { PlanTable } from './store/plan-table.js';

export interface UpdateOptions extends Pick<Manifest, 'compiler' | 'language' | 'maxDepth' | 'inputs'> {
  readonly jobs?: number;
  readonly progress?: Progress;
  /** With it, other work gets its turn between batches, and can end the update. */
  readonly signal?: AbortSignal;
  /** The reason to give for a base that the previous manifest does not have. */
  readonly whyNew: string;
}

export interface Update {
  readonly manifest: Manifest;
  readonly removed: number;
  /** The number of bases that were realised, for each reason. */
  readonly reasons: ReadonlyMap<string, number>;
}

/** Adds the closure of the hierarchy, for whose size `firstType` is blamed, and the faults. */
export function rulesEntry(
  known: Omit<RulesEntry, 'glbTypes' | 'notes'>,
  faults: readonly Diagnostic<Site>[],
  hierarchy: Hierarchy,
  firstType: () => Site,
): RulesEntry {
  const glbTypes = hierarchy.countGeneratedTypes(MAX_GLB_TYPES);
  const message = `the signature needs more than the limit of ${grouped(MAX_GLB_TYPES)} generated glb types`;
  const all = glbTypes > MAX_GLB_TYPES ? [...faults, error('limit', message, firstType())] : faults;
  const notes = all.map((fault) => relocate(fault, ({ clause, token }) => ({ rule: clause.fingerprint, token })));
  return { ...known, glbTypes: Math.min(glbTypes, MAX_GLB_TYPES), notes };
}

/** The manifest for the catalogue's sources, with as much as possible taken over from the previous one. */
export async function update(
  previous: Manifest | undefined,
  catalogue: SourceIndex,
  blobs: Blobs,
  { jobs, progress, signal, whyNew, ...origin }: UpdateOptions,
): Promise<Update> {
  const compiler = catalogue.compiler(previous, origin.maxDepth);
  const plans = new PlanTable(blobs, previous?.plans);
  const stale = previous && staleBases(previous, compiler, blobs, plans);
  const names = stale ? [...stale.keys()].sort() : catalogue.names();

  const merger = new PageMerger(blobs, plans, previous?.pages ?? []);
  const planIds = new Map<number, number[]>();
  const reasons = new Map<string, number>();
  const count = (reason: string, bases: number): unknown => reasons.set(reason, (reasons.get(reason) ?? 0) + bases);
  let [removed, done] = [0, 0];
  for await (const { names: some, batch, thread } of compiler.realise(names, jobs)) {
    const ids = remember(planIds, thread, () => []);
    for (const [key, bytes] of batch.blobs) blobs.added.set(key, asBuffer(bytes));
    for (const summary of batch.plans) ids.push(plans.idOf(summary));
    let added = 0;
    some.forEach((name, index) => {
      const record = batch.records[index];
      const existed = merger.set(name, record && [ids[record[0]]!, record[1]]);
      if (!record) removed++;
      else if (existed) count(stale!.get(name)!, 1);
      else added++;
    });
    if (added > 0) count(whyNew, added);
    progress?.('realising', (done += some.length), names.length);
    if (signal && done < names.length) await setImmediate(undefined, { signal });
  }
  const pages = merger.finish();
  const rules = compiler.examine(plans.inUse());
  const manifest = { ...origin, rules, files: catalogue.files, plans: plans.inUse(), pages };
  return { manifest, removed, reasons };
}
