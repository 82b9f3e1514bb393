import { decisionsIn, saysTheSame } from '../choices/changes.js';
import { faultsAmong } from '../choices/faults.js';
import { type Split, splitChoice, splitOnDecisions } from '../choices/split.js';
import { type Cell, type Constraint, type Node, deref } from '../graph/node.js';
import type { Trail } from '../graph/trail.js';
import type { Unifier } from '../graph/unifier.js';
import { type NodeLink, ORDER, linkOf, linksAt } from './links.js';
import { LINKS, OrderGraph, SELF, describesSet } from './precedence-graph.js';

/** A final answer, or else the nodes whose change may bring one. */
export type Verdict = 'entailed' | 'impossible' | Undecided;

export interface Undecided {
  readonly watch: ReadonlySet<Cell>;
  /** Set if the answer differs among the alternatives of an older disjunction. */
  readonly split?: Split;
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
  const nodes = new Set(older.map(deref));
  if (!older.every((cell) => saysTheSame(cell, deref(cell))) || nodes.size < older.length) return undefined;
  const known = new OrderGraph((node: Node) => linksAt(node).filter(({ constraint }) => !added.includes(constraint)));
  const verdicts = added.map((constraint) => {
    const link = linkOf(constraint);
    if (!link) return undefined;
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
  const { trail } = workspace;
  const branch = trail.open(true);
  let watch: Set<Cell> | undefined;
  let split: Split | undefined;
  let faults: readonly Constraint[] = [];

  /** Goes through the alternatives of the description's own choices. One that adds nothing is enough. */
  const isEntailed = (): boolean => {
    const [choice] = trail.choicesSince(branch);
    if (choice)
      return splitChoice(unifier, choice).cases.some(
        (impose) => !split && keptIf(trail, () => impose() && isEntailed()),
      );
    const older = [...trail.touchedIn(branch)];
    const added = trail.constraintsSince(branch);
    split = splitOnDecisions(unifier, decisionsIn(workspace, branch));
    if (faults.length === 0 && !split) faults = faultsAmong(added);
    const verdict = split ? undefined : judge(older, added, workspace.mode.isLine);
    if (verdict === undefined) watch = new Set([...(watch ?? []), ...older]);
    return verdict === true;
  };

  workspace.budget.spend();
  const holds = workspace.inMode({ isTesting: true, guardsAreOff: true }, () => tell() && isEntailed());
  if (holds && keep) trail.keep(branch);
  else trail.undo(branch);
  if (holds) return 'entailed';
  for (const { relation } of split ? [] : faults) workspace.deferFault(relation.fault!, relation.site);
  return watch ? { watch, split } : 'impossible';
}

function keptIf(trail: Trail, step: () => boolean): boolean {
  const branch = trail.open();
  const holds = step();
  if (holds) trail.keep(branch);
  else trail.undo(branch);
  return holds;
}
