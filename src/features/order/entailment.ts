import { type Cell, type Constraint, type Node, deref } from '../node.js';
import type { Unifier } from '../unifier.js';
import { OrderGraph } from './graph.js';
import { linkOf, linksAt } from './links.js';

/** Either way for good, or else the nodes on which the answer hangs. Null if the evaluation has failed on the way. */
export type Verdict = 'entailed' | 'impossible' | { readonly watch: readonly Node[] } | null;

/** Whether the node that a cell has become says no more at its top level than the cell did. */
function saysTheSame(cell: Exclude<Node, { kind: 'constant' }>): boolean {
  const now = deref(cell);
  if (cell.kind === 'structure') {
    const isAlike = now.kind === 'structure' && now.type === cell.type && now.features.length === cell.features.length;
    return isAlike && now.excludedTypes.length === cell.excludedTypes.length;
  }
  if (cell.kind === 'choice' || now.kind !== 'open') return now === cell;
  return (['excluded', 'excludedTypes', 'deferred'] as const).every((list) => now[list].length === cell[list].length);
}

function addsNothing(older: readonly Cell[], added: readonly Constraint[]): boolean {
  const cells = older as readonly Exclude<Node, { kind: 'constant' }>[];
  if (!cells.every(saysTheSame) || new Set(cells.map(deref)).size < cells.length) return false;
  const known = new OrderGraph((node: Node) => linksAt(node).filter(({ constraint }) => !added.includes(constraint)));
  return added.every((constraint) => {
    const link = linkOf(constraint);
    return link ? known.entails(link) : constraint.relation.isSettled(constraint.nodes);
  });
}

/**
 * Asks whether what is known entails a description, which `tell` imposes in a trial. It does if that adds nothing.
 * With `keep`, an entailed description stays imposed, so that its own variables have their values.
 */
export function ask(unifier: Unifier, tell: () => boolean, keep: boolean): Verdict {
  const { workspace } = unifier;
  let watch: Set<Cell> | undefined;
  const test = (): boolean => {
    if (!workspace.withoutGuards(tell)) return false;
    const { older, added } = workspace.trialChanges();
    if (addsNothing(older, added)) return true;
    watch = new Set([...(watch ?? []), ...older]);
    return false;
  };
  const isEntailed = unifier.holds(test, { keep, beforeRetry: () => (watch = undefined) });
  if (isEntailed !== false) return isEntailed && 'entailed';
  return watch ? { watch: [...watch] as Node[] } : 'impossible';
}
