import { error } from '../../diagnostics/diagnostic.js';
import { compareText, distinctBy } from '../../support/collections.js';
import type { Site } from '../../syntax/clause.js';
import { Fault } from '../../syntax/fault.js';
import type { Resolved, ValueGraph } from './value-graph.js';
import {
  type ConstantValue,
  type OpenValue,
  type StructureValue,
  type Value,
  isTop,
  openValue,
  structureValue,
} from './value.js';

const keyOf = ({ sort, text }: ConstantValue): string => `${sort} ${text}`;

/** No build writes such choices, but an export may have been edited. */
const contradiction = (): Fault =>
  new Fault(error<Site>('json', 'an alternative under $choices contradicts its structure, or another choice'));

/**
 * Unifies parts of a finished value that are known to be compatible, by union-find. It needs no signature: where two
 * types meet, one of them comes from an alternative, which has the narrower one.
 */
export class Merger {
  private readonly forwards = new Map<Resolved, Resolved>();
  /** The structures whose type an alternative has given. */
  private readonly narrowed: Set<Resolved>;

  constructor(
    private readonly graph: ValueGraph,
    narrowed: readonly Resolved[],
  ) {
    this.narrowed = new Set(narrowed);
  }

  /** The node that a value has become. */
  readonly find = (value: Value): Resolved => {
    const start = this.graph.resolve(value);
    let node = start;
    for (let next = this.forwards.get(node); next; next = this.forwards.get(node)) node = next;
    if (node !== start) this.forwards.set(start, node);
    return node;
  };

  replace(node: Resolved, by: Resolved): void {
    if (node !== by && node.kind !== 'constant') this.forwards.set(node, by);
  }

  /** As `replace`, for a node with the same type. */
  rename(node: Resolved, to: Resolved): void {
    if (this.narrowed.has(node)) this.narrowed.add(to);
    this.replace(node, to);
  }

  merge(first: Value, second: Value): void {
    const left = this.find(first);
    const right = this.find(second);
    if (left === right) return;
    if (isTop(right)) this.replace(right, left);
    else if (isTop(left)) this.replace(left, right);
    else if (left.kind === 'open') this.mergeOpen(left, right);
    else if (right.kind === 'open') this.mergeOpen(right, left);
    else if (left.kind === 'structure' && right.kind === 'structure') this.mergeStructures(left, right);
    else if (left.kind !== 'constant' || right.kind !== 'constant' || keyOf(left) !== keyOf(right))
      throw contradiction();
  }

  private mergeOpen(open: OpenValue, other: Resolved): void {
    if (other.kind === 'constant' && open.excluded.some((each) => keyOf(each) === keyOf(other))) throw contradiction();
    if (other.kind !== 'open') return this.replace(open, other);
    const excluded = distinctBy([...open.excluded, ...other.excluded], keyOf);
    const both = openValue(0, excluded, [...new Set([...open.classes, ...other.classes])].sort());
    this.replace(open, both);
    this.replace(other, both);
  }

  private mergeStructures(left: StructureValue, right: StructureValue): void {
    const values = new Map(left.features.map((feature, index) => [feature, left.values[index]!]));
    const pending: [Value, Value][] = [];
    right.features.forEach((feature, index) => {
      const known = values.get(feature);
      if (known) pending.push([known, right.values[index]!]);
      else values.set(feature, right.values[index]!);
    });
    const features = values.size === left.features.length ? left.features : [...values.keys()].sort(compareText);
    const typed = left.type.length === 0 || this.narrowed.has(right) ? right : left;
    const both = structureValue(
      0,
      typed.type,
      features,
      features.map((feature) => values.get(feature)!),
      [...left.constraints, ...right.constraints],
      [...left.choices, ...right.choices],
      typed.showsSharing,
    );
    if (this.narrowed.has(typed)) this.narrowed.add(both);
    this.replace(left, both);
    this.replace(right, both);
    for (const [a, b] of pending) this.merge(a, b);
  }
}
