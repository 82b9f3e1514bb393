// After a subtraction or a template, choices may still speak of nodes that are no part of the result.
import { append } from '../../support/collections.js';
import { reachable } from '../../support/digraph.js';
import { Copier } from '../graph/copy.js';
import {
  Choice,
  type Constraint,
  type Fragment,
  type Node,
  choicesAmong,
  deref,
  neighboursOf,
  pending,
  saysNothing,
} from '../graph/node.js';
import type { Unifier } from '../graph/unifier.js';
import { distinctFragments, isUnused } from './pack.js';

/**
 * Drops from the pending choices all that no reading of `root` shows.
 * Precondition: they are settled and have no faults, so that what is dropped rules nothing out.
 */
export function prune(unifier: Unifier, root: Node): boolean {
  const { workspace } = unifier;
  const { choices } = workspace;
  const shown = shownNodes(root, choices, workspace.constraints);
  for (const anchor of privateAnchors(root, choices, shown)) shown.delete(anchor);
  for (const choice of choices) {
    const rest = restrict(unifier, choice, shown);
    if (rest === choice) continue;
    workspace.trail.retire(choice);
    if (rest.alternatives.length > 1) workspace.addChoice(rest);
    else if (!unifier.impose(rest.anchors, rest.alternatives[0]!)) return false;
  }
  return true;
}

/** The nodes, of the graph and of all alternatives, that some reading may have. */
function shownNodes(root: Node, choices: readonly Choice[], constraints: readonly Constraint[]): Set<Node> {
  const partners = new Map<Node, Node[]>();
  const inAlternatives: Node[] = [];
  const all = [...choices];
  for (const { anchors, alternatives } of all) {
    for (const { values, loose } of alternatives) {
      all.push(...choicesAmong(loose));
      for (const [index, value] of values.entries()) {
        if (!value || deref(value).kind === 'constant') continue;
        append(partners, deref(anchors[index]!), deref(value));
        append(partners, deref(value), deref(anchors[index]!));
        inAlternatives.push(deref(value));
      }
    }
  }
  // A built-in that is still waiting is an error wherever it is, so it has to stay in sight.
  const waiting = [...constraints, ...[...reachable(inAlternatives, neighboursOf)].flatMap(pending)]
    .filter(({ relation, isSpare }) => !relation.lasts && !isSpare)
    .flatMap(({ nodes }) => nodes);
  const next = (node: Node): Node[] =>
    node.kind === 'constant' ? [] : [...neighboursOf(node), ...(partners.get(node) ?? [])];
  return reachable([root, ...waiting].map(deref), next);
}

/** The anchors that say nothing, and to which only one choice leads. Its alternatives can do without them. */
function privateAnchors(root: Node, choices: readonly Choice[], shown: ReadonlySet<Node>): Node[] {
  const anchors = choices.flatMap((choice) => choice.anchors.map(deref)).filter((node) => shown.has(node));
  const uses = new Map<Node, number>();
  for (const anchor of anchors) uses.set(anchor, (uses.get(anchor) ?? 0) + 1);
  const inGraph = reachable([deref(root), ...[...uses.keys()].flatMap(neighboursOf)], neighboursOf);
  return anchors.filter((anchor) => saysNothing(anchor) && uses.get(anchor) === 1 && !inGraph.has(anchor));
}

/** The choice itself if all of it is shown. */
function restrict(unifier: Unifier, choice: Choice, shown: ReadonlySet<Node>): Choice {
  // An anchor that has become a constant still tells the alternatives which one.
  const isKept = (anchor: Node): boolean => deref(anchor).kind === 'constant' || shown.has(deref(anchor));
  const kept = choice.anchors.flatMap((anchor, index) => (isKept(anchor) ? index : []));
  const inner = choice.alternatives.map(({ loose }) =>
    choicesAmong(loose).map((each) => restrict(unifier, each, shown)),
  );
  const isInnerSame = choice.alternatives.every(({ loose }, index) =>
    loose.every((each, at) => each === inner[index]![at]),
  );
  if (kept.length === choice.anchors.length && kept.length > 0 && isInnerSame) return choice;

  const alternatives = choice.alternatives.map(({ values }, index) => {
    const rest = inner[index]!.filter((each) => each.alternatives.length > 1 || !isEmpty(each.alternatives[0]!));
    const copy = new Copier(unifier.workspace.budget).fragment(
      kept.map((at) => values[at]),
      rest,
    );
    return { values: copy.values.map((value) => (value && isUnused(value) ? undefined : value)), loose: copy.loose };
  });
  const anchors = kept.map((index) => deref(choice.anchors[index]!));
  return new Choice(anchors, distinctFragments(unifier, alternatives), choice.isLocal);
}

const isEmpty = ({ values, loose }: Fragment): boolean => loose.length === 0 && values.every((value) => !value);
