import { type Diagnostic, counted, relocate } from '../diagnostics/diagnostic.js';
import type { Location } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { textOf } from '../features/value/placeholder.js';
import { type Candidates, type Plan, fillMessage } from '../lex4/sharing/plan.js';
import { append, remember } from '../support/collections.js';
import type { Anchor } from '../syntax/anchor.js';
import { locateSite } from '../syntax/clause.js';
import type { SourceIndex } from './source-index.js';
import type { Blobs } from './store/blobs.js';
import type { Manifest } from './store/manifest.js';
import { readPage } from './store/pages.js';
import { PlanTable } from './store/plan-table.js';

const MOST_REPEATS = 5;

/** A fault in a class shows in each of its bases. The first few stand for all. */
function abridge(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const groups = new Map<string, Diagnostic[]>();
  for (const each of diagnostics)
    append(groups, `${each.at?.file}:${each.at?.line}:${each.at?.column} ${each.message}`, each);
  return [...groups.values()].flatMap((all) => {
    if (all.length <= MOST_REPEATS) return all;
    const last = all[MOST_REPEATS - 1]!;
    return [
      ...all.slice(0, MOST_REPEATS - 1),
      { ...last, message: `${last.message}; likewise for ${counted(all.length - MOST_REPEATS, 'more base')}` },
    ];
  });
}

/** The errors and warnings that a manifest holds, at the places where their clauses stand now. */
export function locateNotes(manifest: Manifest, catalogue: SourceIndex, blobs: Blobs): Diagnostic[] {
  const inRules = new Map<string, Location>();
  const locate = (anchor: Anchor, registers: readonly string[]): Location => {
    const { token } = anchor;
    if ('base' in anchor) {
      return locateSite({ clause: catalogue.definitionsOf(textOf(anchor.base, registers))[anchor.definition]!, token });
    }
    return remember(inRules, `${anchor.rule} ${token}`, () =>
      locateSite({ clause: catalogue.ruleClause(anchor.rule), token }),
    );
  };
  const suggest = (name: string, among: Candidates): string =>
    among === 'bases'
      ? catalogue.suggestBase(name)
      : didYouMean(name, among === 'types' ? catalogue.signature.hierarchy.types.map((type) => type.name) : among);
  const located = (notes: readonly Diagnostic<Anchor>[], registers: readonly string[]): Diagnostic[] =>
    notes.map((note) =>
      relocate(
        note,
        (anchor) => locate(anchor, registers),
        (text) => fillMessage(text, registers, suggest),
      ),
    );

  const plans = new PlanTable(blobs, manifest.plans);
  const known = new Map<number, Plan['diagnostics']>();
  const notesOf = (id: number): Plan['diagnostics'] => remember(known, id, () => plans.plan(id, []).diagnostics);
  const ofBases = manifest.pages
    .filter((page) => page.hasNotes)
    .flatMap((page) => readPage(blobs, page))
    .flatMap(([id, registers]) => (plans.entry(id).hasNotes ? located(notesOf(id), registers) : []));
  return [...located(manifest.rules.notes, []), ...abridge(ofBases)];
}
