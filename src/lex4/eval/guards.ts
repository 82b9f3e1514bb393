import {
  Constant,
  type Constraint,
  type Node,
  Open,
  type Relation,
  Structure,
  deref,
} from '../../features/graph/node.js';
import type { Unifier } from '../../features/graph/unifier.js';
import { ask } from '../../features/order/entailment.js';
import { ORDER } from '../../features/order/links.js';
import { describesSet, isLinkKind } from '../../features/order/precedence-graph.js';
import type { Site } from '../../syntax/clause.js';
import type { TemplateDefinition } from '../rules/definitions.js';
import { type Guard, type Term, templateName } from '../rules/term.js';
import type { Frame } from './frame.js';

/** What guards need of the evaluator. */
interface Host {
  readonly unifier: Unifier;
  readonly context: { pin(text: string): void };
  evaluate(term: Term, frame: Frame): Node | null;
  templatesFor(key: string): readonly TemplateDefinition[];
}

/** Whether a term can only evaluate to top, so that a guard with such branches needs no node for its value. */
function isStatement(host: Host, term: Term, open = new Set<string>()): boolean {
  const all = (terms: readonly Term[]): boolean => terms.every((each) => isStatement(host, each, open));
  if (term.kind === 'local') return all([term.body]);
  if (term.kind === 'or') return all(term.alternatives);
  if (term.kind === 'chain')
    return all([term.first, ...term.links.flatMap((link) => (link.operator === '&' ? link.operand : []))]);
  if (term.kind === 'guard') return term.name === 'each_pair' || all(term.later.slice(1));
  if (term.kind !== 'call') return term.kind === 'top';
  const [name, templates] = [templateName(term.template), host.templatesFor(term.template)];
  if (templates.length === 0) return isLinkKind(name) && !describesSet(name);
  return open.size === open.add(term.template).size || all(templates.map(({ terms }) => terms.body));
}

/** Its nodes are the first argument, the outer variables, a node that is bound once it is over, and then its own. */
abstract class Waiter implements Relation {
  readonly name: string;
  readonly site: Site;
  readonly lasts = true;
  readonly onlyConstrains: boolean;
  readonly watchesOrder: boolean;

  constructor(
    protected readonly host: Host,
    protected readonly term: Guard,
    protected readonly frame: Pick<Frame, 'base' | 'isImplied'>,
  ) {
    [this.name, this.site] = [`# ${term.name}(…, ${term.text})`, term.site];
    this.onlyConstrains = isStatement(host, term);
    this.watchesOrder = term.mayRelate;
  }

  abstract wake(nodes: readonly Node[], constraint: Constraint): boolean;

  isSettled(nodes: readonly Node[]): boolean {
    return deref(nodes[this.term.outer.length + 1]!).kind === 'constant';
  }

  statement(nodes: readonly Node[]): { name: string; args: readonly Node[] } | undefined {
    const { name, text, outer, site } = this.term;
    const names = outer.map((variable) => variable.name);
    const bindings =
      names.length > 0 ? new Structure(site, null, names, nodes.slice(1, names.length + 1)) : new Open(site);
    const value = name === 'if' ? this.ownNodes(nodes) : [];
    return this.frame.isImplied
      ? undefined
      : { name, args: [nodes[0]!, new Constant('string', text, site), bindings, ...value] };
  }

  /** Sets it to work on the first argument and the outer variables. */
  start(nodes: readonly Node[], own: readonly Node[]): boolean {
    const { unifier } = this.host;
    const constraint = { relation: this, nodes: [...nodes, new Open(this.site), ...own] };
    unifier.attach(constraint, constraint.nodes);
    unifier.workspace.track(constraint);
    return this.wake(constraint.nodes, constraint);
  }

  protected ownNodes(nodes: readonly Node[]): readonly Node[] {
    return nodes.slice(this.term.outer.length + 2);
  }

  protected settle(nodes: readonly Node[]): void {
    this.host.unifier.unify(nodes[this.term.outer.length + 1]!, new Constant('atom', 'done', this.site));
  }

  /** A copy of the structure has other nodes, so the frame is rebuilt from the constraint's. */
  protected frameFor(nodes: readonly Node[]): Frame {
    const variables: Frame['variables'] = [];
    this.term.outer.forEach(({ slot }, index) => (variables[slot] = nodes[index + 1]));
    return { ...this.frame, variables };
  }

  protected tell(term: Term, node: Node | undefined, frame: Frame): boolean {
    const value = this.host.evaluate(term, frame);
    return value !== null && (!node || this.host.unifier.unify(node, value));
  }
}

/** `# if(X, Guard, Then, Else)`. Its own node, if it has one, is its value. */
class Conditional extends Waiter {
  wake(nodes: readonly Node[], constraint: Constraint): boolean {
    const { unifier } = this.host;
    if (this.isSettled(nodes) || unifier.workspace.guardsAreOff) return true;
    const [guard, then, otherwise] = this.term.later as [Term, Term, Term];
    let frame = this.frameFor(nodes);
    const verdict = ask(unifier, () => this.tell(guard, nodes[0], (frame = this.frameFor(nodes))), this.term.binds);
    // Telling alternatives apart may have woken this guard again, and ended it.
    if (verdict === null || this.isSettled(nodes)) return verdict !== null;
    if (typeof verdict === 'object') {
      unifier.attach(constraint, verdict.watch);
      return true;
    }
    this.settle(nodes);
    const isEntailed = verdict === 'entailed';
    return this.tell(
      isEntailed ? then : otherwise,
      this.ownNodes(nodes)[0],
      isEntailed && this.term.binds ? frame : this.frameFor(nodes),
    );
  }
}

/** `# each_pair(S, X, Y, Body)`. Its own nodes are the members that it has seen. */
class EachPair extends Waiter {
  wake(nodes: readonly Node[]): boolean {
    const { unifier } = this.host;
    if (this.isSettled(nodes) || unifier.workspace.guardsAreOff) return true;
    const set = deref(nodes[0]!);
    if (set.kind === 'disjunction') return unifier.decide(set) !== null;
    const seen = this.ownNodes(nodes).map(deref);
    const isSeen = (node: Node): boolean =>
      seen.some((each) => each === node || (each.kind === 'constant' && node.kind === 'constant' && each.equals(node)));
    const fresh = ORDER.members(set).find((node) => !isSeen(node));
    if (!fresh) return true;
    this.settle(nodes);
    const [first, second, body] = this.term.later as [Term, Term, Term];
    const holdsFor = (x: Node, y: Node): boolean => {
      const frame = { ...this.frameFor(nodes), isImplied: true };
      return this.tell(first, x, frame) && this.tell(second, y, frame) && this.tell(body, undefined, frame);
    };
    if (!seen.every((other) => holdsFor(other, fresh) && holdsFor(fresh, other))) return false;
    return this.start(nodes.slice(0, this.term.outer.length + 1), [...seen, fresh]);
  }
}

export function evaluateGuard(host: Host, term: Guard, frame: Frame): Node | null {
  const subject = host.evaluate(term.subject, frame);
  if (!subject) return null;
  // The guard may be printed as it is written, so its texts are no holes of a plan.
  for (const text of term.literals) host.context.pin(text);
  const outer = term.outer.map(({ slot }) => host.evaluate({ kind: 'variable', slot, site: term.site }, frame)!);
  const rest = { base: frame.base, isImplied: frame.isImplied };
  const value = new Open(term.site);
  const waiter = term.name === 'if' ? new Conditional(host, term, rest) : new EachPair(host, term, rest);
  return waiter.start([subject, ...outer], waiter.onlyConstrains ? [] : [value]) ? value : null;
}
