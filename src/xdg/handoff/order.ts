import { END, SELF, START } from '../../features/order/precedence-graph.js';
import type { Path } from '../../features/value/instance.js';
import { type Resolved, nameOf } from '../../features/value/value-graph.js';
import type { StructureValue } from '../../features/value/value.js';
import type { Domain } from '../grammar/types.js';
import { singleton } from '../grammar/values.js';
import { type InstanceReader, unknownAttribute } from './instance-reader.js';

/**
 * Whether a structure has the form `vf: Vf & mf: Mf`, in which each attribute is a label and its value is a node that
 * precedence constraints can order. A list does not, nor a structure with constants as values. The name of a type
 * counts as a constant, unless a constraint has that node as one of its ends.
 */
export function namesPlaces(reader: InstanceReader, node: StructureValue): boolean {
  const { features: attributes, values } = node;
  const isPlace = (each: Resolved): boolean => {
    if (nameOf(each) === undefined) return each.kind !== 'open' || each.excluded.length === 0;
    return each.kind === 'structure' && each.id !== 0 && reader.graph.order.linksAt(each).length > 0;
  };
  const arePlaces = values.flatMap((value) => reader.alternatives(value)).every(isPlace);
  return attributes.length > 0 && arePlaces && !attributes.some((name) => /^(?:\d+|rest)$/.test(name));
}

/** The set of the pairs [a b] of labels for which the constraints put a's node, or its members, before b's. */
export function precedences({ graph }: InstanceReader, node: StructureValue, labels: Domain, path: Path): bigint {
  const { features: attributes, values } = node;
  const unknown = attributes.find((name) => !labels.names.includes(name));
  if (unknown !== undefined) throw unknownAttribute(unknown, labels, path, labels.names);
  const places = values.map((value, index) => ({
    node: graph.resolve(value),
    label: labels.names.indexOf(attributes[index]!),
  }));
  let pairs = 0n;
  for (const { node: from, label } of places) {
    const steps = [SELF, END].flatMap((side) => [...graph.order.walk({ node: from, side })]);
    const later = new Set(steps.flatMap((step) => (step.side === SELF || step.side === START ? [step.node] : [])));
    for (const other of places)
      if (other.node !== from && later.has(other.node)) pairs |= singleton(label * labels.names.length + other.label);
  }
  return pairs;
}
