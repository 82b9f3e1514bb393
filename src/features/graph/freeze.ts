import { remember } from '../../support/collections.js';
import type { Site } from '../../syntax/clause.js';
import { ValueGraph } from '../value/value-graph.js';
import {
  type ConstantValue,
  type OpenConstraint,
  type Value,
  constantValue,
  disjunctionValue,
  openValue,
  referenceTo,
  structureValue,
} from '../value/value.js';
import { stillWaiting } from './finish.js';
import { type Budget, checkDepth } from './limits.js';
import { type Constant, type Constraint, NONE, type Node, deref, pending } from './node.js';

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
  const constant = (node: Constant): ConstantValue => constantValue(node.sort, textOf(node));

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
      if (scope.ids.has(node)) return referenceTo(scope.ids.get(node)!);
      scope.ids.set(node, (id = nextId++));
      for (const constraint of pending(node)) {
        if (!constraint.relation.lasts) throw stillWaiting(constraint);
        (scope.constraints ??= new Set()).add(constraint);
      }
    }
    if (node.kind === 'structure') {
      const values = node.values.length > 0 ? node.values.map((each) => visit(each, scope, depth + 1)) : NONE;
      const showsSharing =
        values.length === 0 &&
        node.shared &&
        (tagsTypes === true || pending(node).some(({ relation }) => relation.joined !== undefined));
      return structureValue(id, node.type?.parts ?? NONE, node.features, values, NONE, NONE, showsSharing);
    }
    // The same alternatives may stand in several choices, without being shared between them.
    if (node.kind === 'disjunction')
      return disjunctionValue(
        id,
        node.alternatives.map((each) => whole(each, depth + 1)),
      );
    const types = node.excludedTypes.map(({ name }): ConstantValue => constantValue('atom', name));
    return openValue(id, [...node.excluded.map(constant), ...types], node.deferred.map(({ name }) => name).sort());
  };

  const whole = (node: Node, depth: number): Value => {
    const scope: Scope = { ids: new Map() };
    const value = visit(node, scope, depth);
    if (!scope.constraints || value.kind === 'constant' || value.kind === 'reference') return value;
    isConstrained = true;
    const conditions = new Map<string, OpenConstraint>();
    // An argument may lead to further constraints, which join the set.
    for (const { relation, nodes } of scope.constraints) {
      const statement = relation.statement!(nodes);
      if (!statement) continue;
      const condition = { name: statement.name, args: statement.args.map((arg) => visit(arg, scope, depth + 1)) };
      const key = [condition.name, condition.args.map((arg) => (arg.kind !== 'constant' && arg.id) || arg)];
      remember(conditions, JSON.stringify(key), () => condition);
    }
    if (value.kind === 'structure') return { ...value, constraints: [...conditions.values()] };
    const saysNothing = value.kind === 'open' && value.excluded.length + value.classes.length === 0;
    const own = saysNothing ? [] : [{ name: 'is', args: [{ ...value, id: 0 }] }];
    return structureValue(value.id, NONE, NONE, NONE, [...own, ...conditions.values()]);
  };

  const value = whole(root, 0);
  // Constraints mark nodes as shared to which nothing else refers.
  return isConstrained && !sites ? new ValueGraph(value).extract(value) : value;
}
