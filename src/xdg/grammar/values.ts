import { type Type, sizeOf } from './types.js';

/**
 * A value of some type. A constant is its index in its domain, and a tuple of constants its index among all such
 * tuples. A set has a bit for each member; that of an endless set of integers is negative. Other tuples, lists and
 * records are arrays. Undefined is the type's top, which says nothing.
 */
export type Value = number | bigint | string | readonly Value[] | undefined;

/** The cardinality of a label that a valency does not mention. */
export const ZERO_ONLY = 1n;

export const bit = (index: number): bigint => 1n << BigInt(index);

export const has = (set: bigint, index: number): boolean => ((set >> BigInt(index)) & 1n) === 1n;

export function fullSet(element: Type): bigint {
  return sizeOf(element) === Infinity ? -1n : bit(sizeOf(element)) - 1n;
}

/** The members of a finite set. */
export function membersOf(set: bigint): number[] {
  const digits = set.toString(2);
  const members: number[] = [];
  for (let at = digits.lastIndexOf('1'); at >= 0; at = at > 0 ? digits.lastIndexOf('1', at - 1) : -1)
    members.push(digits.length - 1 - at);
  return members;
}

/** The value itself or, for top, what that is in a type that has one. */
export function orTop(value: Value, type: Type): Value {
  if (value !== undefined) return value;
  if (type.kind === 'set') return type.intersective ? fullSet(type.element) : 0n;
  return type.kind === 'card' ? ZERO_ONLY : undefined;
}

export function fieldOf(record: Value, index: number): Value {
  return (record as readonly Value[] | undefined)?.[index];
}

export function tupleOf(parts: readonly Type[], values: readonly number[]): number {
  return values.reduce((code, value, index) => code * sizeOf(parts[index]!) + value, 0);
}

export function partOf(parts: readonly Type[], tuple: number, index: number): number {
  return Math.floor(tuple / sizeOf({ kind: 'tuple', parts: parts.slice(index + 1) })) % sizeOf(parts[index]!);
}

/** All pairs of an earlier and a later member of a sequence of sets, as a set. */
export function orderedPairs(sequence: readonly (readonly number[])[], secondSize: number): bigint {
  let [pairs, later] = [0n, 0n];
  for (const members of sequence.toReversed()) {
    for (const member of members) pairs |= later << BigInt(member * secondSize);
    for (const member of members) later |= bit(member);
  }
  return pairs;
}

export function sameValue(a: Value, b: Value): boolean {
  if (typeof a !== 'object' || typeof b !== 'object') return a === b;
  return a === b || (a.length === b.length && a.every((each, index) => sameValue(each, b[index])));
}

/** Thrown by `conjoin`. `path` leads to the two values. */
export class Conflict extends Error {
  readonly path: string[] = [];

  constructor(
    readonly type: Type,
    readonly values: readonly [Value, Value],
  ) {
    super();
  }
}

/** The greatest lower bound in a type's lattice. */
export function conjoin(type: Type, a: Value, b: Value): Value {
  if (a === undefined || a === b) return b;
  if (b === undefined) return a;
  if (type.kind === 'set') return type.intersective ? (a as bigint) & (b as bigint) : (a as bigint) | (b as bigint);
  if (type.kind === 'card') return a === ZERO_ONLY ? b : b === ZERO_ONLY ? a : (a as bigint) & (b as bigint);
  if (type.kind !== 'record') {
    if (sameValue(a, b)) return a;
    throw new Conflict(type, [a, b]);
  }
  const fields: Value[] = [];
  try {
    for (const inner of type.types) fields.push(conjoin(inner, fieldOf(a, fields.length), fieldOf(b, fields.length)));
  } catch (thrown) {
    if (thrown instanceof Conflict) thrown.path.unshift(type.fields[fields.length]!);
    throw thrown;
  }
  return fields;
}

export type Json = null | number | string | Json[] | { [field: string]: Json };

const MARKS = new Map([
  [2n, '!'],
  [3n, '?'],
  [-1n, '*'],
  [-2n, '+'],
]);

/** An endless set ends in the least of its last run and "infty". */
function integersOf(set: bigint): Json[] {
  if (set >= 0n) return membersOf(set);
  const start = set === -1n ? 0 : (~set).toString(2).length;
  return [...membersOf(set & (bit(start) - 1n)), start, 'infty'];
}

/** A value as plain data. A record leaves out the fields that say nothing. */
export function describeValue(type: Type, value: Value): Json {
  if (value === undefined) return null;
  switch (type.kind) {
    case 'domain':
      return type.names[value as number]!;
    case 'card':
      return MARKS.get(value as bigint) ?? integersOf(value as bigint);
    case 'set':
      if (type.element.kind === 'int') return integersOf(value as bigint);
      return membersOf(value as bigint).map((member) => describeValue(type.element, member));
    case 'list':
      return (value as Value[]).map((each) => describeValue(type.element, each));
    case 'tuple':
      return type.parts.map((part, i) =>
        describeValue(part, typeof value === 'number' ? partOf(type.parts, value, i) : fieldOf(value, i)),
      );
    case 'record':
      return Object.fromEntries(
        type.types.flatMap((inner, i) =>
          fieldOf(value, i) === undefined ? [] : [[type.fields[i]!, describeValue(inner, fieldOf(value, i))]],
        ),
      );
    case 'node':
      return (value as number) + 1;
    default:
      return value as number | string;
  }
}
