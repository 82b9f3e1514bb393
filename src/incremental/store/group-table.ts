import { remember } from '../../support/collections.js';
import type { Group, GroupEntry } from './manifest.js';

const identityOf = ({ content = '', dependencies, diagnostics = '' }: Group): string =>
  `${content} ${dependencies} ${diagnostics}`;

/** The groups of a build in progress, by the numbers that its records use. It counts the bases of each. */
export class GroupTable<G extends Group = Group> {
  private readonly byId: GroupEntry<G>[] = [];
  private readonly byIdentity = new Map<string, GroupEntry<G>>();
  private nextId = 0;

  /** The entries are copied, since their sizes will change. */
  constructor(entries: readonly GroupEntry<G>[] = []) {
    for (const entry of entries) {
      const copy = { ...entry };
      this.byId[entry.id] = copy;
      this.byIdentity.set(identityOf(entry), copy);
    }
  }

  entry(id: number): GroupEntry<G> {
    return this.byId[id]!;
  }

  /** A group that is new gets the lowest free number. */
  idOf(group: G): number {
    return remember(this.byIdentity, identityOf(group), () => {
      while (this.byId[this.nextId]) this.nextId++;
      return (this.byId[this.nextId] = { ...group, id: this.nextId, size: 0 });
    }).id;
  }

  inUse(): GroupEntry<G>[] {
    return this.byId.filter((entry) => entry.size > 0);
  }
}
