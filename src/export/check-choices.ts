// No build writes unsound choices, but an export may have been edited, or written by another program.
import { Chooser } from '../features/value/choose.js';
import { ValueGraph } from '../features/value/value-graph.js';
import { type Value, childrenOf, choicesOf, constraintsOf, partsOf } from '../features/value/value.js';
import { cycles } from '../support/digraph.js';
import { Fault } from '../syntax/fault.js';
import { Malformed } from './read-value.js';

/** `visible` has the ids that a reference may name here. The structures that have choices are added to `owners`. */
function checkScopes(value: Value, visible: Set<number>, owners: Value[], isAlternative = false): void {
  if (value.kind === 'constant') return;
  if (value.kind === 'reference') {
    if (visible.has(value.id)) return;
    throw new Malformed('a $ref leads into another alternative, or into or out of $or or a structure with $choices');
  }
  visible.add(value.id);
  if (value.kind === 'disjunction') return value.alternatives.forEach((each) => checkScopes(each, new Set(), owners));
  const isOwner = !isAlternative && choicesOf(value).length > 0;
  const inner = isOwner ? new Set([value.id]) : visible;
  if (isOwner) owners.push(value);
  for (const part of [...childrenOf(value), ...constraintsOf(value).flatMap(({ args }) => args)])
    checkScopes(part, inner, owners);
  for (const { alternatives } of choicesOf(value))
    for (const each of alternatives) checkScopes(each, new Set(inner), owners, true);
}

function hasCycle(value: Value): boolean {
  const graph = new ValueGraph(value);
  return cycles([graph.resolve(value)], (node) => childrenOf(node).map((each) => graph.resolve(each))).length > 0;
}

/** Merges each alternative once. To try all combinations would take too long, so some clashes show only in use. */
function tryAlternatives(owner: Value): void {
  if (owner.kind !== 'structure' || owner.choices.length === 0) {
    if (hasCycle(owner)) throw new Malformed('an alternative under $choices makes a value contain itself');
    return;
  }
  const chooser = new Chooser(owner);
  const most = owner.choices.reduce((count, { alternatives }) => Math.max(count, alternatives.length), 0);
  for (let pick = 0; pick < most; pick++)
    tryAlternatives(chooser.choose(owner.choices.map(({ alternatives }) => Math.min(pick, alternatives.length - 1))));
}

const hasEquation = (value: Value): boolean =>
  constraintsOf(value).some(({ name, args }) => name === 'same' && args.length > 1);

function checkEquations(value: Value): void {
  if (choicesOf(value).length > 0) return;
  if (hasEquation(value)) throw new Malformed('"same" can only stand beside or under $choices');
  partsOf(value).forEach(checkEquations);
}

/** Refuses a value whose disjunctions and choices cannot be multiplied out. */
export function checkChoices(value: Value): void {
  const owners: Value[] = [];
  checkEquations(value);
  checkScopes(value, new Set(), owners);
  try {
    owners.forEach(tryAlternatives);
  } catch (thrown) {
    throw thrown instanceof Fault ? new Malformed(thrown.message) : thrown;
  }
}
