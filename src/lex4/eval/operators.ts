import { abridged, error } from '../../diagnostics/diagnostic.js';
import { Constant, type Constraint, type Node, deref, pending } from '../../features/graph/node.js';
import { type Subtrahend, subtract } from '../../features/graph/subtract.js';
import type { Unifier } from '../../features/graph/unifier.js';
import { reunite } from '../../features/order/inherited-links.js';
import type { Site } from '../../syntax/clause.js';
import { Fault } from '../../syntax/fault.js';
import type { Operation, Term } from '../rules/term.js';
import type { Frame } from './frame.js';
import { testWhenBound } from './waiting-test.js';

/** What the operators need of the evaluator. */
interface Operands {
  readonly unifier: Unifier;
  readonly context: { pin(text: string): void };
  evaluate(term: Term, frame: Frame): Node | null;
}

/** The operators that bind like `&`, from left to right. */
export function evaluateChain(operands: Operands, chain: Extract<Term, { kind: 'chain' }>, frame: Frame): Node | null {
  let result = operands.evaluate(chain.first, frame);
  for (const link of chain.links) {
    if (!result) break;
    result = applyLink(operands, deref(result), link, frame);
  }
  return result;
}

function applyLink(operands: Operands, left: Node, link: Operation, frame: Frame): Node | null {
  const { operator, site } = link;
  if (operator === '&') return unifyWith(operands, left, link, frame);
  if (operator === '-') {
    if (frame.base) throw subtractionInBase(site, frame.base.call);
    return subtractFrom(operands, left, link, frame);
  }
  return passes(operands, left, link, frame) ? left : null;
}

function passes(operands: Operands, left: Node, link: Operation, frame: Frame): boolean {
  const { unifier } = operands;
  const { operator, site } = link;
  const attempt = operator.startsWith('&') ? unifyWith : subtractFrom;
  const open = frame.variables.flatMap((node, slot) =>
    node && deref(node).kind === 'open' ? { slot, before: pending(deref(node)) } : [],
  );
  let needed: number[] = [];
  const possible = unifier.holds(() => {
    needed = [];
    if (attempt(operands, left, link, frame) === null) return false;
    for (const { slot, before } of open) {
      const node = deref(frame.variables[slot]!);
      const isArgument = (constraint: Constraint): boolean =>
        !before.includes(constraint) &&
        !constraint.relation.lasts &&
        constraint.nodes.slice(0, -1).some((each) => deref(each) === node);
      if (node.kind === 'open' && pending(node).some(isArgument)) needed.push(slot);
    }
    return true;
  });
  if (possible === null) return false;
  if (needed.length > 0)
    return testWhenBound(unifier, link, [left, frame], needed, (value, later) => passes(operands, value, link, later));
  const explain = (show: (node: Node) => string): string =>
    `${abridged(show(deref(left)), 60)} does not pass the test with ${operator}`;
  return possible !== operator.endsWith('~') || unifier.workspace.fail({ site, explain });
}

function unifyWith(operands: Operands, left: Node, { operand }: Operation, frame: Frame): Node | null {
  const [{ unifier }, { inherited }] = [operands, frame];
  const known = inherited?.length;
  const right = operands.evaluate(operand, frame);
  if (!right || !unifier.unify(left, right)) return null;
  return !known || inherited.length === known || reunite(unifier, inherited) ? left : null;
}

function subtractFrom(operands: Operands, left: Node, { operand, site }: Operation, frame: Frame): Node | null {
  const subtrahend = subtrahendOf(operands, operand, frame);
  return subtrahend && subtract(operands.unifier, left, subtrahend, site);
}

function subtractionInBase(site: Site, call: Site | undefined): Fault {
  const related = call && [{ message: 'the template subtracts here', at: site }];
  const help = "move the subtraction to a subclass; a name with a hyphen needs quotes, as in 'a-b'";
  return new Fault(error('subtraction', 'a base cannot subtract', call ?? site, { related, help }));
}

/** The right side of a subtraction is read as it is written: `a & b` is two things to remove, and no atom is a class. */
function subtrahendOf(operands: Operands, term: Term, frame: Frame): Subtrahend | null {
  if (term.kind === 'or')
    return subtrahendOf(operands, operands.unifier.workspace.backtracker.pick(term.alternatives), frame);
  if (term.kind === 'pair') return paired(term.feature, subtrahendOf(operands, term.value, frame), term.site);
  if (term.kind === 'chain' && term.links.every(({ operator }) => operator === '&')) {
    const parts = [term.first, ...term.links.map(({ operand }) => operand)];
    return allOf(parts, (part) => subtrahendOf(operands, part, frame));
  }
  const value = term.kind === 'constant' ? term.constant : operands.evaluate(term, frame);
  return value && subtrahendFrom(operands, value, term.site);
}

function subtrahendFrom(operands: Operands, value: Node, site: Site): Subtrahend | null {
  const node = operands.unifier.decide(value);
  if (!node) return null;
  if (node.kind === 'constant') {
    if (node.sort === 'atom') operands.context.pin(node.text);
    return { kind: 'constant', constant: node };
  }
  if (node.kind !== 'structure') {
    const help = "to remove an attribute whatever its value, name it alone: '- attribute'";
    throw new Fault(error('unbound-subtrahend', 'only a value can be subtracted, and this has none', site, { help }));
  }
  if (node.features.length === 0) return { kind: 'constant', constant: new Constant('atom', node.type!.name, site) };
  return allOf(node.features, (feature) =>
    paired(feature, subtrahendFrom(operands, node.valueAt(feature)!, site), site),
  );
}

function paired(feature: string, value: Subtrahend | null, site: Site): Subtrahend | null {
  return value && { kind: 'pair', feature, value, site };
}

function allOf<T>(items: readonly T[], convert: (item: T) => Subtrahend | null): Subtrahend | null {
  const parts: Subtrahend[] = [];
  for (const item of items) {
    const part = convert(item);
    if (!part) return null;
    parts.push(part);
  }
  return { kind: 'all', parts };
}

/** `# copy`. A copy has the same alternative as its original, so every disjunction in it is decided first. */
export function copyNow(unifier: Unifier, original: Node): Node | null {
  const reached = new Set([original]);
  for (const each of reached) {
    const node = unifier.decide(each);
    if (!node) return null;
    if (node.kind === 'structure') for (const value of node.values) reached.add(value);
    for (const { nodes } of pending(node)) for (const other of nodes) reached.add(other);
  }
  return unifier.workspace.copy(original);
}
