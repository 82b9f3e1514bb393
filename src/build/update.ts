import { checkClasses } from '../lex4/query.js';
import type { Rules } from '../lex4/rules.js';
import { remember } from '../support/collections.js';
import { error, grouped, relocate } from '../text/diagnostic.js';
import { BatchRealiser } from './batch.js';
import { type Blobs, asBuffer } from './blobs.js';
import type { Catalogue } from './catalogue.js';
import type { Manifest, RulesEntry } from './manifest.js';
import { PageMerger } from './pages.js';
import { realiseAll } from './parallel.js';
import { PlanTable } from './plan-table.js';
import type { Progress } from './progress.js';
import { staleBases } from './stale.js';

export const MAX_GLB_TYPES = 100_000;

export interface UpdateOptions extends Pick<Manifest, 'compiler' | 'maxDepth' | 'inputs'> {
  readonly jobs?: number;
  readonly progress?: Progress;
  /** The reason to give for a base that the previous manifest does not have. */
  readonly whyNew: string;
}

export interface Update {
  readonly manifest: Manifest;
  readonly removed: number;
  /** The number of bases that were realised, for each reason. */
  readonly reasons: ReadonlyMap<string, number>;
}

function examineRules(rules: Rules, maxDepth: number): RulesEntry {
  const glbTypes = rules.types.signature.hierarchy.close(MAX_GLB_TYPES);
  const faults = checkClasses(rules, maxDepth);
  if (glbTypes > MAX_GLB_TYPES) {
    const message = `the signature needs more than the limit of ${grouped(MAX_GLB_TYPES)} generated glb types`;
    faults.push(error('limit', message, { clause: rules.types.clauses[0]!, token: 0 }));
  }
  const notes = faults.map((fault) => ({
    ...relocate(fault, ({ clause, token }) => ({ rule: clause.fingerprint, token })),
    unless: fault.unless,
  }));
  return { fingerprint: rules.fingerprint, glbTypes: Math.min(glbTypes, MAX_GLB_TYPES), notes };
}

/** The manifest for the catalogue's sources, with as much as possible taken over from the previous one. */
export async function update(
  previous: Manifest | undefined,
  catalogue: Catalogue,
  blobs: Blobs,
  { compiler, maxDepth, inputs, jobs, progress, whyNew }: UpdateOptions,
): Promise<Update> {
  const realiser = new BatchRealiser(catalogue, maxDepth);
  const rules =
    previous?.rules.fingerprint === catalogue.rules.fingerprint
      ? previous.rules
      : examineRules(catalogue.rules, maxDepth);
  const plans = new PlanTable(blobs, previous?.plans);
  const stale = previous && staleBases(previous, catalogue, { blobs, plans, answers: realiser.answers });
  const names = (stale ? [...stale.keys()] : catalogue.names()).sort();

  const merger = new PageMerger(blobs, plans, previous?.pages ?? []);
  const planIds = new Map<number, number[]>();
  const reasons = new Map<string, number>();
  let [removed, done] = [0, 0];
  for await (const { names: some, batch, thread } of realiseAll(names, {
    catalogue,
    blobs,
    realiser,
    maxDepth,
    jobs,
  })) {
    const ids = remember(planIds, thread, () => []);
    for (const [key, bytes] of batch.blobs) blobs.added.set(key, asBuffer(bytes));
    for (const summary of batch.plans) ids.push(plans.idOf(summary));
    some.forEach((name, index) => {
      const record = batch.records[index];
      const existed = merger.set(name, record && [ids[record[0]]!, record[1]]);
      const reason = existed ? stale!.get(name)! : whyNew;
      if (record) reasons.set(reason, (reasons.get(reason) ?? 0) + 1);
      else removed++;
    });
    progress?.('realising', (done += some.length), names.length);
  }
  const pages = merger.finish();
  const manifest = { compiler, maxDepth, inputs, rules, files: catalogue.files, plans: plans.inUse(), pages };
  return { manifest, removed, reasons };
}
