import type { BaseRecord } from '../../incremental/store/manifest.js';
import { type Entity, parentsOf } from '../../tdl/definition.js';
import type { Hierarchy } from '../../types/hierarchy.js';

/** What the store keeps of a lexical entry that has been checked. Its structure is built when it is asked for. */
export interface EntryRecord {
  /** Entries whose expansions have asked the same of the grammar share a group, and so have the same types. */
  readonly group: number;
  readonly name: string;
  /** The fingerprint of its definition and addenda. */
  readonly fingerprint: number;
  readonly class: string;
  /** Empty if it has none. */
  readonly orthography: string;
}

export function encodeEntry(entry: EntryRecord): BaseRecord {
  return [entry.group, [entry.name, String(entry.fingerprint), entry.class, entry.orthography]];
}

export function decodeEntry([group, [name, fingerprint, className, orthography]]: BaseRecord): EntryRecord {
  return { group, name: name!, fingerprint: Number(fingerprint), class: className!, orthography: orthography! };
}

/** The class of an entry or instance is the glb of its types. */
export function classOf(entity: Entity, hierarchy: Hierarchy): string {
  const parents = parentsOf(entity);
  return (parents.length > 1 && hierarchy.meetOf(parents)?.name) || parents.join('&');
}
