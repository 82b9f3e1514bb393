import type { Compiler, Realised } from '../../incremental/source-index.js';
import type { Blobs } from '../../incremental/store/blobs.js';
import {
  type ChunkEntry,
  type Dependencies,
  type Manifest,
  type PlanEntry,
  type RulesEntry,
  chunksOf,
} from '../../incremental/store/manifest.js';
import { rulesEntry } from '../../incremental/update.js';
import { checkClasses } from '../../lex4/eval/query.js';
import { Answers, describeChange } from '../../lex4/rules/dependencies.js';
import { memoOf } from '../../lex4/syntax/parse.js';
import { realiseAll } from '../../node/parallel.js';
import { BatchRealiser } from './batch.js';
import { fingerprintsIn } from './dialect.js';
import type { Lex4Index } from './source-index.js';

/** For more, making their plans anew is quicker than looking each up among those of the last build. */
const FEW_BASES = 64;

/** Adds up what is gained and lost; what cancels out is forgotten. */
class Tally<Key, T> {
  readonly open = new Map<Key, { item: T; count: number }>();

  add(key: Key, item: T, count: number): void {
    const entry = this.open.get(key);
    if (!entry) this.open.set(key, { item, count });
    else if ((entry.count += count) === 0) this.open.delete(key);
  }
}

export class Lex4Compiler implements Compiler {
  readonly describeChange = describeChange;
  private answers: Answers | undefined;

  constructor(
    private readonly catalogue: Lex4Index,
    private readonly blobs: Blobs,
    private readonly previous: Manifest | undefined,
    private readonly maxDepth: number,
  ) {}

  get fingerprint(): number {
    return this.catalogue.rulebook.outline.fingerprint;
  }

  /** A clause that has only moved is lost here and gained there. */
  editedBases({ files }: Manifest): Set<string> {
    const chunks = new Tally<string, ChunkEntry>();
    chunksOf(files).forEach((entry) => chunks.add(entry.key, entry, -1));
    chunksOf(this.catalogue.files).forEach((entry) => chunks.add(entry.key, entry, 1));
    const definitions = new Tally<number, string>();
    for (const { item, count } of chunks.open.values()) {
      const contents = this.catalogue.contents(item);
      const [[names], fingerprints] = [contents, fingerprintsIn(contents)];
      names.forEach((name, index) => definitions.add(fingerprints[index]!, name, count));
    }
    return new Set([...definitions.open.values()].map(({ item }) => item));
  }

  answer(question: string): number {
    return (this.answers ??= new Answers(this.catalogue.rules)).to(question);
  }

  isAtom(text: string): boolean {
    return this.catalogue.rules.meaningOf(text) === 'atom';
  }

  realise(names: readonly string[], jobs: number | undefined): AsyncIterable<Realised> {
    const { catalogue, blobs, previous, maxDepth } = this;
    const recalls = previous?.rules.fingerprint === this.fingerprint && names.length <= FEW_BASES;
    const realiser = new BatchRealiser(catalogue, maxDepth, recalls ? { plans: previous.plans, blobs } : undefined);
    return realiseAll(names, { catalogue, blobs, realiser, maxDepth, jobs });
  }

  examine(plans: readonly PlanEntry[]): RulesEntry {
    const [{ outline }, earlier, vacant] = [this.catalogue.rulebook, this.previous?.rules, this.vacantClasses(plans)];
    if (earlier?.fingerprint === this.fingerprint && earlier.vacant.join('\n') === vacant.join('\n'))
      return { ...earlier, outline };
    const { rules } = this.catalogue;
    const memo = memoOf([...rules.classes.values(), ...rules.templates.values()].flat().map(({ clause }) => clause));
    const known = { fingerprint: this.fingerprint, memo: this.blobs.put(memo), vacant, instances: 0, outline };
    const faults = checkClasses(rules, vacant, this.maxDepth);
    return rulesEntry(known, faults, rules.types.signature.hierarchy, () => ({
      clause: rules.types.clauses[0]!,
      token: 0,
    }));
  }

  /** The classes in which no base has an instance. While the rules stay, only the plans that came or went can change that. */
  private vacantClasses(plans: readonly PlanEntry[]): readonly string[] {
    const { blobs, catalogue } = this;
    const previous = this.previous?.rules.fingerprint === this.fingerprint ? this.previous : undefined;
    const keysOf = (entries: readonly PlanEntry[] = []): Set<string> =>
      new Set(entries.map(({ premises }) => premises));
    const classesOf = (key: string): readonly string[] => (blobs.get(key) as Dependencies).classes;
    const [before, after, all] = [keysOf(previous?.plans), keysOf(plans), catalogue.rulebook.outline.classes];
    const vacant = new Set(previous?.rules.vacant ?? all);
    const doubtful = new Set([...before].flatMap((key) => (after.has(key) ? [] : classesOf(key))));
    for (const key of after) {
      for (const name of doubtful.size > 0 || !before.has(key) ? classesOf(key) : []) {
        vacant.delete(name);
        doubtful.delete(name);
      }
    }
    return all.filter((name) => vacant.has(name) || doubtful.has(name));
  }
}
