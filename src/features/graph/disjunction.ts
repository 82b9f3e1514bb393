import { constantKey } from './identity.js';
import { Constant, type Disjunction, type Node, Structure, deref } from './node.js';
import type { Workspace } from './workspace.js';

export function isValueSet(node: Node): node is Disjunction & { alternatives: readonly Constant[] } {
  return node.kind === 'disjunction' && node.alternatives.every((each) => each instanceof Constant);
}

/** The members of a value set that a constant or another value set has too. */
export function commonValues(set: readonly Constant[], other: Constant | readonly Constant[]): Constant[] {
  if (other instanceof Constant) return set.some((each) => each.equals(other)) ? [other] : [];
  // A member is taken from the smaller set, which is the place that a reader would say it comes from.
  const others = new Map(other.map((each) => [constantKey(each), each]));
  const common = set.filter((each) => others.has(constantKey(each)));
  return other.length < set.length ? common.map((each) => others.get(constantKey(each))!) : common;
}

/** Whether the parts of `node` can be copied into alternatives: none is shared, and no choice among them is `pinned`. */
export function isPrivate(node: Node, pinned: (choice: Disjunction) => boolean = () => false): boolean {
  const agenda = node.kind === 'structure' ? [...node.values] : [];
  for (let next = agenda.pop(); next; next = agenda.pop()) {
    const value = deref(next);
    if (value.kind === 'constant') continue;
    if (value.shared || (value.kind === 'disjunction' && pinned(value))) return false;
    if (value.kind === 'structure') for (const inner of value.values) agenda.push(inner);
  }
  return true;
}

/**
 * Turns `f: a & g: x \ f: b & g: x` into `f: (a \ b) & g: x`, which multiplies with nothing beside it.
 * Undefined unless the alternatives differ under exactly one attribute.
 */
export function factor(choice: Disjunction, workspace: Workspace): Structure | undefined {
  const [first] = choice.alternatives;
  if (first?.kind !== 'structure') return undefined;
  const isLikeFirst = (other: Node): other is Structure =>
    other.kind === 'structure' &&
    other.type === first.type &&
    other.excludedTypes.length === 0 &&
    other.features.length === first.features.length &&
    other.features.every((feature, index) => feature === first.features[index]) &&
    !other.shared &&
    isPrivate(other);
  const { alternatives } = choice;
  if (!alternatives.every(isLikeFirst)) return undefined;

  const columns: (readonly Node[])[] = [];
  for (const index of first.features.keys()) {
    columns.push(workspace.identity.distinct(alternatives.map((each) => each.values[index]!)));
    if (columns.at(-1)!.length > 1 && columns.findIndex((column) => column.length > 1) < index) return undefined;
  }
  const values = columns.map((column) => workspace.copy(workspace.pack(column)!));
  return new Structure(first.site, first.type, first.features, values);
}
