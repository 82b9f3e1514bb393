import { type Diagnostic, error, grouped, relocate } from '../diagnostics/diagnostic.js';
import { remember } from '../support/collections.js';
import type { Site } from '../syntax/clause.js';
import { type Hierarchy, MAX_GLB_TYPES } from '../types/hierarchy.js';
import type { Host } from './host.js';
import { realiseAll } from './parallel.js';
import type { Progress } from './progress.js';
import type { SourceIndex } from './source-index.js';
import { staleBases } from './stale.js';
import { asBuffer } from './store/blobs.js';
import { GroupTable } from './store/group-table.js';
import { type Manifest, type RulesEntry, groupIn, textsIn } from './store/manifest.js';
import { PageMerger } from './store/pages.js';

export interface UpdateOptions extends Pick<Manifest, 'compiler' | 'language' | 'maxDepth' | 'inputs'> {
  readonly jobs?: number;
  readonly progress?: Progress;
  /** With it, other work gets its turn between batches, and can abort the update. */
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

/** The part of a `RulesEntry` that all languages find in the same way. Too many glb types are blamed on `firstType`. */
export function rulesFindings(
  faults: readonly Diagnostic<Site>[],
  hierarchy: Hierarchy,
  firstType: () => Site,
): Pick<RulesEntry, 'glbTypes' | 'diagnostics'> {
  const glbTypes = hierarchy.countGeneratedTypes(MAX_GLB_TYPES);
  const message = `the signature needs more than the limit of ${grouped(MAX_GLB_TYPES)} generated glb types`;
  const all = glbTypes > MAX_GLB_TYPES ? [...faults, error('limit', message, firstType())] : faults;
  return {
    glbTypes: Math.min(glbTypes, MAX_GLB_TYPES),
    diagnostics: all.map((fault) => relocate(fault, ({ clause, token }) => ({ rule: clause.fingerprint, token }))),
  };
}

/** The manifest for the indexed sources, with as much as possible taken over from the previous one. */
export async function update(
  host: Host,
  previous: Manifest | undefined,
  index: SourceIndex,
  { jobs, progress, signal, whyNew, ...origin }: UpdateOptions,
): Promise<Update> {
  const { blobs } = index;
  const rebuilder = index.rebuilder(previous, origin.maxDepth);
  const groups = new GroupTable(previous?.groups);
  const stale = previous && staleBases(previous, rebuilder, blobs, groups);
  const names = stale ? [...stale.keys()].sort() : index.names();

  const merger = new PageMerger(blobs, groups, previous?.pages ?? [], rebuilder);
  // Each thread numbers its groups itself. These lists turn its numbers into those of the table.
  const idsByThread = new Map<number, number[]>();
  const reasons = new Map<string, number>();
  const count = (reason: string, bases: number): unknown => reasons.set(reason, (reasons.get(reason) ?? 0) + bases);
  let removed = 0;
  let done = 0;
  for await (const { names: some, batch, thread } of realiseAll(host, names, rebuilder.realiser(names.length), jobs)) {
    const ids = remember(idsByThread, thread, () => []);
    for (const [key, bytes] of batch.blobs) blobs.added.set(key, asBuffer(bytes));
    for (const group of batch.groups) ids.push(groups.idOf(group));
    let added = 0;
    some.forEach((name, at) => {
      const record = batch.records[at];
      const existed = merger.set(name, record && [ids[groupIn(record)]!, textsIn(record)]);
      if (!record) removed++;
      else if (existed) count(stale!.get(name)!, 1);
      else added++;
    });
    if (added > 0) count(whyNew, added);
    done += some.length;
    progress?.('realising', done, names.length);
    if (signal && done < names.length) {
      await host.nextTurn();
      signal.throwIfAborted();
    }
  }
  const pages = merger.finish();
  const inUse = groups.inUse();
  const manifest = { ...origin, rules: rebuilder.checkRules(inUse), files: index.files, groups: inUse, pages };
  return { manifest, removed, reasons };
}
