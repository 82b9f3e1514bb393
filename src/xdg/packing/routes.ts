// To follow an alias, a reader has to make the choice that guards it. A hub, such as the subject's agreement, has an
// alias for each argument that may share it, and following them all would multiply the choices. So the aliases that
// cannot lead to anything new are found beforehand, and are not followed.
import { remember } from '../../support/collections.js';
import type { Alias, Guard, Place, Topic } from './places.js';

/** Whether two guards can hold in one reading. */
function areCompatible(first: Guard | undefined, second: Guard | undefined): boolean {
  for (let a = first; a; a = a.outer)
    for (let b = second; b; b = b.outer) if (a.choice === b.choice) return a.index === b.index;
  return true;
}

/** The places that some aliases connect with one, nearest first. */
export function connectedWith(start: Place): Place[] {
  const places = new Set([start]);
  for (const place of places) for (const { to } of place.aliases) places.add(to);
  return [...places];
}

const byAliases = (a: Place, b: Place): number => b.aliases.length - a.aliases.length;

export class Routes {
  private readonly ranks = new Map<Place, number>();
  private readonly climbing = new Map<Alias, boolean>();
  private readonly keys = new Map<Topic, Map<Alias, ReadonlySet<unknown>>>();
  private readonly upwards = new Map<Place, readonly Alias[]>();
  private readonly downwards = new Map<Place, Map<Topic, readonly Alias[]>>();

  /** Of the places that are one node, that with the lowest rank stands for the node. Hubs come first. */
  rank(place: Place): number {
    if (!this.ranks.has(place)) {
      const [hub] = connectedWith(place).sort(byAliases);
      for (const [rank, each] of connectedWith(hub!).sort(byAliases).entries()) this.ranks.set(each, rank);
    }
    return this.ranks.get(place)!;
  }

  /** The aliases of a place that may lead to one of a lower rank. */
  up(place: Place): readonly Alias[] {
    return remember(this.upwards, place, () => place.aliases.filter((alias) => this.climbs(alias)));
  }

  /** The other aliases, as far as they may lead to a fact on the topic that the place does not always have itself. */
  down(place: Place, topic: Topic): readonly Alias[] {
    const byTopic = remember(this.downwards, place, () => new Map<Topic, readonly Alias[]>());
    return remember(byTopic, topic, () => {
      const own = new Set((place.facts.get(topic) ?? []).flatMap(({ key, guard }) => (guard ? [] : [key])));
      return place.aliases.filter(
        (alias) => !this.climbs(alias) && [...this.keysBeyond(alias, topic)].some((key) => !own.has(key)),
      );
    });
  }

  /** The keys of the facts to which an alias may lead. Precondition: it is not among those that lead `up`. */
  keysBeyond(alias: Alias, topic: Topic): ReadonlySet<unknown> {
    const byAlias = remember(this.keys, topic, () => new Map<Alias, ReadonlySet<unknown>>());
    return remember(byAlias, alias, () => {
      const facts = (alias.to.facts.get(topic) ?? []).filter(({ guard }) => areCompatible(guard, alias.guard));
      const further = this.onwards(alias).flatMap((next) => [...this.keysBeyond(next, topic)]);
      return new Set([...facts.map(({ key }) => key), ...further]);
    });
  }

  private climbs(alias: Alias): boolean {
    return remember(
      this.climbing,
      alias,
      () => this.rank(alias.to) < this.rank(alias.from) || this.onwards(alias).some((next) => this.climbs(next)),
    );
  }

  private onwards({ from, to, guard }: Alias): Alias[] {
    return to.aliases.filter((next) => next.to !== from && areCompatible(next.guard, guard));
  }
}
