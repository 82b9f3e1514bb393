import { checkClasses } from '../lex4/query.js';
import type { Rules } from '../lex4/rules.js';
import { treesOf } from '../lex4/syntax/parse.js';
import { remember } from '../support/collections.js';
import { error, grouped, relocate } from '../text/diagnostic.js';
import { BatchRealiser } from './batch.js';
import { type Blobs, asBuffer } from './blobs.js';
import type { Catalogue } from './catalogue.js';
import type { Manifest, PlanEntry, Premises, RulesEntry } from './manifest.js';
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

/** The classes in which no base has an instance. */
function vacantClasses(
  rules: Rules,
  plans: readonly PlanEntry[],
  blobs: Blobs,
  previous: Manifest | undefined,
): readonly string[] {
  const keysOf = (entries: readonly PlanEntry[]): string[] =>
    [...new Set(entries.map(({ premises }) => premises))].sort();
  const keys = keysOf(plans);
  if (previous?.rules.fingerprint === rules.fingerprint && String(keysOf(previous.plans)) === String(keys))
    return previous.rules.vacant;
  const inhabited = new Set(keys.flatMap((key) => (blobs.get(key) as Premises).classes));
  return [...rules.classes.keys()].filter((name) => !inhabited.has(name));
}

function examineRules(
  rules: Rules,
  vacant: readonly string[],
  maxDepth: number,
  blobs: Blobs,
  previous: RulesEntry | undefined,
): RulesEntry {
  const { fingerprint } = rules;
  if (previous?.fingerprint === fingerprint && previous.vacant.join('\n') === vacant.join('\n')) return previous;
  const glbTypes = rules.types.signature.hierarchy.close(MAX_GLB_TYPES);
  const faults = checkClasses(rules, vacant, maxDepth);
  if (glbTypes > MAX_GLB_TYPES) {
    const message = `the signature needs more than the limit of ${grouped(MAX_GLB_TYPES)} generated glb types`;
    faults.push(error('limit', message, { clause: rules.types.clauses[0]!, token: 0 }));
  }
  const notes = faults.map((fault) => relocate(fault, ({ clause, token }) => ({ rule: clause.fingerprint, token })));
  const trees = blobs.put(
    treesOf([...rules.classes.values(), ...rules.templates.values()].flat().map(({ clause }) => clause)),
  );
  return { fingerprint, trees, glbTypes: Math.min(glbTypes, MAX_GLB_TYPES), vacant, notes };
}

/** The manifest for the catalogue's sources, with as much as possible taken over from the previous one. */
export async function update(
  previous: Manifest | undefined,
  catalogue: Catalogue,
  blobs: Blobs,
  { compiler, maxDepth, inputs, jobs, progress, whyNew }: UpdateOptions,
): Promise<Update> {
  const realiser = new BatchRealiser(catalogue, maxDepth);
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
  const vacant = vacantClasses(catalogue.rules, plans.inUse(), blobs, previous);
  const rules = examineRules(catalogue.rules, vacant, maxDepth, blobs, previous?.rules);
  const manifest = { compiler, maxDepth, inputs, rules, files: catalogue.files, plans: plans.inUse(), pages };
  return { manifest, removed, reasons };
}
