import { type Diagnostic, isError } from '../diagnostics/diagnostic.js';
import type { SourceIndex } from './source-index.js';
import type { Update } from './update.js';

/** The figures of a build. */
export interface Summary {
  /** The number of base names. */
  readonly bases: number;
  /** Bases that this build realised. */
  readonly rebuilt: number;
  /** Bases that the store had and the sources no longer do. */
  readonly removed: number;
  /** Instances in all classes, with their disjunctions packed. */
  readonly instances: number;
  readonly classes: number;
  /** Types of the signature, without top. */
  readonly types: number;
  readonly glbTypes: number;
  readonly errors: number;
  readonly warnings: number;
  /** Why bases were rebuilt, the commonest reason first. */
  readonly reasons: readonly { readonly reason: string; readonly bases: number }[];
}

/** `done` is missing if errors in the sources kept the bases from being realised. */
export function summarise(index: SourceIndex, diagnostics: readonly Diagnostic[], done?: Update): Summary {
  const sum = <T>(items: readonly T[], count: (item: T) => number): number =>
    items.reduce((all, item) => all + count(item), 0);
  const groups = done?.manifest.groups ?? [];
  const reasons = [...(done?.reasons ?? [])]
    .map(([reason, bases]) => ({ reason, bases }))
    .sort((a, b) => b.bases - a.bases);
  const errors = diagnostics.filter(isError).length;
  return {
    bases: done ? sum(groups, ({ size }) => size) : index.names().length,
    rebuilt: sum(reasons, ({ bases }) => bases),
    removed: done?.removed ?? 0,
    instances: sum(groups, ({ size, instances }) => size * instances) + (done?.manifest.rules.instances ?? 0),
    classes: index.classCount,
    types: index.typeCount,
    glbTypes: done?.manifest.rules.glbTypes ?? 0,
    errors,
    warnings: diagnostics.length - errors,
    reasons,
  };
}
