// Turns an evaluation into results that stand on their own.
import { Copier } from '../graph/copy.js';
import { type Graph, NONE, type Node, deref, pending } from '../graph/node.js';
import { pathTo } from '../graph/paths.js';
import type { Branch } from '../graph/trail.js';
import type { Unifier } from '../graph/unifier.js';
import { Failures } from '../graph/workspace.js';
import { faultsAmong, raiseFaults } from './faults.js';
import { gather } from './gather.js';
import { prune } from './prune.js';
import { settle } from './settle.js';
import { type Split, splitChoice } from './split.js';

export interface Collecting {
  /** Set if the choices are left as they are, so that a result may turn out to have no reading. */
  readonly keepsChoices?: boolean;
  /** Set if deferred errors and stranded built-ins stay in the results, and are not raised. */
  readonly keepsFaults?: boolean;
  /** Cases of a result that have to be separate results. */
  readonly separate?: (root: Node) => Split | undefined;
}

/** For a value to which more will be added. That may well decide its choices, and rule out its errors. */
export const UNFINISHED: Collecting = { keepsChoices: true, keepsFaults: true };

/**
 * Copies of all distinct results of `build`, which must change no node but its own. If there are none, the workspace
 * has the clash.
 *
 * The alternatives of a single choice are separate results, as they read better and are quicker to build on. Several
 * choices stay packed.
 */
export function collect(unifier: Unifier, build: () => Node | null, options: Collecting = {}): readonly Graph[] {
  const { workspace } = unifier;
  return workspace.trail.tentatively((scope) =>
    workspace.inMode({ scope, isTesting: false, guardsAreOff: false }, () => {
      workspace.budget.spend();
      const root = build();
      return root ? resultsOf(unifier, root, scope, options) : NONE;
    }),
  );
}

export function distinctGraphs({ workspace }: Unifier, graphs: readonly Graph[]): readonly Graph[] {
  return workspace.identity.distinctBy(graphs, ({ root, loose }) => (loose.length > 0 ? undefined : [root]));
}

function resultsOf(unifier: Unifier, start: Node, scope: Branch, options: Collecting): readonly Graph[] {
  const { workspace } = unifier;
  const { trail } = workspace;
  const results: Graph[] = [];

  const addEachCase = ({ cases }: Split): boolean => {
    const failures = new Failures(workspace);
    let holds = false;
    for (const impose of cases) {
      failures.startAttempt();
      if (trail.tentatively(() => (impose() ? add(false) : locateClash()))) holds = true;
      else failures.noteFailure();
    }
    if (!holds) failures.report();
    return holds;
  };

  const locateClash = (): false => {
    const clash = workspace.clash!;
    if (clash.anchor) clash.path.push(...pathTo(start, clash.anchor));
    clash.anchor = undefined;
    return false;
  };

  const add = (isSettled: boolean): boolean => {
    const root = deref(start);
    const choices = trail.choicesSince(scope);
    // Links and choices need a root that is no disjunction to stand on.
    const isTied = pending(root).length > 0 || (choices.length > 0 && !isSettled);
    if (root.kind === 'disjunction' && isTied) return unifier.turnIntoChoice(root, false) && add(false);
    if (choices.length === 1 && !choices[0]!.isLocal) return addEachCase(splitChoice(unifier, choices[0]!));
    if (choices.length > 0 && !isSettled && !options.keepsChoices) {
      if (!settle(unifier, choices)) return locateClash();
      if (options.keepsFaults) return add(true);
      raiseFaults([...faultsAmong(workspace.constraints), ...workspace.choices]);
      return prune(unifier, start) && add(true);
    }
    const split = options.separate?.(root);
    if (split) return addEachCase(split);

    const { values, loose } = new Copier(workspace.budget).fragment([root], trail.pendingSince(scope));
    if (!options.keepsFaults) raiseFaults(loose);
    for (const each of loose.length === 0 ? workspace.unpack(values[0]!) : [values[0]!])
      results.push({ root: each, loose });
    return true;
  };

  add(false);
  return distinctGraphs(unifier, results);
}

/** A fresh value that stands for any of some results; null if there are none. */
export function anyResult(unifier: Unifier, graphs: readonly Graph[]): Node | null {
  const { workspace } = unifier;
  if (graphs.length > 1 && graphs.every(({ loose }) => loose.length === 0))
    return workspace.pack(graphs.map(({ root }) => root));
  if (graphs.length === 0) return null;
  const since = { choices: workspace.trail.choices.length };
  const value = gather(unifier, graphs, (graph) => workspace.copyGraph(graph));
  for (const choice of workspace.trail.choicesSince(since)) choice.isLocal = true;
  return value;
}

/**
 * Evaluates something that shares no node with its context. If it leaves one choice, that becomes a plain disjunction,
 * which is quicker to work with.
 */
export function selfContained(unifier: Unifier, evaluate: () => Node | null): Node | null {
  const { trail } = unifier.workspace;
  const branch = trail.open();
  const value = evaluate();
  const choices = trail.choices.length > branch.choices ? trail.choicesSince(branch) : NONE;
  if (!value || choices.length !== 1) {
    for (const choice of choices) choice.isLocal = true;
    trail.keep(branch);
    return value;
  }
  choices[0]!.isLocal = false;
  const results = resultsOf(unifier, value, branch, UNFINISHED);
  trail.undo(branch);
  return anyResult(unifier, results);
}
