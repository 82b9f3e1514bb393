import type { Path } from '../../features/value/instance.js';
import { type Resolved, nameOf } from '../../features/value/value-graph.js';
import type { StructureValue, Value } from '../../features/value/value.js';
import { CARDINALITIES } from '../grammar/set-terms.js';
import {
  CARD,
  INT,
  type RecordType,
  type SetType,
  type XdgType,
  sameType,
  showType,
  sizeOf,
} from '../grammar/types.js';
import { type XdgValue, fullSet, membersOf, orderedPairs, singleton } from '../grammar/values.js';
import { type InstanceReader, Misfit, isNameOf, isUnconstrained, unknownAttribute } from './instance-reader.js';
import { constantsIn, membersFor, positionOf } from './members.js';
import { namesPlaces, precedences } from './order.js';

/**
 * Translates a feature structure to a value of the grammar's type. Where it stands for several values, the reader picks
 * one.
 */
export function fieldValue(reader: InstanceReader, value: Value, type: XdgType, path: Path): XdgValue {
  const node = reader.graph.resolve(value);
  // A shared node has to take one value in all its places, even if nothing else constrains it.
  const canAgree = type.kind === 'set' ? type.intersective : sizeOf(type) < Infinity;
  if (reader.saysNothing(node) && !(canAgree && reader.picker.isShared(node))) return undefined;
  if (type.kind === 'set') return setValue(reader, node, type, path);
  if (type.kind === 'card')
    return reader.alternatives(node).reduce((all, each) => all | cardinality(reader, each, path), 0n);
  if (sizeOf(type) < Infinity) return oneOf(reader, node, type, path);

  const decided = reader.decide(node);
  const name = nameOf(decided);
  if (isUnconstrained(decided)) return undefined;
  if (type.kind === 'record') return recordValue(reader, decided, type, path);
  if (type.kind === 'string' && name !== undefined) return name;
  if (type.kind === 'int' && /^(?:\d{1,15}|infty)$/.test(name ?? '')) return name === 'infty' ? Infinity : Number(name);
  if (type.kind === 'tuple' && decided.kind === 'structure' && name === undefined)
    return tupleValue(reader, decided, type, path);
  const items = type.kind === 'list' && reader.sequence(decided);
  if (!items) throw reader.misfit(decided, type, path);
  return items.map(({ item, path: steps }) => fieldValue(reader, item, type.element, [...path, ...steps]));
}

/** Picks one of the constants, or tuples of constants, that a node admits. */
function oneOf(reader: InstanceReader, node: Resolved, type: XdgType, path: Path): number {
  const members = membersOf(membersFor(reader, node, type, path));
  if (members.length === 0) throw reader.misfit(node, type, path);
  return members.length === 1 ? members[0]! : reader.picker.pick(node, `one of ${showType(type, Infinity)}`, members);
}

function cardinality(reader: InstanceReader, node: Resolved, path: Path): bigint {
  const name = nameOf(node) ?? '';
  if (Object.hasOwn(CARDINALITIES, name)) return CARDINALITIES[name]!;
  if (/^\d+$/.test(name)) return membersFor(reader, node, INT, path);
  throw new Misfit(
    path,
    reader.misfit(node, CARD, path).message.replace('card', "card: '!', '?', '*', '+' or a number"),
  );
}

function recordValue(reader: InstanceReader, node: Resolved, type: RecordType, path: Path): XdgValue {
  const { fields, types, key } = type;
  const name = nameOf(node);
  if (name === undefined && node.kind === 'structure') {
    const unknown = node.features.find((attribute) => !fields.includes(attribute));
    if (unknown !== undefined) throw unknownAttribute(unknown, type, path, fields);
    return fields.map((field, index) => {
      const inner = reader.graph.attribute(node, field);
      return inner && fieldValue(reader, inner, types[index]!, [...path, field]);
    });
  }
  if (isLabel(reader, name, type)) {
    const label = oneOf(reader, node, key!, path);
    return fields.map((_, index) => (index === label ? CARDINALITIES['!'] : undefined));
  }
  if (saysNothingOfRecord(reader, node, type)) return undefined;
  throw reader.misfit(node, type, path, isValency(type) ? fields : []);
}

const isValency = ({ key, types }: RecordType): boolean => key !== undefined && types[0] === CARD;

/** Whether a node without attributes stands for a label of a valency. It has no name if it is a negation. */
function isLabel(reader: InstanceReader, name: string | undefined, type: RecordType): boolean {
  return isValency(type) && (name === undefined || reader.constants(name, type.key!).length > 0);
}

/** For a node without attributes. The name of a type, without features, says as little as `top`. */
export function saysNothingOfRecord(reader: InstanceReader, node: Resolved, type: RecordType): boolean {
  const name = nameOf(node);
  if (name === undefined) return isUnconstrained(node);
  if (isLabel(reader, name, type)) return false;
  const isType = reader.signature?.hierarchy.named(name) !== undefined;
  return name === 'nil' || isNameOf(name, type) || (isType && !isValency(type));
}

/** For a tuple that has strings or integers among its parts. It is an array, and not an index. */
function tupleValue(
  reader: InstanceReader,
  node: StructureValue,
  type: XdgType & { kind: 'tuple' },
  path: Path,
): XdgValue {
  const parts = type.parts.map((): XdgValue => undefined);
  node.features.forEach((name, index) => {
    const position = positionOf(reader, name, [], type);
    if (position < 0) throw unknownAttribute(name, type, path, []);
    parts[position] = fieldValue(reader, node.values[index]!, type.parts[position]!, [...path, name]);
  });
  return parts;
}

/**
 * Recognises a set whose members are listed: as an order, with `# has`, in a list, or as attributes. It returns a
 * function that computes the set, since that may make choices and must wait until this alternative is taken. It returns
 * undefined if the node only describes the members, as `case: dat` does.
 */
function enumeratedSet(
  reader: InstanceReader,
  node: Resolved,
  element: XdgType,
  path: Path,
): (() => bigint) | undefined {
  const [first, second, third] = element.kind === 'tuple' ? element.parts : [];
  const ordered = first && second && !third && sameType(first, second) ? first : undefined;
  if (ordered?.kind === 'domain' && node.kind === 'structure' && namesPlaces(reader, node))
    return () => precedences(reader, node, ordered, path);
  const members = node.kind !== 'constant' && node.id !== 0 ? reader.graph.order.members(node) : [];
  if (members.length > 0)
    return () => members.reduce((all, member) => all | membersFor(reader, member, element, path), 0n);
  const isMember = nameOf(node) === 'nil' && constantsIn(element).includes('nil');
  const items = isMember ? undefined : reader.sequence(node, element.kind !== 'tuple' || ordered !== undefined);
  if (items) {
    const sets = (): bigint[] =>
      items.map(({ item, path: steps }) => membersFor(reader, item, ordered ?? element, [...path, ...steps]));
    return () =>
      ordered ? orderedPairs(sets().map(membersOf), sizeOf(ordered)) : sets().reduce((all, set) => all | set, 0n);
  }
  if (element.kind !== 'domain' || node.kind !== 'structure' || node.features.length === 0) return undefined;
  return () =>
    node.features.reduce((all, name, index) => {
      const flag = reader.decide(node.values[index]!);
      if (!element.names.includes(name)) throw unknownAttribute(name, element, path, element.names);
      if (isUnconstrained(flag) || nameOf(flag) === 'yes') return all | singleton(element.names.indexOf(name));
      if (nameOf(flag) === 'no') return all;
      throw reader.misfit(flag, { kind: 'domain', names: ['no', 'yes'] }, [...path, name]);
    }, 0n);
}

/**
 * A disjunction of descriptions, such as `nom \ acc`, is one set. A disjunction of listed sets gives an entry for each.
 */
function setValue(reader: InstanceReader, node: Resolved, { element, intersective }: SetType, path: Path): XdgValue {
  const enumerations = new Map(
    reader.alternatives(node).map((each) => [each, enumeratedSet(reader, each, element, path)]),
  );
  const taken = [...enumerations.values()].some(Boolean) ? reader.decide(node) : node;
  if (reader.saysNothing(taken) && !intersective) return undefined;
  const members = enumerations.get(taken)?.() ?? membersFor(reader, taken, element, path);
  return members === (intersective ? fullSet(element) : 0n) ? undefined : members;
}
