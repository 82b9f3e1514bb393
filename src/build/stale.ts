import { type Answers, describeChange } from '../lex4/dependencies.js';
import { textOf } from '../lex4/plan.js';
import type { Blobs } from './blobs.js';
import type { Catalogue } from './catalogue.js';
import { type BaseRecord, type ChunkEntry, type Manifest, type Premises, chunksOf } from './manifest.js';
import { nameIn, readPage } from './pages.js';
import type { PlanTable } from './plan-table.js';

/** Up to this many edited bases, a page is searched for their names before it is parsed. */
const SEARCHES = 8;

/** Adds up what is gained and lost; what cancels out is forgotten. */
class Tally<T> {
  readonly open = new Map<string, { item: T; count: number }>();

  add(key: string, item: T, count: number): void {
    const sum = (this.open.get(key)?.count ?? 0) + count;
    if (sum === 0) this.open.delete(key);
    else this.open.set(key, { item, count: sum });
  }
}

/** The bases that have gained or lost a definition. A clause that has only moved is lost here and gained there. */
function editedBases(catalogue: Catalogue, before: readonly ChunkEntry[]): Set<string> {
  const chunks = new Tally<ChunkEntry>();
  for (const entry of before) chunks.add(entry.key, entry, -1);
  for (const entry of chunksOf(catalogue.files)) chunks.add(entry.key, entry, 1);
  const definitions = new Tally<string>();
  for (const { item, count } of chunks.open.values()) {
    const [names, fingerprints] = catalogue.contents(item);
    names.forEach((name, index) => definitions.add(`${fingerprints[index]} ${name}`, name, count));
  }
  return new Set([...definitions.open.values()].map(({ item }) => item));
}

/** The bases that have to be realised again or removed, each with the reason. */
export function staleBases(
  previous: Manifest,
  catalogue: Catalogue,
  { blobs, plans, answers }: { blobs: Blobs; plans: PlanTable; answers: Answers },
): Map<string, string> {
  const { rules } = catalogue;
  const edited = editedBases(catalogue, chunksOf(previous.files));
  const stale = new Map([...edited].map((name) => [name, 'edited']));
  const rulesChanged = previous.rules.fingerprint !== rules.fingerprint;
  if (!rulesChanged && edited.size === 0) return stale;

  const verdicts = new Map<string, { changed: string | undefined; atoms: readonly number[] }>();
  for (const key of new Set(rulesChanged ? previous.plans.map(({ premises }) => premises) : [])) {
    const { questions, answers: then, atoms } = blobs.get(key) as Premises;
    const changed = questions.filter((question, index) => answers.to(question) !== then[index]);
    verdicts.set(key, { changed: changed.length > 0 ? describeChange(changed) : undefined, atoms });
  }
  const reasonFor = ([id, registers]: BaseRecord): string | undefined => {
    const { premises, references } = plans.entry(id);
    const { changed, atoms = [] } = verdicts.get(premises) ?? {};
    if (changed) return `${changed} changed`;
    if (atoms.some((atom) => rules.meaningOf(registers[atom]!) !== 'atom')) return 'an atom became a class or a type';
    const refers = references.some((base) => edited.has(textOf(base, registers)));
    return refers ? 'a base they refer to changed' : undefined;
  };

  // A name that the rules mention is not in the records, but in their plans.
  const inPlans = previous.plans.some(({ references }) => references.some((base) => edited.has(base as string)));
  const searchable = !inPlans && edited.size <= SEARCHES;
  for (const page of previous.pages) {
    const mayRefer = (): boolean => !searchable || [...edited].some((name) => blobs.mayHold(page.key, name));
    if (!rulesChanged && !(page.hasReferences && mayRefer())) continue;
    for (const record of readPage(blobs, page)) {
      const reason = stale.has(nameIn(record)) ? undefined : reasonFor(record);
      if (reason) stale.set(nameIn(record), reason);
    }
  }
  return stale;
}
