import { remember } from '../../support/collections.js';
import type { SetType, XdgType } from '../grammar/types.js';
import { type XdgValue, fieldOf, fullSet, keyOf, sameValue } from '../grammar/values.js';

/** Visits the fields of nested records that are no records themselves, from left to right. */
function forEachLeaf(type: XdgType, value: XdgValue, visit: (type: XdgType, value: XdgValue) => void): void {
  if (type.kind !== 'record') return visit(type, value);
  for (let index = 0; index < type.types.length; index++) forEachLeaf(type.types[index]!, fieldOf(value, index), visit);
}

function leavesOf(type: XdgType, entry: XdgValue): XdgValue[] {
  const leaves: XdgValue[] = [];
  forEachLeaf(type, entry, (_, value) => leaves.push(value));
  return leaves;
}

/**
 * The inverse of `leavesOf`, for a reversed list, which it empties. A record whose fields are all `top` becomes `top`.
 */
function rebuild(type: XdgType, leaves: XdgValue[]): XdgValue {
  if (type.kind !== 'record') return leaves.pop();
  const fields = type.types.map((inner) => rebuild(inner, leaves));
  return fields.some((field) => field !== undefined) ? fields : undefined;
}

/** The union of two values of an `iset`, in which all members together are `top`. */
export function uniteSets({ element }: SetType, a: XdgValue, b: XdgValue): XdgValue {
  if (a === undefined || b === undefined) return undefined;
  const members = (a as bigint) | (b as bigint);
  return members === fullSet(element) ? undefined : members;
}

/**
 * Drops duplicates, and merges entries that differ only in one `iset` into one with the union of those sets. So entries
 * with `agrs: {nom}` and `agrs: {acc}` become one with `agrs: {nom acc}`.
 */
export function mergeEntries(type: XdgType, entries: readonly XdgValue[]): XdgValue[] {
  const types: XdgType[] = [];
  forEachLeaf(type, undefined, (leaf) => types.push(leaf));
  let rows = entries.map((entry) => leavesOf(type, entry));
  const varying = [...types.keys()].filter((index) => rows.some((row) => !sameValue(row[index], rows[0]![index])));

  // Merges the rows that are equal in all leaves but this one. With -1 it only drops duplicates.
  const mergeAt = (index: number): void => {
    const groups = new Map<string, XdgValue[]>();
    for (const row of rows) {
      const group = remember(groups, varying.map((each) => (each === index ? '' : keyOf(row[each]))).join(), () => row);
      const leaf = types[index];
      if (group !== row && leaf?.kind === 'set') group[index] = uniteSets(leaf, group[index], row[index]);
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
