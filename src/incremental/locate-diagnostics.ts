import { type Diagnostic, counted, relocate } from '../diagnostics/diagnostic.js';
import type { Location } from '../diagnostics/source.js';
import { append, remember } from '../support/collections.js';
import type { Anchor } from '../syntax/anchor.js';
import { locateSite } from '../syntax/clause.js';
import type { SourceIndex } from './source-index.js';
import { type Manifest, groupIn, textsIn } from './store/manifest.js';
import { readPage } from './store/pages.js';

const MOST_REPEATS = 5;

/** A fault in a class shows in each of its bases, so of equal diagnostics only the first few are kept. */
function abridge(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const repeats = new Map<string, Diagnostic[]>();
  for (const each of diagnostics)
    append(repeats, `${each.at?.file}:${each.at?.line}:${each.at?.column} ${each.message}`, each);
  return [...repeats.values()].flatMap((all) => {
    if (all.length <= MOST_REPEATS) return all;
    const last = all[MOST_REPEATS - 1]!;
    return [
      ...all.slice(0, MOST_REPEATS - 1),
      { ...last, message: `${last.message}; likewise for ${counted(all.length - MOST_REPEATS, 'more base')}` },
    ];
  });
}

/** The errors and warnings that a manifest holds, at the places where their clauses stand now. */
export function locateDiagnostics(manifest: Manifest, index: SourceIndex): Diagnostic[] {
  const { blobs } = index;
  const inRules = new Map<string, Location>();
  const locate = (anchor: Anchor, texts: readonly string[]): Location => {
    const { token } = anchor;
    if ('base' in anchor) {
      const name = typeof anchor.base === 'number' ? texts[anchor.base]! : anchor.base;
      return locateSite({ clause: index.definitionsOf(name)[anchor.definition]!, token });
    }
    return remember(inRules, `${anchor.rule} ${token}`, () =>
      locateSite({ clause: index.ruleClause(anchor.rule), token }),
    );
  };
  const located = (stored: readonly Diagnostic<Anchor>[], texts: readonly string[]): Diagnostic[] =>
    stored.map((each) =>
      relocate(
        each,
        (anchor) => locate(anchor, texts),
        (message) => index.completeMessage(message, texts),
      ),
    );

  const byGroup = new Map<number, Diagnostic<Anchor>[]>();
  for (const { id, diagnostics } of manifest.groups)
    if (diagnostics) byGroup.set(id, blobs.get(diagnostics) as Diagnostic<Anchor>[]);
  const ofBases = manifest.pages
    .filter((page) => page.hasDiagnostics)
    .flatMap((page) => readPage(blobs, page))
    .flatMap((record) => located(byGroup.get(groupIn(record)) ?? [], textsIn(record)));
  return [...located(manifest.rules.diagnostics, []), ...abridge(ofBases)];
}
