import { append } from '../../support/collections.js';

/** Variables that constrain each other, and so should be near each other in a decision diagram. */
export interface Cluster<V> {
  readonly variables: readonly V[];
  /** The number of instances that they come from. Those of different instances do not multiply. */
  readonly instances: number;
}

/**
 * An order that keeps a decision diagram narrow. Its width at a level grows with the variables above that are still
 * needed below. So this greedy heuristic goes on with a cluster that opens few new variables and helps to finish an
 * old one. The arguments of a verb come one after the other, each with all its fields, and only a hub stays open.
 */
export function orderVariables<V>(clusters: readonly Cluster<V>[]): V[] {
  const clustersWith = new Map<V, Cluster<V>[]>();
  for (const cluster of clusters) for (const variable of cluster.variables) append(clustersWith, variable, cluster);
  const stillNeeded = new Map([...clustersWith].map(([variable, all]) => [variable, all.length]));
  const order = new Set<V>();
  const usesOf = (variable: V): number => clustersWith.get(variable)!.length;
  // A small cluster that links others lies at an end of a chain. One that links nothing may lie anywhere along it.
  const links = ({ variables }: Cluster<V>): boolean => variables.filter((each) => usesOf(each) > 1).length > 1;
  const bySize = clusters.toSorted((a, b) => a.variables.length - b.variables.length);
  const waiting = new Set([...bySize.filter(links), ...bySize]);
  const begun = new Set<Cluster<V>>();

  const costOf = ({ variables, instances }: Cluster<V>): number => {
    const nearest = variables
      .filter((variable) => order.has(variable))
      .reduce((best, variable) => (stillNeeded.get(variable)! < stillNeeded.get(best)! ? variable : best));
    // A variable with one use is finished at once, and a hub has to be opened early in any order.
    const opened = variables.filter(
      (each) => !order.has(each) && usesOf(each) > 1 && usesOf(each) < 2 * usesOf(nearest),
    );
    return (opened.length / instances) ** 2 + stillNeeded.get(nearest)!;
  };
  const cheapest = (): Cluster<V> | undefined => {
    let best: Cluster<V> | undefined;
    let least = Infinity;
    for (const cluster of begun) {
      const cost = costOf(cluster);
      if (cost < least) best = cluster;
      least = Math.min(least, cost);
    }
    return best;
  };

  for (const start of waiting) {
    for (let next: Cluster<V> | undefined = start; next; next = cheapest()) {
      waiting.delete(next);
      begun.delete(next);
      for (const variable of next.variables) {
        stillNeeded.set(variable, stillNeeded.get(variable)! - 1);
        if (order.has(variable)) continue;
        order.add(variable);
        for (const cluster of clustersWith.get(variable)!) if (waiting.has(cluster)) begun.add(cluster);
      }
    }
  }
  return [...order];
}
