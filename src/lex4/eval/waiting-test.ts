import { Constant, type Node, Open, type Relation, deref } from '../../features/graph/node.js';
import type { Unifier } from '../../features/graph/unifier.js';
import type { Operation } from '../rules/term.js';
import type { Frame } from './frame.js';

/**
 * Puts off a test whose outcome hangs on a built-in that is still waiting, until the variables in the slots `needed`
 * have values. False if it fails at once.
 */
export function testWhenBound(
  unifier: Unifier,
  { operator, site }: Operation,
  [left, frame]: readonly [Node, Frame],
  needed: readonly number[],
  test: (left: Node, frame: Frame) => boolean,
): boolean {
  const slots = frame.variables.flatMap((node, slot) => (node ? slot : []));
  // Over the variables, the left operand, and a node that is bound once the test has run. A copy of the structure has
  // other nodes, so the frame is rebuilt from these.
  const relation: Relation = {
    name: `the test with ${operator}`,
    site,
    isSettled: (nodes) => deref(nodes.at(-1)!).kind === 'constant',
    wake(nodes) {
      const variables: Frame['variables'] = [];
      for (const [index, slot] of slots.entries()) variables[slot] = nodes[index];
      if (this.isSettled(nodes) || needed.some((slot) => deref(variables[slot]!).kind === 'open')) return true;
      unifier.unify(nodes.at(-1)!, new Constant('atom', 'done', site));
      return test(deref(nodes.at(-2)!), { ...frame, variables });
    },
  };
  return unifier.constrain(relation, [...slots.map((slot) => frame.variables[slot]!), left, new Open(site)]);
}
