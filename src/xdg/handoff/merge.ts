import { remember } from '../../support/collections.js';
import type { Type } from '../grammar/types.js';
import { type Value, fieldOf, fullSet } from '../grammar/values.js';

function leavesOf(type: Type, value: Value): { type: Type; value: Value }[] {
  return type.kind === 'record'
    ? type.types.flatMap((inner, index) => leavesOf(inner, fieldOf(value, index)))
    : [{ type, value }];
}

/** Takes its leaves off the end of the list. A record that says nothing is top. */
function rebuild(type: Type, leaves: Value[]): Value {
  if (type.kind !== 'record') return leaves.pop();
  const fields = type.types.map((inner) => rebuild(inner, leaves));
  return fields.some((field) => field !== undefined) ? fields : undefined;
}

const keyOf = (value: Value): string =>
  typeof value === 'object'
    ? `[${value.map(keyOf).join()}]`
    : typeof value === 'string'
      ? JSON.stringify(value)
      : String(value);

/** Entries that differ only in one intersective set become one, with the union of those sets. */
export function mergeEntries(type: Type, entries: readonly Value[]): Value[] {
  const types = leavesOf(type, undefined).map((leaf) => leaf.type);
  let rows = entries.map((entry) => leavesOf(type, entry).map(({ value }) => value));
  const varying = [...types.keys()].filter((index) => rows.some((row) => keyOf(row[index]) !== keyOf(rows[0]![index])));

  const mergeAt = (index: number): void => {
    const groups = new Map<string, Value[]>();
    for (const row of rows) {
      const group = remember(groups, varying.map((each) => (each === index ? '' : keyOf(row[each]))).join(), () => row);
      const [leaf, a, b] = [types[index], group[index] as bigint | undefined, row[index] as bigint | undefined];
      if (group === row || leaf?.kind !== 'set') continue;
      group[index] = a === undefined || b === undefined || (a | b) === fullSet(leaf.element) ? undefined : a | b;
    }
    rows = [...groups.values()];
  };
  mergeAt(-1);
  const sets = varying.filter((index) => types[index]!.kind === 'set' && types[index]!.intersective);
  for (let before = Infinity; rows.length < before;) {
    before = rows.length;
    for (const index of sets) mergeAt(index);
  }
  return rows.map((row) => rebuild(type, row.reverse()));
}
