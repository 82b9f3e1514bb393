import { type Diagnostic, relocate } from '../../diagnostics/diagnostic.js';
import type { Compiler, Realised } from '../../incremental/source-index.js';
import type { Blobs } from '../../incremental/store/blobs.js';
import {
  type BaseRecord,
  type Dependencies,
  type FileEntry,
  type Manifest,
  type RulesEntry,
  chunksOf,
} from '../../incremental/store/manifest.js';
import { readPage } from '../../incremental/store/pages.js';
import { encodePlan } from '../../incremental/store/plan-codec.js';
import type { PlanSummary } from '../../incremental/store/plan-table.js';
import { rulesEntry } from '../../incremental/update.js';
import { lastAtMost, remember, slices } from '../../support/collections.js';
import type { Anchor } from '../../syntax/anchor.js';
import type { Site } from '../../syntax/clause.js';
import { type Entity, fingerprintOf, parentsOf } from '../../tdl/definition.js';
import type { Expander } from '../../tdl/expander.js';
import { ExpansionCache, type StoredChecks, describeChange } from '../../tdl/expansion-cache.js';
import { orthographyOf } from '../../tdl/values.js';
import type { Hierarchy } from '../../types/hierarchy.js';
import type { Contents } from './loader.js';

/** The registers of an entry's record. The store keeps that it was checked; its structure is built when it is asked for. */
export type EntryRegisters = readonly [name: string, version: string, types: string, orthography: string];

/** The glb of its types. */
export function classOf(entity: Entity, hierarchy: Hierarchy): string {
  const parents = parentsOf(entity);
  return (parents.length > 1 && hierarchy.meetOf(parents)?.name) || parents.join('&');
}

const BATCH_NAMES = 1024;

export class TdlCompiler implements Compiler {
  readonly fingerprint: number;
  readonly describeChange = describeChange;
  private readonly answers: ExpansionCache;
  private readonly plans = new Map<string, number>();

  constructor(
    private readonly expander: Expander,
    private readonly files: readonly FileEntry[],
    private readonly blobs: Blobs,
    private readonly earlier: RulesEntry | undefined,
  ) {
    this.fingerprint = expander.grammar.fingerprint;
    const hasChanged = earlier && earlier.fingerprint !== this.fingerprint;
    this.answers = new ExpansionCache(expander, hasChanged ? (blobs.get(earlier.memo) as StoredChecks) : []);
  }

  editedBases({ pages, files, rules }: Manifest): Set<string> {
    const { entries } = this.expander.grammar;
    const suspects = rules.fingerprint === this.fingerprint ? this.suspects(files) : undefined;
    const edited = new Set(suspects ? [...suspects].filter((name) => entries.has(name)) : entries.keys());
    const firstNames = pages.map(({ firstName }) => firstName);
    const wanted = suspects && new Set(Array.from(suspects, (name) => lastAtMost(firstNames, name)));
    for (const [, registers] of pages.flatMap((page, index) =>
      wanted?.has(index) === false ? [] : readPage(this.blobs, page),
    )) {
      const [name, version] = registers as EntryRegisters;
      if (entries.has(name) && fingerprintOf(entries.get(name)!) === Number(version)) edited.delete(name);
      else edited.add(name);
    }
    return edited;
  }

  answer(question: string): number {
    return this.answers.answer(question);
  }

  isAtom(): boolean {
    return true;
  }

  *realise(all: readonly string[]): Generator<Realised> {
    for (const names of slices(all, BATCH_NAMES)) {
      const plans: PlanSummary[] = [];
      const records = names.map((name) => this.check(name, plans));
      yield { names, batch: { plans, blobs: new Map(), records }, thread: 0 };
    }
  }

  /** Checks the types, and the instances that are no lexical entries. */
  examine(): RulesEntry {
    const { expander, answers, earlier, fingerprint } = this;
    if (earlier?.fingerprint === fingerprint) return earlier;
    const { hierarchy, others, types } = expander.grammar;
    const faults = hierarchy.types.flatMap((type) =>
      answers.isSound(type) ? [] : (expander.expand(type).fault ?? []),
    );
    for (const [key, entity] of others) {
      answers.verify(key, entity, () => {
        const { result, fault, questions } = expander.inspect(entity, () => true);
        if (fault) faults.push(fault);
        return result ? questions : undefined;
      });
    }
    const known = { fingerprint, memo: this.blobs.put(answers.checks), vacant: [], instances: others.size };
    return rulesEntry(known, faults, hierarchy, () => [...types.values()][0]![0]!.site());
  }

  /** While all else stays, an entry can only change with a chunk that holds it, or with the order of its definitions. */
  private suspects(earlier: readonly FileEntry[]): Set<string> {
    const [before, after] = [earlier, this.files].map((files) => new Set(chunksOf(files).map(({ key }) => key)));
    const changed = [...before!, ...after!].filter((key) => before!.has(key) !== after!.has(key));
    return new Set([
      ...changed.flatMap((key) => (this.blobs.get(key) as Contents)[0]),
      ...this.expander.grammar.repeated,
    ]);
  }

  private check(name: string, fresh: PlanSummary[]): BaseRecord | undefined {
    const { expander, blobs, plans } = this;
    const entity = expander.grammar.entries.get(name);
    if (!entity) return undefined;
    const {
      result,
      fault,
      questions: asked,
    } = expander.inspect(entity, (root) => orthographyOf(root, expander.grammar.orth));
    const anchor = ({ clause, token }: Site): Anchor => {
      const definition = entity.findIndex((each) => each.clause === clause);
      return definition < 0 ? { rule: clause.fingerprint, token } : { base: 0, definition, token };
    };
    const notes: Diagnostic<Anchor>[] = fault ? [relocate(fault, anchor)] : [];
    const plan = remember(plans, fault ? name : asked.join('\0'), () => {
      const questions = ['settings', ...asked];
      const premises = blobs.put({
        queries: questions,
        answers: questions.map((each) => this.answer(each)),
        atoms: [],
        classes: [],
      } satisfies Dependencies);
      const rows = result === undefined ? 0 : 1;
      fresh.push({
        key: blobs.put(encodePlan({ rows: [], diagnostics: notes })),
        premises,
        rows,
        readings: rows,
        hasNotes: fault !== undefined,
        references: [],
      });
      return plans.size;
    });
    return [
      plan,
      [
        name,
        String(fingerprintOf(entity)),
        classOf(entity, expander.grammar.hierarchy),
        result ?? '',
      ] satisfies EntryRegisters,
    ];
  }
}
