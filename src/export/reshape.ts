import { error, grouped } from '../diagnostics/diagnostic.js';
import type { Instance, Path } from '../features/value/instance.js';
import { DEFAULT_MAX_EXPANSION } from '../features/value/paths/narrow.js';
import { forEachProjection } from '../features/value/paths/projection.js';
import { forEachReading } from '../features/value/readings.js';
import type { Value } from '../features/value/value.js';
import { Fault } from '../syntax/fault.js';
import { quoteAtom } from '../syntax/tokens.js';
import { toJson } from './json.js';

export interface Shaping {
  /** Keep only what lies under these. */
  readonly paths?: readonly Path[];
  readonly expand?: boolean;
  readonly maxExpansion?: number;
}

/** The instances cut down to paths, or multiplied out, or both; without the repetitions that this makes. */
export function* reshape(instances: Iterable<Instance>, shaping: Shaping): Generator<Instance> {
  const { paths, expand, maxExpansion = DEFAULT_MAX_EXPANSION } = shaping;
  if (!paths && !expand) {
    yield* instances;
    return;
  }
  const seen = new Set<string>();
  let last: Instance | undefined;
  for (const instance of instances) {
    if (last?.base !== instance.base || last.class !== instance.class) seen.clear();
    last = instance;
    const values: Value[] = [];
    let count = 0;
    const keep = (value: Value): void => {
      if (++count > maxExpansion) {
        const message = `base ${quoteAtom(instance.base)} makes more than the limit of ${grouped(maxExpansion)} rows`;
        throw new Fault(
          error('limit', message, instance.site(), { help: 'choose fewer paths, or raise --max-expansion' }),
        );
      }
      if (seen.size < seen.add(toJson(value)).size) values.push(value);
    };
    const visit = expand ? (value: Value): void => forEachReading(value, keep) : keep;
    if (paths) forEachProjection(instance.value, paths, visit);
    else visit(instance.value);
    for (const value of values) yield { ...instance, value };
  }
}
