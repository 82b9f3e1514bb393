import type { Path } from '../../features/value/instance.js';
import { type Resolved, nameOf } from '../../features/value/value-graph.js';
import type { StructureValue, Value } from '../../features/value/value.js';
import { tuplesAt } from '../grammar/set-terms.js';
import { MAX_VALUES, type XdgType, showType, sizeOf } from '../grammar/types.js';
import { fullSet, membersOf, singleton } from '../grammar/values.js';
import { type InstanceReader, isNameOf, unknownAttribute } from './instance-reader.js';

// Reads a feature structure as a description of constants or tuples, and gives the bit set of those that it admits. For
// the tuples of case and number, `case: (nom \ acc) & number: sg` admits [nom sg] and [acc sg], and `pl` admits all
// tuples that have it.

type Tuple = XdgType & { kind: 'tuple' };

const unite = (sets: readonly bigint[]): bigint => sets.reduce((all, set) => all | set, 0n);

export function constantsIn(type: XdgType): readonly string[] {
  return type.kind === 'domain' ? type.names : type.kind === 'tuple' ? type.parts.flatMap(constantsIn) : [];
}

/** The values that an atom or a type name admits. The set is empty if the name is unknown. */
function admittedByName(reader: InstanceReader, name: string, type: XdgType): bigint {
  if (type.kind === 'domain') return unite(reader.constants(name, type).map(singleton));
  if (type.kind !== 'tuple') return /^\d+$/.test(name) && Number(name) < MAX_VALUES ? singleton(Number(name)) : 0n;
  if (isNameOf(name, type)) return fullSet(type);
  const direct = unite(
    type.parts.map((part, position) => tuplesAt(type, position, admittedByName(reader, name, part))),
  );
  return direct || (admittedByType(reader, name.split('&'), type) ?? 0n);
}

/**
 * The tuples that meet the feature restrictions of some leaf below a type of the signature. `parts` are the names whose
 * glb the type is. The result is undefined if the signature says nothing about its features.
 */
function admittedByType(reader: InstanceReader, parts: readonly string[], tuple: Tuple): bigint | undefined {
  const { signature } = reader;
  const types = parts.flatMap((part) => signature?.hierarchy.named(part) ?? []);
  if (!signature || types.length === 0) return undefined;
  const leaves = signature.hierarchy.glb(types).flatMap((type) => signature.hierarchy.extension(type));
  if (leaves.every((leaf) => signature.featuresOf(leaf).length === 0)) return undefined;
  const restricted = (leaf: (typeof leaves)[number]): bigint =>
    signature.featuresOf(leaf).reduce((set, feature) => {
      const { name } = signature.restriction(leaf, feature)!.type;
      const position = name === signature.top.name ? -1 : positionOf(reader, feature, [name], tuple);
      return position < 0 ? set : set & tuplesAt(tuple, position, admittedByName(reader, name, tuple.parts[position]!));
    }, fullSet(tuple));
  return unite(leaves.map(restricted));
}

/**
 * The position of a tuple that an attribute stands for, from 0, or -1. An attribute is matched by its number, or by the
 * name of a position's type, or else to the only position whose type has one of its `values`.
 */
export function positionOf(
  reader: InstanceReader,
  attribute: string,
  values: readonly string[],
  { parts }: Tuple,
): number {
  if (/^\d+$/.test(attribute)) return Number(attribute) <= parts.length ? Number(attribute) - 1 : -1;
  const byName = parts.filter((part) => isNameOf(attribute, part));
  const fitting = (part: XdgType): boolean =>
    sizeOf(part) < Infinity && values.some((name) => admittedByName(reader, name, part) !== 0n);
  const found = byName.length > 0 ? byName : parts.filter(fitting);
  return found.length === 1 ? parts.indexOf(found[0]!) : -1;
}

function admittedByStructure(reader: InstanceReader, node: StructureValue, tuple: Tuple, path: Path): bigint {
  const { type, features: attributes, values } = node;
  const [labels, second, third] = tuple.parts;
  // In a set of pairs, `subj: '!' & obj: '?'` lists the two pairs [subj "!"] and [obj "?"].
  const isLabel = (name: string): boolean =>
    labels?.kind === 'domain' && labels.names.includes(name) && !tuple.parts.some((part) => isNameOf(name, part));
  if (second && !third && attributes.every(isLabel)) {
    const pairs = attributes.map(
      (name, index) =>
        tuplesAt(tuple, 0, admittedByName(reader, name, labels!)) &
        tuplesAt(tuple, 1, membersFor(reader, values[index]!, second, [...path, name])),
    );
    return unite(pairs);
  }
  return attributes.reduce(
    (set, name, index) => {
      const alternatives = reader.alternatives(values[index]!);
      const names = alternatives.flatMap((each) =>
        each.kind === 'open' ? each.excluded.map(({ text }) => text) : (nameOf(each) ?? []),
      );
      const position = positionOf(reader, name, names, tuple);
      const titles = tuple.parts.flatMap((part) => ('name' in part && part.name?.split('.').at(-1)) || []);
      if (position < 0) throw unknownAttribute(name, tuple, path, titles);
      return (
        set & tuplesAt(tuple, position, membersFor(reader, values[index]!, tuple.parts[position]!, [...path, name]))
      );
    },
    admittedByType(reader, type, tuple) ?? fullSet(tuple),
  );
}

function admitted(reader: InstanceReader, node: Resolved, type: XdgType, path: Path): bigint {
  const name = nameOf(node);
  if (node.kind === 'open' && sizeOf(type) < Infinity)
    return fullSet(type) & ~unite(node.excluded.map((each) => admitted(reader, each, type, path)));
  if (name === undefined && node.kind === 'structure' && type.kind === 'tuple')
    return admittedByStructure(reader, node, type, path);
  const set = name === undefined ? 0n : admittedByName(reader, name, type);
  if (set === 0n) throw reader.misfit(node, type, path, constantsIn(type));
  return set;
}

/** The values of a type that a description admits. For a shared node the reader picks one of them. */
export function membersFor(reader: InstanceReader, value: Value, type: XdgType, path: Path): bigint {
  const sets = reader.alternatives(value).map((node) => {
    const set = admitted(reader, node, type, path);
    return set !== 0n && reader.picker.isShared(node)
      ? singleton(reader.picker.pick(node, showType(type, Infinity), membersOf(set)))
      : set;
  });
  return unite(sets);
}
