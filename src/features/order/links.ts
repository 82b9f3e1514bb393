import { error } from '../../diagnostics/diagnostic.js';
import { distinctBy } from '../../support/collections.js';
import type { Site } from '../../syntax/clause.js';
import type { Reason } from '../graph/clash.js';
import { constantKey } from '../graph/identity.js';
import { Constraint, NONE, type Node, type Relation, deref } from '../graph/node.js';
import type { Unifier } from '../graph/unifier.js';
import {
  END,
  type Edge,
  LINKS,
  type Link,
  type LinkKind,
  OrderGraph,
  type Roles,
  SELF,
  START,
  type Vertex,
  VertexMap,
  describesSet,
  isSame,
} from './precedence-graph.js';

export interface NodeLink extends Link<Node> {
  readonly constraint: Constraint;
}

export function linkOf(constraint: Constraint): NodeLink | undefined {
  const { relation, nodes } = constraint;
  return relation instanceof LinkRelation ? { kind: relation.kind, ends: nodes.map(deref), constraint } : undefined;
}

export function linksAt(node: Node, roles?: Roles): readonly NodeLink[] {
  if (node.kind === 'constant') return NONE;
  const links: NodeLink[] = [];
  for (const constraint of node.waiting) {
    const { relation, nodes } = constraint;
    const wanted = relation instanceof LinkRelation && !constraint.isDone ? (roles ? roles.get(relation.kind) : 3) : 0;
    if (wanted && ((wanted & 1 && deref(nodes[0]!) === node) || (wanted & 2 && deref(nodes[1]!) === node)))
      links.push(linkOf(constraint)!);
  }
  return links;
}

/** The order among nodes, which lives in their lists of constraints. */
export const ORDER = new OrderGraph<Node, NodeLink>(linksAt);

/** Equal constants are one member. */
export const membersOf = (set: Node, order = ORDER): Node[] =>
  distinctBy(order.members(set), (node) => (node.kind === 'constant' ? constantKey(node) : node));

export function isSet(node: Node): boolean {
  return (
    node.kind !== 'constant' &&
    node.waiting.some(
      ({ relation, nodes, isDone }) =>
        relation instanceof LinkRelation &&
        !isDone &&
        nodes.some((end, index) => index < LINKS[relation.kind].sets && deref(end) === node),
    )
  );
}

/** The links to what stands just after a node, and just before it. */
export const NEIGHBOURS: readonly Roles[] = [1, 2].map((role) => new Map([['just_before', role]]));

const SHOWN_LINKS = 20;

/** `edges` lead round from the last one's node. */
function cycleReason(edges: readonly Edge<Node, NodeLink>[]): Reason {
  const turn = edges.findLastIndex(({ side }) => side === SELF) + 1;
  const round = [...edges.slice(turn), ...edges.slice(0, turn)];
  const explain = (show: (node: Node) => string): string => {
    const parts: string[] = [];
    let isStrict = false;
    for (const { node, side, link } of round) {
      isStrict ||= LINKS[link.kind].isStrict;
      if (side !== SELF) continue;
      parts.push(`${isStrict ? '<' : '≤'} ${show(node)}`);
      isStrict = false;
    }
    const shown = parts.length > SHOWN_LINKS ? [...parts.slice(0, SHOWN_LINKS - 1), '…', parts.at(-1)] : parts;
    return `the order has a cycle: ${show(round.at(-1)!.node)} ${shown.join(' ')}`;
  };
  const notes = (show: (node: Node) => string): { message: string; at: Site }[] =>
    round.slice(0, SHOWN_LINKS).map(({ link: { kind, ends, constraint } }) => {
      const shown = ends.map((end, index) => (index < LINKS[kind].sets ? 'a set' : show(end)));
      return { message: `this link is ${kind}(${shown.join(', ')})`, at: constraint.relation.site };
    });
  return { site: round[0]!.link.constraint.relation.site, explain, notes };
}

/** A link between two nodes. It is never done, since either may yet be unified with a third. */
class LinkRelation implements Relation {
  readonly name: string;
  readonly lasts = true;
  readonly onlyConstrains = true;

  constructor(
    private readonly unifier: Unifier,
    readonly kind: LinkKind,
    readonly site: Site,
  ) {
    this.name = `# ${kind}`;
  }

  statement(nodes: readonly Node[]): { name: string; args: readonly Node[] } {
    return { name: this.kind, args: nodes };
  }

  wake({ nodes }: Constraint): boolean {
    return nodes.every((each, index) => {
      const node = deref(each);
      if (node.kind === 'open' || node.kind === 'structure') return true;
      const alternatives = node.kind === 'disjunction' ? node.alternatives : [node];
      // Links that are packed away in alternatives have to come out, to be seen together with this one.
      if (alternatives.some((other) => other.kind !== 'constant' && other.waiting.length > 0))
        return node.kind === 'disjunction' && this.unifier.turnIntoChoice(node, false);
      const constant = alternatives.find((other) => other.kind === 'constant');
      if (!constant) return true;
      if (!describesSet(this.kind)) return this.refuse(constant);
      if (index >= LINKS[this.kind].sets) return this.checkMembers(deref(nodes[0]!));
      if (node.kind === 'disjunction') return this.unifier.turnIntoChoice(node, false);
      return this.unifier.workspace.fail({
        site: this.site,
        related: node,
        explain: (show) => `${show(node)} is no set`,
      });
    });
  }

  /** Restores the normal form around a node that has new links. */
  joined(start: Node): boolean {
    const { unifier } = this;
    // After an error the order may have constants in it, and is no longer worth keeping.
    if (unifier.workspace.hasFault) return true;
    for (const end of [0, 1]) {
      const [first, ...others] = linksAt(deref(start), NEIGHBOURS[end]);
      if (!others.every(({ ends }) => unifier.unify(first!.ends[1 - end]!, ends[1 - end]!))) return false;
    }
    const sides = isSet(deref(start)) ? [SELF, START, END] : [SELF];
    if (sides.length > 1 && !this.checkMembers(deref(start))) return false;
    return sides.every((side) => this.closeCycles({ node: deref(start), side })) && unifier.wakeWatchers();
  }

  /** A cycle with a strict link is a clash; any other makes its nodes one. */
  private closeCycles(vertex: Vertex<Node>): boolean {
    const component = ORDER.component(vertex);
    const inside = new VertexMap<Node, true>();
    for (const each of component) inside.add(each, true);
    for (const from of component) {
      const strict = ORDER.edges(from).find((edge) => LINKS[edge.link.kind].isStrict && inside.get(edge));
      if (strict)
        return this.unifier.workspace.fail(
          cycleReason([strict, ...(isSame(strict, from) ? [] : ORDER.way(strict, from)!)]),
        );
    }
    return this.unifier.unifyAll(component.flatMap(({ node, side }) => (side === SELF ? [node] : [])));
  }

  /** A set that is ordered, or lies in one that is, can have no constant among its members. */
  private checkMembers(set: Node): boolean {
    const ordering = (side: number, isForward: boolean): NodeLink | undefined => {
      for (const [edge] of ORDER.walk({ node: set, side }, isForward, (each) => each.side === side))
        if (!describesSet(edge.link.kind)) return edge.link;
      return undefined;
    };
    const link = ordering(END, true) ?? ordering(START, false);
    const values = link
      ? ORDER.members(set).flatMap((node) => (node.kind === 'disjunction' ? node.alternatives : [node]))
      : [];
    const constant = values.find((node) => node.kind === 'constant');
    return !constant || (link!.constraint.relation as LinkRelation).refuse(constant);
  }

  /** A constant in an order is an error. For a test it is only one more way to fail. */
  private refuse(constant: Node): boolean {
    const { workspace } = this.unifier;
    const message = `${this.name} needs structures: a constant has no place of its own in an order`;
    if (workspace.mode.isTesting) return workspace.fail({ site: this.site, related: constant, explain: () => message });
    const related = [{ message: 'the constant comes from here', at: constant.site }];
    const help = 'put it in a structure, such as phon: a';
    workspace.deferFault(error('precedence', message, this.site, { related, help }), this.site);
    return true;
  }
}

/** Adds a link between two nodes. False if the order then has a clash. */
export function addLink(unifier: Unifier, kind: LinkKind, nodes: readonly Node[], site: Site): boolean {
  const relation = new LinkRelation(unifier, kind, site);
  if (!unifier.constrain(relation, nodes)) return false;
  // A set that has just been made has no other link yet, and is looked at when it is unified.
  if (describesSet(kind) && linksAt(deref(nodes[0]!)).length === 1) return true;
  return nodes.every((node) => relation.joined(node));
}

/** Gives one node's links to another. */
export function moveLinks(unifier: Unifier, from: Node, to: Node): void {
  for (const { constraint, ends } of linksAt(from)) {
    const moved = new Constraint(
      constraint.relation,
      ends.map((end) => (end === from ? to : end)),
    );
    unifier.workspace.trail.retire(constraint);
    unifier.workspace.trail.add(moved);
    unifier.attach(moved, moved.nodes);
  }
}
