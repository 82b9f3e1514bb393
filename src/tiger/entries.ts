import type { Instance, Path } from '../features/value/instance.js';
import { combinationsAt } from '../features/value/paths/values-at.js';
import { nameOf } from '../features/value/value-graph.js';
import type { GraphNode } from '../graph/syntax-graph.js';
import { SegmentBuilder, openSegment } from './corpus/segment-builder.js';
import { QueryMatcher } from './engine/query-matcher.js';
import type { TigerQuery } from './formula.js';

/** In a constraint on a lexicon, these two features are the instance's base and class, and not paths in its value. */
export const ROW_FEATURES = ['base', 'class'];

/** Instances are indexed and searched in batches of about this many readings. */
const BATCH_NODES = 20_000;

/**
 * One flat record for each reading of an instance. For each named path it has the constant or the type name found
 * there.
 */
export function readingsUnder(
  { base, class: name, value }: Instance,
  paths: ReadonlyMap<string, Path>,
): Record<string, string>[] {
  const features = [...paths.keys()];
  return combinationsAt(value, [...paths.values()]).map((nodes) => {
    const pairs = nodes.flatMap((node, index) => {
      const text = node && (nameOf(node) ?? (node.kind === 'structure' ? node.type.join('&') : ''));
      return text ? [[features[index]!, text] as const] : [];
    });
    return { ...Object.fromEntries(pairs), base, class: name };
  });
}

/**
 * The instances of which some reading meets a feature constraint, for `export --where`. Each instance is searched as a
 * graph with one node for each reading, so a constraint means the same as in a treebank. `limited` runs a search under
 * the caller's time limit.
 */
export function* selectInstances(
  instances: Iterable<Instance>,
  query: TigerQuery,
  paths: ReadonlyMap<string, Path>,
  limited: <T>(step: () => T) => T,
): Generator<Instance> {
  let batch: Instance[] = [];
  let builder = new SegmentBuilder({ isDependency: false });
  const flush = (): Instance[] => {
    const some = batch;
    const segment = openSegment(builder.finish());
    batch = [];
    builder = new SegmentBuilder({ isDependency: false });
    return limited(() => {
      const matcher = new QueryMatcher(query, segment);
      return some.filter((_, index) => matcher.hasMatch(index));
    });
  };
  for (const instance of instances) {
    const nodes = readingsUnder(instance, paths).map((features): GraphNode => ({ id: '', features, isRoot: true }));
    builder.add({ title: '', words: nodes.map(() => ''), nodes, layers: new Map() });
    batch.push(instance);
    if (builder.size >= BATCH_NODES) yield* flush();
  }
  if (batch.length > 0) yield* flush();
}
