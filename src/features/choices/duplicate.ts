// `# copy`. In every reading a copy has the same alternatives as its original, so each choice that concerns the
// original is made to speak of both.
import { reachable } from '../../support/digraph.js';
import { Copier } from '../graph/copy.js';
import type { Budget } from '../graph/limits.js';
import {
  type Cell,
  Choice,
  Constraint,
  type Disjunction,
  type Fragment,
  NONE,
  type Node,
  Open,
  type Relation,
  choicesAmong,
  deref,
  isValueSet,
  neighboursOf,
  pending,
} from '../graph/node.js';
import type { Unifier } from '../graph/unifier.js';
import { concernsOf } from './concerns.js';

/** Copies all but value sets. Those are shared instead, which says just that both places have the same constant. */
class TwinCopier extends Copier {
  constructor(
    budget: Budget,
    private readonly relations: ReadonlySet<Relation> | undefined,
    private readonly shareSet: (set: Cell) => void,
  ) {
    super(budget);
  }

  /** An anchor may lead to much that is no part of the copy. A built-in there would wait for ever. */
  override constraintsOn(node: Cell): readonly Constraint[] {
    return pending(node).filter(({ relation }) => this.relations?.has(relation) ?? true);
  }

  override node(start: Node, depth = 0): Node {
    const node = deref(start);
    if (!isValueSet(node)) return super.node(node, depth);
    this.shareSet(node);
    return node;
  }

  /** The copies of some nodes. Their constraints are spare: the nodes may turn out to be no part of any result. */
  twins(nodes: Fragment['values']): { values: Fragment['values']; constraints: Constraint[] } {
    const { values } = this.fragment(nodes);
    const constraints = [...(this.constraints?.values() ?? [])];
    for (const constraint of constraints) {
      constraint.isSpare = true;
      constraint.origin = undefined;
    }
    return { values, constraints };
  }
}

/** Copies an alternative, and makes a choice of each disjunction of structures in it. */
class UnpackingCopier extends Copier {
  readonly choices: Choice[] = [];

  override node(start: Node, depth = 0): Node {
    const node = deref(start);
    if (node.kind !== 'disjunction' || isValueSet(node)) return super.node(node, depth);
    const known = this.copyOf(node);
    if (known) return known;
    const anchor = this.share(new Open(node.site));
    this.remember(node, anchor);
    const alternatives = node.alternatives.map((each) => ({ values: [each], loose: NONE }));
    this.choices.push(new Choice([anchor], alternatives, false));
    return anchor;
  }
}

/** A choice that also says of `twins` what it says of its anchors. */
function doubled(
  budget: Budget,
  { anchors, alternatives }: Choice,
  twins: Fragment['values'],
  relations: ReadonlySet<Relation> | undefined,
): Choice {
  const both = alternatives.map((alternative): Fragment => {
    const unpacker = new UnpackingCopier(budget);
    const { values, loose } = unpacker.fragment(alternative.values, alternative.loose);
    const inner = [...choicesAmong(loose), ...unpacker.choices];
    const copier = new TwinCopier(budget, relations, (set) => (set.shared = true));
    const copies = copier.twins([...values, ...inner.flatMap((each) => each.anchors)]);
    for (const constraint of copies.constraints)
      for (const node of constraint.nodes) if (isValueSet(node)) node.waiting = [...node.waiting, constraint];
    const rest = copies.values.slice(values.length);
    for (const twin of rest) if (twin!.kind !== 'constant') twin!.shared = true;
    return {
      values: [...values, ...copies.values.slice(0, values.length)],
      loose: [
        ...loose.filter((item) => item instanceof Constraint),
        ...inner.map((each) => doubled(budget, each, rest.splice(0, each.anchors.length), relations)),
      ],
    };
  });
  return new Choice([...anchors.map(deref), ...(twins as Node[])], both, false);
}

const isCompound = (node: Node): node is Disjunction => node.kind === 'disjunction' && !isValueSet(node);

/** A copy of a value as it is now, which shares no structure with it. Null if the evaluation fails on the way. */
export function duplicate(unifier: Unifier, original: Node): Node | null {
  const { workspace } = unifier;
  const parts = [...reachable([deref(original)], neighboursOf)];
  // The nodes of constraints are copied too, though no attribute may lead to them.
  const copied = [original, ...parts.flatMap(pending).flatMap(({ nodes }) => nodes)];
  const { choices, relations } = workspace.hasChoices
    ? concernsOf(unifier, copied)
    : { choices: NONE, relations: undefined };
  const anchors = choices.flatMap((choice) => choice.anchors.map(deref));
  const disjunctions = [...new Set([...parts, ...reachable(anchors, neighboursOf)])].filter(isCompound);
  if (disjunctions.length > 0) {
    const holds = disjunctions.every((each) => each.forward !== null || unifier.turnIntoChoice(each, false));
    return holds ? duplicate(unifier, original) : null;
  }

  // The original may lie below an anchor, and then has to be known again when it is met there.
  if (anchors.length > 0) workspace.share(deref(original));
  const { values, constraints } = new TwinCopier(workspace.budget, relations, (set) => workspace.share(set)).twins([
    original,
    ...anchors,
  ]);
  for (const constraint of constraints) {
    workspace.trail.add(constraint);
    unifier.attach(constraint, constraint.nodes);
  }
  const twins = values.slice(1);
  for (const choice of choices) {
    workspace.trail.retire(choice);
    workspace.addChoice(doubled(workspace.budget, choice, twins.splice(0, choice.anchors.length), relations));
  }
  return values[0]!;
}
