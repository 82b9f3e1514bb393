// The one way in which an evaluation branches. Each case runs on the trail and is undone, and the cases that succeed
// become one disjunction or one choice. So the evaluation goes on just once, however many there are.
import { NONE, type Node } from '../graph/node.js';
import type { Unifier } from '../graph/unifier.js';
import { Failures } from '../graph/workspace.js';
import { type Changes, changesIn } from './changes.js';
import { type Packing, packChanges } from './pack.js';

/** What a case gives: a value, true for success without one, or null or false for a failure. */
type Outcome = Node | boolean | null;

/** The changes of a case that has only made a constant. */
const onlyResult = (result: Node | undefined): Changes => ({
  additions: new Map(),
  result,
  loose: NONE,
  blanks: NONE,
  retired: NONE,
  spent: NONE,
  narrowed: NONE,
});

/**
 * The value that `run` gives in any of the cases; null if all fail.
 * Precondition: `run` keeps no node that it makes, other than through its result and the graph.
 */
export function gather<T>(
  unifier: Unifier,
  cases: readonly T[],
  run: (each: T) => Node | null,
  packing?: Packing,
): Node | null;
/** Where only the effects matter, a case says whether it holds. */
export function gather<T>(
  unifier: Unifier,
  cases: readonly T[],
  run: (each: T) => boolean,
  packing?: Packing,
): boolean | null;
export function gather<T>(
  unifier: Unifier,
  cases: readonly T[],
  run: (each: T) => Outcome,
  packing: Packing = {},
): Outcome {
  if (cases.length === 1) return run(cases[0]!);
  const { workspace } = unifier;
  const { trail } = workspace;
  const failures = new Failures(workspace);
  const survivors: Changes[] = [];
  for (let index = 0; index < cases.length; index++) {
    failures.startAttempt();
    const branch = trail.open(true);
    const outcome = run(cases[index]!);
    if (!outcome) {
      failures.noteFailure();
    } else if (survivors.length === 0 && index === cases.length - 1) {
      trail.keep(branch);
      return outcome;
    } else {
      const result = outcome === true ? undefined : outcome;
      const isPlain = result?.kind === 'constant' && trail.isUneventful(branch);
      survivors.push(isPlain ? onlyResult(result) : changesIn(workspace, branch, result));
    }
    trail.undo(branch);
  }
  if (survivors.length > 0) return packChanges(unifier, survivors, packing);
  failures.report();
  return null;
}

/** False if all cases fail. */
export function gatherEffects<T>(
  unifier: Unifier,
  cases: readonly T[],
  impose: (each: T) => boolean,
  packing: Packing = {},
): boolean {
  return gather(unifier, cases, impose, packing) === true;
}
