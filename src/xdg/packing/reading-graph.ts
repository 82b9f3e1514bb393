import { grouped } from '../../diagnostics/diagnostic.js';
import { type Link, OrderGraph } from '../../features/order/precedence-graph.js';
import { alternativesOf, keyOfValue, sizeWithoutChoices, withoutChoices } from '../../features/value/multiply.js';
import { type Resolved, ValueGraph } from '../../features/value/value-graph.js';
import {
  type ReferenceValue,
  type StructureValue,
  type Value,
  disjunctionValue,
  openValue,
  structureValue,
} from '../../features/value/value.js';
import { compareText, distinctBy, remember } from '../../support/collections.js';
import type { Signature } from '../../types/signature.js';
import { MAX_ENTRIES } from '../grammar/packed-entry.js';
import { Misfit } from '../handoff/instance-reader.js';
import { Entangled, type Fact, type Guard, type Place, PlaceGraph } from './places.js';
import type { Reading } from './reading.js';

/** A reference that `ReadingGraph` resolves to the node at a place. */
interface PlaceReference extends ReferenceValue {
  readonly place: Place;
}

/** Any id but 0 tells the translation that a node may have links. */
const ID = 1;

export const referenceToPlace = (place: Place): PlaceReference => ({ kind: 'reference', id: ID, place });

const depthOf = (guard: Guard | undefined): number => (guard ? 1 + depthOf(guard.outer) : 0);

/** The graphs of the self-contained values inside an instance. All its readings use the same. */
export class InnerValues {
  private readonly roots = new Map<Place, Map<Value, Place>>();
  private readonly multiplied = new Map<Value, readonly Value[]>();

  rootOf(value: Value, outer: Place): Place {
    const byValue = remember(this.roots, outer, () => new Map<Value, Place>());
    return remember(byValue, value, () => {
      const graph = new PlaceGraph(value, outer);
      graph.countPaths([graph.root]);
      return graph.root;
    });
  }

  /** The alternatives of the plain disjunction that a structure with choices stands for. */
  alternativesOf(owner: StructureValue): readonly Value[] {
    return remember(this.multiplied, owner, () => {
      if (sizeWithoutChoices(owner) > MAX_ENTRIES)
        throw new Misfit([], `one of its fields has more than the limit of ${grouped(MAX_ENTRIES)} alternatives`);
      return distinctBy(withoutChoices(new ValueGraph(owner).extract(owner)).flatMap(alternativesOf), keyOfValue);
    });
  }
}

/**
 * Shows a `Reading` as an ordinary value without choices, so that one translation serves both. A node is put together
 * from the facts of its places when a reference to it is first resolved, and that makes the choices that concern it.
 */
export class ReadingGraph extends ValueGraph {
  private readonly nodes = new Map<Place, Resolved>();
  private readonly homes = new Map<Resolved, Place>();

  constructor(
    private readonly reading: Reading,
    private readonly inner: InnerValues,
    private readonly signature: Signature | undefined,
  ) {
    super(openValue());
  }

  override resolve(value: Value): Resolved {
    if (value.kind !== 'reference') return value;
    const place = this.reading.representative((value as PlaceReference).place);
    return remember(this.nodes, place, () => {
      const node = this.nodeAt(place);
      if (!this.homes.has(node)) this.homes.set(node, place);
      return node;
    });
  }

  override get order(): OrderGraph<Resolved, Link<Resolved>> {
    return new OrderGraph((node) => {
      const place = this.homes.get(node);
      return (place ? this.reading.facts(place, 'links') : [])
        .filter((fact) => fact.kind === 'link')
        .map(({ link, ends }) => ({ kind: link, ends: ends.map((end) => this.resolve(referenceToPlace(end))) }));
    });
  }

  isShared(node: Resolved): boolean {
    const place = this.homes.get(node);
    return node.kind !== 'constant' && place !== undefined && this.reading.isShared(place);
  }

  /** Picks one of the options for a node. All fields that reach the node get the same. */
  pick<T>(node: Resolved, kind: string, options: readonly T[]): T {
    return options[this.reading.choose(this.homes.get(node) ?? node, kind, options.length)]!;
  }

  /** The place whose children are the node's attributes. A disjunction on the way is decided. */
  enter(start: Place): Place {
    const place = this.reading.representative(start);
    const value = this.innerValueAt(place);
    if (!value) return place;
    if (value.kind === 'structure') return this.enter(this.inner.rootOf(value, place));
    const taken = value.alternatives[this.reading.choose(place, 'alternative', value.alternatives.length)]!;
    return this.enter(this.inner.rootOf(taken, place));
  }

  /** The node at a place, as it would be with only these attributes. Precondition: the place has no inner value. */
  withAttributes(place: Place, attributes: readonly string[]): Resolved {
    const facts = this.reading.facts(place, 'content');
    const constant = facts.find((fact) => fact.kind === 'constant');
    if (constant?.kind === 'constant') return { ...constant.constant };
    const type = this.narrowestType(this.reading.facts(place, 'type'));
    if (type.length + attributes.length === 0)
      return openValue(
        ID,
        facts.flatMap((fact) => (fact.kind === 'excluded' ? fact.constant : [])),
      );
    const values = attributes.map((name) => referenceToPlace(place.children.get(name)!));
    return structureValue(ID, type, attributes, values);
  }

  /** The disjunction, or the structure with choices, that stands at a place. */
  innerValueAt(place: Place): (Fact & { kind: 'inner' })['value'] | undefined {
    const facts = this.reading.facts(place, 'content');
    const found = facts.find((fact) => fact.kind === 'inner');
    if (!found) return undefined;
    if (facts.some((fact) => fact !== found && fact.kind !== 'excluded') || this.reading.hasAttributes(place))
      throw new Entangled();
    return found.value;
  }

  private nodeAt(place: Place): Resolved {
    const value = this.innerValueAt(place);
    if (!value) {
      const attributes = [...place.children.keys()].filter((name) => this.reading.has(place, name));
      return this.withAttributes(place, attributes.sort(compareText));
    }
    const within = (part: Value): Value => referenceToPlace(this.inner.rootOf(part, place));
    if (value.kind === 'disjunction') return disjunctionValue(ID, value.alternatives.map(within));
    // The fields that share a structure agree on its choices. Otherwise its alternatives may describe one set together.
    if (this.reading.isShared(place)) return disjunctionValue(ID, [within(value)]);
    const alternatives = this.inner.alternativesOf(value).map(within);
    return alternatives.length === 1 ? this.resolve(alternatives[0]!) : disjunctionValue(ID, alternatives);
  }

  /** Without a signature, it relies on an alternative's type being narrower than that of what it is merged into. */
  private narrowestType(facts: readonly Fact[]): readonly string[] {
    const types = facts.filter((fact) => fact.kind === 'type').sort((a, b) => depthOf(b.guard) - depthOf(a.guard));
    const hierarchy = this.signature?.hierarchy;
    const subsumes = (general: string, specific: string): boolean => {
      const upper = hierarchy?.named(general);
      const lower = hierarchy?.named(specific);
      return general === specific || (upper !== undefined && lower !== undefined && hierarchy!.subsumes(upper, lower));
    };
    const narrowest = types.find(({ type }) =>
      types.every((other) => other.type.every((general) => type.some((specific) => subsumes(general, specific)))),
    );
    return (narrowest ?? types[0])?.type ?? [];
  }
}
