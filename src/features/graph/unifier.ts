import { distinctBy, union } from '../../support/collections.js';
import type { Site } from '../../syntax/clause.js';
import type { Type } from '../../types/hierarchy.js';
import type { TypeSystem } from '../../types/signature.js';
import { shallowCopy } from './copy.js';
import { commonValues, factor, isPrivate, isValueSet } from './disjunction.js';
import { constantKey } from './identity.js';
import { checkDepth } from './limits.js';
import {
  type Constant,
  type Constraint,
  type Deferred,
  Disjunction,
  NONE,
  type Node,
  Open,
  type Relation,
  Structure,
  deref,
} from './node.js';
import { findCycle, pathTo } from './paths.js';
import { combine, typedPair } from './structures.js';
import { Split, Unfolding, type Workspace } from './workspace.js';

/** Hands one step of a recursive description to `merge`; false if it has no result or `merge` fails. */
export type Unfold = (deferred: Deferred, merge: (step: Node) => boolean) => boolean;

/** For a signature whose types have whole structures as constraints, which all nodes meet from the start. */
export interface TypeConstraints {
  /** A fresh node with the constraint of the glb, which is neither of the two types. */
  ofMeet(a: Type, b: Type, site: Site): Node;
  admitsStrings(type: Type): boolean;
}

/** What one unification leaves to do once the graphs are merged. */
interface Pass {
  /** Shared structures that were merged. Any new cycle runs through one of them. */
  readonly cycleRoots: Node[];
  readonly woken: Constraint[];
  /** Nodes in which the constraints of two have met. */
  meetings?: Node[];
  depth: number;
}

/** Destructive unification. After a failure the operands are spoilt, and `workspace.clash` says why. */
export class Unifier {
  constructor(
    readonly workspace: Workspace,
    readonly types: TypeSystem,
    private readonly unfold: Unfold,
    private readonly constraints?: TypeConstraints,
  ) {}

  unify(a: Node, b: Node): boolean {
    const pass: Pass = { cycleRoots: [], woken: [], depth: 0 };
    return this.merge(a, b, pass) && this.finish(a, pass);
  }

  /** In one pass, so that no constraint sees them half joined. */
  unifyAll([first, ...others]: readonly Node[]): boolean {
    const pass: Pass = { cycleRoots: [], woken: [], depth: 0 };
    if (others.length === 0) return true;
    if (!others.every((other) => this.merge(first!, other, pass))) return false;
    return this.finish(first!, {
      ...pass,
      woken: [...new Set(pass.woken)],
      meetings: [...new Set(pass.meetings?.map(deref))],
    });
  }

  /** The structure `feature: value`, with the types that a declared feature implies. */
  pair(feature: string, value: Node, site: Site): Node | null {
    const { structure, restriction } = typedPair(this.types, feature, value, site);
    if (restriction && !this.unify(restriction, value)) return this.workspace.failedAt(feature) || null;
    return structure;
  }

  /** Imposes a relation on nodes, now or once it can be decided. */
  constrain(relation: Relation, nodes: readonly Node[]): boolean {
    const constraint = { relation, nodes };
    if (!relation.wake(nodes, constraint)) return false;
    if (relation.isSettled(nodes)) return true;
    this.workspace.track(constraint);
    this.attach(constraint, nodes);
    return true;
  }

  /** Has a constraint woken by any change of these nodes. */
  attach(constraint: Constraint, nodes: readonly Node[]): void {
    for (const node of nodes.map(deref)) {
      if (node.kind === 'constant' || node.waiting.includes(constraint)) continue;
      this.workspace.touch(node);
      node.shared = true;
      node.waiting = [...node.waiting, constraint];
    }
  }

  detach(constraint: Constraint): void {
    for (const node of constraint.nodes.map(deref)) {
      if (node.kind === 'constant') continue;
      this.workspace.touch(node);
      node.waiting = node.waiting.filter((each) => each !== constraint);
    }
  }

  /** To be called when the order has grown. */
  wakeWatchers(): boolean {
    return this.workspace.watchers().every((constraint) => constraint.relation.wake(constraint.nodes, constraint));
  }

  /** The node as something other than a choice, by committing to one alternative; null if that one fails. */
  decide(start: Node): Node | null {
    for (let node = deref(start); ; node = deref(node)) {
      if (node.kind !== 'disjunction') return node;
      if (!this.restrict(node, eachAlone(node))) return null;
    }
  }

  /** Like `decide`, but also unfolds recursive descriptions, until the node shows what it is. */
  reveal(start: Node): Node | null {
    const node = this.decide(start);
    if (node?.kind !== 'open' || node.deferred.length === 0) return node;
    if (this.workspace.isOlderThanTrial(node)) throw new Unfolding(node);
    const [first, ...others] = node.deferred;
    const rest = new Open(node.site, node.excluded, node.excludedTypes, others);
    const pass: Pass = { cycleRoots: [], woken: [], depth: 0 };
    this.forward(node, rest, pass);
    const unfolded = this.unfold(first!, (step) => this.unify(rest, step) && this.reveal(rest) !== null);
    return unfolded ? deref(rest) : null;
  }

  /**
   * Whether `test` can succeed, which binds nothing. Where that depends on an earlier disjunction, the evaluation
   * branches on it first; null if the branch taken fails.
   */
  holds(test: () => boolean, { keep = false, beforeRetry = (): void => undefined } = {}): boolean | null {
    for (;;) {
      try {
        return this.workspace.trial(test, keep);
      } catch (thrown) {
        if (!(thrown instanceof Split || thrown instanceof Unfolding)) throw thrown;
        beforeRetry();
        if (!(thrown instanceof Split ? this.restrict(thrown.choice, thrown.cases) : this.reveal(thrown.node)))
          return null;
      }
    }
  }

  private restrict(choice: Disjunction, cases: readonly (readonly Node[])[]): boolean {
    const pass: Pass = { cycleRoots: [], woken: [], depth: 0 };
    return this.branch(choice, cases, pass) && this.finish(choice, pass);
  }

  private branch(choice: Disjunction, cases: readonly (readonly Node[])[], pass: Pass): boolean {
    const { workspace } = this;
    if (workspace.isOlderThanTrial(choice)) throw new Split(choice, cases);
    const taken = workspace.backtracker.pick(cases);
    return this.forward(
      choice,
      taken.length > 1 ? new Disjunction(choice.site, taken) : workspace.copy(taken[0]!),
      pass,
    );
  }

  private finish(root: Node, { cycleRoots: joints, woken, meetings }: Pass): boolean {
    const cycle = joints.length > 0 && findCycle(joints);
    if (cycle) {
      const explain = (): string => 'a structure would contain itself';
      this.workspace.clash = { reason: { site: cycle.site, explain }, path: pathTo(root, cycle) };
      return false;
    }
    for (const node of meetings ?? NONE) {
      const now = deref(node);
      const link = now.kind !== 'constant' && now.waiting.find(({ relation }) => relation.joined !== undefined);
      if (link && !link.relation.joined!(node)) return false;
    }
    for (const constraint of woken) {
      const { relation, nodes } = constraint;
      if (relation.wake(nodes, constraint)) continue;
      if (!relation.lasts) this.workspace.clash!.path.push(...pathTo(root, nodes.at(-1)!));
      return false;
    }
    return true;
  }

  /** Replaces `from` by `to`, which takes over its sharing and its constraints. Always true. */
  private forward(from: Node, to: Node, pass: Pass): true {
    if (from === to || from.kind === 'constant') return true;
    this.workspace.touch(from);
    from.forward = to;
    for (const constraint of from.waiting) pass.woken.push(constraint);
    if (to.kind === 'constant') return true;
    if (from.shared) {
      this.workspace.touch(to);
      to.shared = true;
      if (from.waiting.length > 0 && to.waiting.length > 0) (pass.meetings ??= []).push(to);
      if (from.waiting.length > 0) to.waiting = union(to.waiting, from.waiting);
    }
    if (to.shared && to.kind === 'structure') pass.cycleRoots.push(to);
    return true;
  }

  private join(a: Node, b: Node, result: Node, pass: Pass): true {
    return this.forward(a, result, pass) && this.forward(b, result, pass);
  }

  private merge(first: Node, second: Node, pass: Pass): boolean {
    const left = deref(first);
    const right = deref(second);
    if (left === right) return true;
    this.workspace.budget.spend();
    if (right.kind === 'open' && right.isUnconstrained) return this.forward(right, left, pass);
    if (left.kind === 'open' && left.isUnconstrained) return this.forward(left, right, pass);
    if (left.kind === 'disjunction') return this.mergeChoice(left, right, left, right, pass);
    if (right.kind === 'disjunction') return this.mergeChoice(right, left, left, right, pass);
    if (left.kind === 'open') return this.mergeOpen(left, right, pass);
    if (right.kind === 'open') return this.mergeOpen(right, left, pass);
    if (left.kind === 'structure' && right.kind === 'structure') return this.mergeStructures(left, right, pass);
    if (left.kind === 'constant' && right.kind === 'constant' && left.equals(right)) return true;
    if (left.kind === 'structure' && this.constraints?.admitsStrings(left.type!))
      return this.forward(left, right, pass);
    if (right.kind === 'structure' && this.constraints?.admitsStrings(right.type!))
      return this.forward(right, left, pass);
    return this.workspace.fail({ left, right });
  }

  private mergeOpen(open: Open, other: Constant | Open | Structure, pass: Pass): boolean {
    if (other.kind === 'open') {
      const excluded = distinctBy([...open.excluded, ...other.excluded], constantKey);
      const deferred = distinctBy([...open.deferred, ...other.deferred], ({ name }) => name);
      const both = new Open(open.site, excluded, union(open.excludedTypes, other.excludedTypes), deferred);
      return this.join(open, other, both, pass);
    }
    if (other.kind === 'constant' && open.excluded.some((each) => each.equals(other))) {
      return this.workspace.fail({ left: open, right: other });
    }
    if (open.deferred.length > 0 && this.workspace.isOlderThanTrial(open)) throw new Unfolding(open);
    this.forward(open, other, pass);
    if (other.kind === 'structure' && !this.exclude(other, open.excludedTypes, open.site, pass)) return false;
    return open.deferred.every((deferred) => this.unfold(deferred, (step) => this.merge(step, other, pass)));
  }

  /** A typed node that is none of `types` is one of their complement within its type. */
  private exclude(node: Structure, types: readonly Type[], site: Site, pass: Pass): boolean {
    const { type, features, values, excludedTypes } = node;
    if (types.length === 0) return true;
    if (!type)
      return this.forward(node, new Structure(node.site, null, features, values, union(excludedTypes, types)), pass);
    if (types.every((each) => !this.types.meet(each, type))) return true;
    const rest = this.workspace.pack(this.types.complement(types, type).map((each) => new Structure(site, each)));
    if (!rest) return this.workspace.fail({ left: new Open(site, NONE, types), right: node });
    return this.merge(node, rest, pass);
  }

  private mergeStructures(left: Structure, right: Structure, pass: Pass): boolean {
    const combined = combine(this.types, left, right, this.constraints !== undefined);
    if (!('structure' in combined)) return this.workspace.fail(combined);
    const { structure, duties } = combined;
    this.workspace.budget.spend(structure.features.length >> 6);
    this.join(left, right, structure, pass);
    checkDepth(++pass.depth, structure.site);
    for (const [feature, a, b] of duties) if (!this.merge(a, b, pass)) return this.workspace.failedAt(feature);
    pass.depth--;
    if (this.constraints && structure.type !== left.type && structure.type !== right.type)
      return this.merge(structure, this.constraints.ofMeet(left.type!, right.type!, structure.site), pass);
    const negated = structure.type ? union(left.excludedTypes, right.excludedTypes) : NONE;
    return negated.length === 0 || this.merge(structure, new Open(structure.site, NONE, negated), pass);
  }

  /** `left` and `right` are `choice` and `other` in the order in which they were written. */
  private mergeChoice(choice: Disjunction, other: Node, left: Node, right: Node, pass: Pass): boolean {
    const { workspace } = this;
    if (isValueSet(choice) && other.kind === 'structure') return workspace.fail({ left, right });
    if (other.kind === 'constant' && choice.alternatives.every(({ kind }) => kind === 'structure'))
      return workspace.fail({ left, right });
    if (workspace.isOlderThanTrial(choice)) return this.mergeOlderChoice(choice, other, pass);
    if (other.kind === 'disjunction' && workspace.isOlderThanTrial(other))
      return this.mergeOlderChoice(other, choice, pass);

    for (const each of other.kind === 'structure' || other.kind === 'disjunction' ? [choice, other] : NONE) {
      const factored = each.kind === 'disjunction' && factor(each, workspace);
      if (factored) return this.forward(each, factored, pass) && this.merge(left, right, pass);
    }
    const pinned = (inner: Disjunction): boolean => inner === choice || workspace.isOlderThanTrial(inner);
    if (!isPrivate(other, pinned)) return this.branch(choice, eachAlone(choice), pass) && this.merge(left, right, pass);
    const result = this.distribute(choice, other);
    return result ? this.join(choice, other, result, pass) : workspace.fail({ left, right });
  }

  /** A trial may go on as long as it treats all alternatives of an older choice alike. */
  private mergeOlderChoice(choice: Disjunction, other: Node, pass: Pass): boolean {
    const bothOlder = other.kind === 'disjunction' && this.workspace.isOlderThanTrial(other);
    if (!isValueSet(choice) || bothOlder) throw new Split(choice, eachAlone(choice));
    const kept = this.workspace.unpack(this.distribute(choice, other)) as Constant[];
    if (kept.length === 0) return this.workspace.fail({ left: choice, right: other });
    if (kept.length === choice.alternatives.length) return this.forward(other, choice, pass);
    const keys = new Set(kept.map(constantKey));
    throw new Split(choice, [kept, choice.alternatives.filter((each: Constant) => !keys.has(constantKey(each)))]);
  }

  /** The unifications of each alternative with `other`, whose parts must be private. */
  private distribute(choice: Disjunction, other: Node): Node | null {
    const { workspace } = this;
    if (isValueSet(choice) && (other.kind === 'constant' || isValueSet(other))) {
      return workspace.pack(commonValues(choice.alternatives, other.kind === 'constant' ? other : other.alternatives));
    }
    const operand = other.kind === 'constant' ? other : shallowCopy(other);
    return workspace.gather(() => {
      const alternative = workspace.copy(workspace.backtracker.pick(choice.alternatives));
      return this.unify(alternative, workspace.copy(operand)) ? alternative : null;
    });
  }
}

function eachAlone(choice: Disjunction): Node[][] {
  return choice.alternatives.map((alternative) => [alternative]);
}
