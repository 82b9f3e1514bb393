import type { Site } from '../../syntax/clause.js';
import type { Type } from '../../types/hierarchy.js';
import type { Sort } from '../value/value.js';

/**
 * A node of a feature structure. What a node says never changes: unification makes a node that says more and
 * forwards the old ones to it. So a trial is undone by clearing the forwards.
 */
export type Node = Constant | Open | Structure | Disjunction;

/** Constants have no identity, so they are never forwarded, copied or shared. */
export class Constant {
  readonly kind = 'constant';

  constructor(
    readonly sort: Sort,
    /** An integer is held as its decimal digits. */
    readonly text: string,
    readonly site: Site,
  ) {}

  equals(other: Constant): boolean {
    return this.text === other.text && this.sort === other.sort;
  }
}

export const NONE: readonly never[] = [];

export abstract class Cell {
  /** Advances with each trial. A node's serial is its reading when the node was made. */
  static clock = 0;
  readonly serial = Cell.clock;
  forward: Node | null = null;
  /** Set whenever more than one arc, variable or constraint may lead here. A part without it is a private tree. */
  shared = false;
  waiting: readonly Constraint[] = NONE;

  constructor(readonly site: Site) {}
}

/** A value about which nothing is known but what it is not, and which recursive descriptions it has to meet. */
export class Open extends Cell {
  readonly kind = 'open';

  constructor(
    site: Site,
    readonly excluded: readonly Constant[] = NONE,
    readonly excludedTypes: readonly Type[] = NONE,
    readonly deferred: readonly Deferred[] = NONE,
  ) {
    super(site);
  }

  get isUnconstrained(): boolean {
    return this.excluded.length === 0 && this.excludedTypes.length === 0 && this.deferred.length === 0;
  }
}

/** Attribute-value pairs, a type, or both. */
export class Structure extends Cell {
  readonly kind = 'structure';

  constructor(
    site: Site,
    /** Null for an untyped structure, which has at least one feature. */
    readonly type: Type | null,
    /** Sorted. */
    readonly features: readonly string[] = NONE,
    readonly values: readonly Node[] = NONE,
    /** Negated types that have to wait until the structure has a type. */
    readonly excludedTypes: readonly Type[] = NONE,
  ) {
    super(site);
  }

  valueAt(feature: string): Node | undefined {
    const value = this.values[this.features.indexOf(feature)];
    return value && deref(value);
  }
}

/** A packed disjunction. */
export class Disjunction extends Cell {
  readonly kind = 'disjunction';

  constructor(
    site: Site,
    /** Two or more. They share no node with anything else, and are copied before they are unified. */
    readonly alternatives: readonly Node[],
  ) {
    super(site);
  }
}

/** A recursive description. It is unfolded by one step whenever its node gets content. */
export interface Deferred {
  readonly name: string;
  readonly site: Site;
}

/** A relation between nodes that waits until it can be decided. Each of its nodes lists it as waiting. */
export interface Constraint {
  readonly relation: Relation;
  /** The last one is what it computes, if it computes anything. */
  readonly nodes: readonly Node[];
  /** If it is inherited: the one in the class that first had it. */
  origin?: Constraint;
}

export interface Relation {
  readonly name: string;
  readonly site: Site;
  /** Set if it may stay undecided in a finished value, which then shows its `statement`. */
  readonly lasts?: boolean;
  /** Set if it computes no value. */
  readonly onlyConstrains?: boolean;
  /** Set if any new link in the order may concern it, and not only a change of its nodes. */
  readonly watchesOrder?: boolean;
  /** Called whenever one of the nodes has changed. False if the relation cannot hold. */
  wake(nodes: readonly Node[], constraint: Constraint): boolean;
  /** For a link in the order: called on one of them when two nodes that have such links become one. */
  joined?(node: Node): boolean;
  /** Undefined if another constraint implies this one. */
  statement?(nodes: readonly Node[]): { name: string; args: readonly Node[] } | undefined;
  /** Whether the nodes say all that the relation does, so that it can be dropped. */
  isSettled(nodes: readonly Node[]): boolean;
}

export function deref(node: Node): Node {
  while (node.kind !== 'constant' && node.forward) node = node.forward;
  return node;
}

/** The constraints of a node that are still undecided. */
export function pending(node: Node): readonly Constraint[] {
  if (node.kind === 'constant' || node.waiting.length === 0) return NONE;
  return node.waiting.filter(({ relation, nodes }) => !relation.isSettled(nodes));
}
