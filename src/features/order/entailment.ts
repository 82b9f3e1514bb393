import { type Cell, type Constraint, type Node, deref } from '../graph/node.js';
import type { Unifier } from '../graph/unifier.js';
import { type NodeLink, ORDER, linkOf, linksAt } from './links.js';
import { LINKS, OrderGraph, SELF, describesSet } from './precedence-graph.js';

/** Either way for good, or else the nodes on which the answer hangs. Null if the evaluation has failed on the way. */
export type Verdict = 'entailed' | 'impossible' | { readonly watch: readonly Node[] } | null;

/** Whether the node that a cell has become says no more at its top level than the cell did. */
function saysTheSame(cell: Exclude<Node, { kind: 'constant' }>): boolean {
  const now = deref(cell);
  if (cell.kind === 'structure') {
    const isAlike = now.kind === 'structure' && now.type === cell.type && now.features.length === cell.features.length;
    return isAlike && now.excludedTypes.length === cell.excludedTypes.length;
  }
  if (cell.kind === 'disjunction' || now.kind !== 'open') return now === cell;
  return (['excluded', 'excludedTypes', 'deferred'] as const).every((list) => now[list].length === cell[list].length);
}

/**
 * Whether the known links imply another: false if they rule it out in a way that the solver does not see, undefined if
 * that is open. A set that `isClosed` gets no further members; in a finished line, nothing more comes between two nodes.
 */
function follows(
  known: typeof ORDER,
  link: NodeLink,
  isClosed: (set: Node) => boolean,
  isLine: boolean,
): boolean | undefined {
  const [kind, a, b] = [link.kind, link.ends[0]!, link.ends[1]!];
  const leads = (from: Node, to: Node, strictly: boolean): boolean =>
    known.leads({ node: from, side: SELF }, { node: to, side: SELF }, strictly);
  if (known.entails(link)) return true;
  if (kind === 'has' && b.kind === 'constant')
    return known.members(a).some((each) => each.kind === 'constant' && each.equals(b)) || undefined;
  if (kind === 'just_before' && isLine && leads(a, b, true))
    return ![...known.walk({ node: a, side: SELF })].some(([{ node, side }]) => side === SELF && leads(node, b, true));
  if (kind === 'first' && isClosed(a)) return ORDER.members(a).every((each) => leads(b, each, false)) || undefined;
  if (!kind.startsWith('all_') || !isClosed(a) || !isClosed(b)) return undefined;
  return ORDER.members(a).every((x) => ORDER.members(b).every((y) => leads(x, y, LINKS[kind].isStrict))) || undefined;
}

/** True if the trial has added nothing, false if it can never hold. */
function judge(older: readonly Cell[], added: readonly Constraint[], isLine: boolean): boolean | undefined {
  const cells = older as readonly Exclude<Node, { kind: 'constant' }>[];
  const nodes = new Set(cells.map(deref));
  if (!cells.every(saysTheSame) || nodes.size < cells.length) return undefined;
  const known = new OrderGraph((node: Node) => linksAt(node).filter(({ constraint }) => !added.includes(constraint)));
  const verdicts = added.map((constraint) => {
    const link = linkOf(constraint);
    if (!link) return constraint.relation.isSettled(constraint.nodes) || undefined;
    // A set that the guard itself has made has just the members that it names.
    const isOwn = (set: Node): boolean => !nodes.has(set);
    return (
      (describesSet(link.kind) && isOwn(link.ends[0]!)) || follows(known, link, (set) => isLine || isOwn(set), isLine)
    );
  });
  return !verdicts.includes(false) && (verdicts.every(Boolean) || undefined);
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
    const verdict = judge(older, added, workspace.isLine);
    if (verdict !== undefined) return verdict;
    watch = new Set([...(watch ?? []), ...older]);
    return false;
  };
  const isEntailed = unifier.holds(test, { keep, beforeRetry: () => (watch = undefined) });
  if (isEntailed !== false) return isEntailed && 'entailed';
  return watch ? { watch: [...watch] as Node[] } : 'impossible';
}
