import {
  type Choice,
  type Constraint,
  type Node,
  type Relation,
  choicesAmong,
  deref,
  pending,
} from '../../features/graph/node.js';
import type { Unifier } from '../../features/graph/unifier.js';
import type { Operation } from '../rules/term.js';
import type { Frame } from './frame.js';

/** Whether a node is an open argument of one of some built-ins, or of one in the alternatives of some choices. */
export function isAwaited(
  start: Node,
  isOwn: (constraint: Constraint) => boolean,
  choices: readonly Choice[],
): boolean {
  const node = deref(start);
  if (node.kind !== 'open') return false;
  const takesIt = (constraint: Constraint): boolean =>
    isOwn(constraint) &&
    !constraint.relation.lasts &&
    constraint.nodes.slice(0, -1).some((each) => deref(each) === node);
  if (pending(node).some(takesIt)) return true;
  return choices.some(({ anchors, alternatives }) =>
    alternatives.some(({ values, loose }) =>
      values.some(
        (value, index) => value && deref(anchors[index]!) === node && isAwaited(value, () => true, choicesAmong(loose)),
      ),
    ),
  );
}

/** A test whose outcome depends on a built-in that is still waiting. */
export interface WaitingTest {
  readonly left: Node;
  readonly operation: Operation;
  readonly frame: Frame;
  /** The slots of the variables that have to get values first. */
  readonly needed: readonly number[];
}

/** Puts off a test until its variables have values. False if it fails at once. */
export function testWhenBound(
  unifier: Unifier,
  { left, operation, frame, needed }: WaitingTest,
  test: (left: Node, frame: Frame) => boolean,
): boolean {
  const slots = frame.variables.flatMap((node, slot) => (node ? slot : []));
  const { base, isImplied } = frame;
  // Its nodes are the variables, and then the left operand. A copy of the graph has other nodes, so the frame is
  // rebuilt from these.
  const relation: Relation = {
    name: `the test with ${operation.operator}`,
    site: operation.site,
    onlyConstrains: true,
    access: (nodes) => ({ reads: nodes, writes: [] }),
    wake(constraint) {
      const { nodes } = constraint;
      const variables: Frame['variables'] = [];
      for (const [index, slot] of slots.entries()) variables[slot] = nodes[index];
      if (needed.some((slot) => deref(variables[slot]!).kind === 'open')) return true;
      unifier.workspace.trail.retire(constraint);
      return test(nodes.at(-1)!, { variables, base, isImplied });
    },
  };
  return unifier.constrain(relation, [...slots.map((slot) => frame.variables[slot]!), left]);
}
