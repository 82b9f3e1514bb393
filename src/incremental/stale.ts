import { textOf } from '../features/value/placeholder.js';
import type { Compiler } from './source-index.js';
import type { Blobs } from './store/blobs.js';
import type { BaseRecord, Dependencies, Manifest } from './store/manifest.js';
import { nameIn, readPage } from './store/pages.js';
import type { PlanTable } from './store/plan-table.js';

/** Up to this many edited bases, a page is searched for their names before it is parsed. */
const SEARCHES = 8;

/** The bases that have to be realised again or removed, each with the reason. */
export function staleBases(
  previous: Manifest,
  compiler: Compiler,
  blobs: Blobs,
  plans: PlanTable,
): Map<string, string> {
  const edited = compiler.editedBases(previous);
  const stale = new Map([...edited].map((name) => [name, 'edited']));
  const rulesChanged = previous.rules.fingerprint !== compiler.fingerprint;
  if (!rulesChanged && edited.size === 0) return stale;

  const verdicts = new Map<string, { changed: string | undefined; atoms: readonly number[] }>();
  for (const key of new Set(rulesChanged ? previous.plans.map(({ premises }) => premises) : [])) {
    const { queries: questions, answers: then, atoms } = blobs.get(key) as Dependencies;
    const changed = questions.filter((question, index) => compiler.answer(question) !== then[index]);
    verdicts.set(key, { changed: changed.length > 0 ? compiler.describeChange(changed) : undefined, atoms });
  }
  const reasonFor = ([id, registers]: BaseRecord): string | undefined => {
    const { premises, references } = plans.entry(id);
    const { changed, atoms = [] } = verdicts.get(premises) ?? {};
    if (changed) return `${changed} changed`;
    if (atoms.some((atom) => !compiler.isAtom(registers[atom]!))) return 'an atom became a class or a type';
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
