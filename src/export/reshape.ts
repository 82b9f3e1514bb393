import { error, grouped } from '../diagnostics/diagnostic.js';
import type { Instance, Path } from '../features/value/instance.js';
import { hasChoices } from '../features/value/multiply.js';
import { DEFAULT_MAX_EXPANSION } from '../features/value/paths/narrow.js';
import { forEachProjection } from '../features/value/paths/projection.js';
import type { Value } from '../features/value/value.js';
import { addNew } from '../support/collections.js';
import { Fault } from '../syntax/fault.js';
import { quoteAtom } from '../syntax/tokens.js';
import { toJson } from './json.js';
import { type Unpacking, tooLarge, unpack, unpackedSize } from './readings.js';

export interface Shaping {
  /** Keep only what lies under these. */
  readonly paths?: readonly Path[];
  readonly expand?: boolean;
  readonly maxExpansion?: number;
  /** Where the format can have choices: anywhere, which is the default; only under one of the paths; or nowhere. */
  readonly choices?: 'anywhere' | 'in-cells' | 'nowhere';
}

export function unpackingOf({ expand, choices }: Shaping): Unpacking {
  return expand ? 'all' : choices === 'nowhere' ? 'choices' : 'none';
}

/** The instances of each base in each class, which stand together. */
function* groupsOf(instances: Iterable<Instance>): Generator<Instance[]> {
  let group: Instance[] = [];
  for (const instance of instances) {
    if (group[0] && (group[0].base !== instance.base || group[0].class !== instance.class)) {
      yield group;
      group = [];
    }
    group.push(instance);
  }
  if (group.length > 0) yield group;
}

/** Whatever is multiplied out is counted first. */
function forEachShape({ base, value, site }: Instance, shaping: Shaping, visit: (value: Value) => void): void {
  const { paths, expand, choices = 'anywhere', maxExpansion: limit = DEFAULT_MAX_EXPANSION } = shaping;
  const unpacking = unpackingOf(shaping);
  const keepsChoices = choices === 'anywhere' && !expand;
  const subject = `base ${quoteAtom(base)}`;
  const checkRows = (count: number): void => {
    if (count <= limit) return;
    const packed = keepsChoices || expand || !hasChoices(value) ? '' : 'export JSON with --format-version 2, ';
    const help = `choose fewer paths, ${packed}or raise --max-expansion`;
    throw new Fault(error('limit', `${subject} makes more than the limit of ${grouped(limit)} rows`, site(), { help }));
  };
  let rows = 0;
  const unpackWithinLimit = (part: Value): void => {
    const size = unpackedSize([part], unpacking);
    if (size > limit) throw new Fault(tooLarge(subject, unpacking, size, limit, site()));
    checkRows((rows += Math.max(size, 1)));
    unpack(part, unpacking, visit);
  };
  if (paths) forEachProjection(value, paths, unpackWithinLimit, { keepsChoices, check: checkRows });
  else unpackWithinLimit(value);
}

/** The instances cut down to paths, or multiplied out, or both; without the repetitions that this makes. */
export function* reshape(instances: Iterable<Instance>, shaping: Shaping): Generator<Instance> {
  const { paths, expand, choices } = shaping;
  for (const group of groupsOf(instances)) {
    if (!paths && !expand && !(choices === 'nowhere' && group.some(({ value }) => hasChoices(value)))) {
      yield* group;
      continue;
    }
    const seen = new Set<string>();
    for (const instance of group) {
      const values: Value[] = [];
      forEachShape(instance, shaping, (value) => {
        if (addNew(seen, toJson(value))) values.push(value);
      });
      for (const value of values) yield { ...instance, value };
    }
  }
}
