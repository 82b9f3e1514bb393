import { Constant, type Node, Open, type Relation, deref } from '../../features/graph/node.js';
import type { Unifier } from '../../features/graph/unifier.js';
import type { Site } from '../../syntax/clause.js';

/** A computation that needs the values of its arguments. */
export interface Call {
  readonly name: string;
  readonly site: Site;
  /** No argument is open or a choice, and a minimal type has become an atom. */
  readonly run: (args: readonly Node[]) => Node | null;
}

/** The result of a call: at once if its arguments are bound, or else a node that gets the result when they are. */
export function callWhenBound(unifier: Unifier, call: Call, args: readonly Node[]): Node | null {
  const values = args.map(deref);
  if (values.every((value) => value.kind === 'constant')) return call.run(values);
  const [done, result] = [new Open(call.site), new Open(call.site)];
  return unifier.constrain(new Waiting(unifier, call), [...values, done, result]) ? result : null;
}

/** Over the arguments, a node that is bound once the call has run, and the result. */
class Waiting implements Relation {
  readonly name: string;
  readonly site: Site;

  constructor(
    private readonly unifier: Unifier,
    private readonly call: Call,
  ) {
    ({ name: this.name, site: this.site } = call);
  }

  isSettled(nodes: readonly Node[]): boolean {
    return deref(nodes.at(-2)!).kind === 'constant';
  }

  wake(nodes: readonly Node[]): boolean {
    const { unifier } = this;
    const args = nodes.slice(0, -2);
    // Deciding a choice wakes this relation again, so each round starts with a fresh look.
    while (!this.isSettled(nodes)) {
      const values = args.map((arg) => this.argument(deref(arg)));
      if (!values.every((value) => value !== undefined)) break;
      const choice = values.find((value) => value.kind === 'disjunction');
      if (choice) {
        if (!unifier.decide(choice)) return false;
        continue;
      }
      unifier.unify(nodes.at(-2)!, new Constant('atom', 'done', this.site));
      const result = this.call.run(values);
      return result !== null && unifier.unify(nodes.at(-1)!, result);
    }
    return true;
  }

  /** Undefined while the node may still become another constant. */
  private argument(node: Node): Node | undefined {
    if (node.kind === 'open') return undefined;
    if (node.kind !== 'structure' || !node.type || node.features.length > 0) return node;
    return this.unifier.types.isLeaf(node.type) ? new Constant('atom', node.type.name, node.site) : undefined;
  }
}
