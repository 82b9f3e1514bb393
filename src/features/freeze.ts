import { remember } from '../support/collections.js';
import type { Site } from '../text/clause.js';
import { type Condition, withConditions } from './conditions.js';
import { stillWaiting } from './finish.js';
import { type Budget, checkDepth } from './limits.js';
import { type Constant, type Constraint, NONE, type Node, deref, pending } from './node.js';
import { ValueGraph } from './value-graph.js';
import { type ConstantValue, Tag, type Value } from './value.js';

/** A whole value or one alternative: nothing in it is shared with anything outside. */
interface Scope {
  readonly ids: Map<Node, number>;
  constraints?: Set<Constraint>;
}

export interface Freezing {
  /** Stands in for each constant's text. */
  readonly textOf?: (constant: Constant) => string;
  /** Whether a shared type without features shows that it is shared. */
  readonly tagsTypes?: boolean;
  /** Is told where each part was written. */
  readonly sites?: Map<Value, Site>;
}

/** The value of a fresh copy. A built-in that is still waiting is a fault, since nothing more will come. */
export function valueOf(
  root: Node,
  budget: Budget,
  { textOf = ({ text }) => text, tagsTypes, sites }: Freezing = {},
): Value {
  let nextId = 1;
  let isConstrained = false;
  const constant = (node: Constant): ConstantValue => [Tag.constant, node.sort, textOf(node)];

  const visit = (start: Node, scope: Scope, depth: number): Value => {
    const node = deref(start);
    const value = convert(node, scope, depth);
    sites?.set(value, node.site);
    return value;
  };

  const convert = (node: Node, scope: Scope, depth: number): Value => {
    budget.spend();
    if (node.kind === 'constant') return constant(node);
    checkDepth(depth, node.site);
    let id = 0;
    if (node.shared) {
      if (scope.ids.has(node)) return [Tag.reference, scope.ids.get(node)!];
      scope.ids.set(node, (id = nextId++));
      for (const constraint of pending(node)) {
        if (!constraint.relation.lasts) throw stillWaiting(constraint);
        (scope.constraints ??= new Set()).add(constraint);
      }
    }
    if (node.kind === 'structure') {
      const values = node.values.length > 0 ? node.values.map((each) => visit(each, scope, depth + 1)) : NONE;
      const value = [Tag.structure, id, node.type?.parts ?? NONE, node.features, values] as const;
      // A type alone would be printed as a name, which nothing can refer to.
      return values.length === 0 &&
        node.shared &&
        (tagsTypes || pending(node).some(({ relation }) => relation.joined !== undefined))
        ? withConditions(value, [])
        : value;
    }
    // The same alternatives may stand in several choices, without being shared between them.
    if (node.kind === 'choice') return [Tag.choice, id, node.alternatives.map((each) => whole(each, depth + 1))];
    const types = node.excludedTypes.map(({ name }): ConstantValue => [Tag.constant, 'atom', name]);
    return [Tag.open, id, [...node.excluded.map(constant), ...types], node.deferred.map(({ name }) => name).sort()];
  };

  const whole = (node: Node, depth: number): Value => {
    const scope: Scope = { ids: new Map() };
    const value = visit(node, scope, depth);
    if (!scope.constraints || value[0] === Tag.constant || value[0] === Tag.reference) return value;
    isConstrained = true;
    const conditions = new Map<string, Condition>();
    // An argument may lead to further constraints, which join the set.
    for (const { relation, nodes } of scope.constraints) {
      const statement = relation.statement!(nodes);
      if (!statement) continue;
      const condition = { name: statement.name, args: statement.args.map((arg) => visit(arg, scope, depth + 1)) };
      const key = [condition.name, condition.args.map((arg) => (arg[0] !== Tag.constant && arg[1]) || arg)];
      remember(conditions, JSON.stringify(key), () => condition);
    }
    if (value[0] === Tag.structure) return withConditions(value, [...conditions.values()]);
    const saysNothing = value[0] === Tag.open && value[2].length + value[3].length === 0;
    const own = saysNothing ? [] : [{ name: 'is', args: [value.with(1, 0) as unknown as Value] }];
    return withConditions([Tag.structure, value[1], NONE, NONE, NONE], [...own, ...conditions.values()]);
  };

  const value = whole(root, 0);
  // Constraints mark nodes as shared to which nothing else refers.
  return isConstrained && !sites ? new ValueGraph(value).extract(value) : value;
}
