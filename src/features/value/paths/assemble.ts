import { append, compareText } from '../../../support/collections.js';
import type { Path } from '../instance.js';
import { type Value, openValue, structureValue } from '../value.js';

export interface Placed {
  readonly path: Path;
  readonly value: Value;
}

/**
 * The structure that has some values at their paths. Where several fall on one node, it has the one with the shortest
 * path, and `onOverlap` is given them all.
 */
export function assemble(parts: readonly Placed[], onOverlap?: (values: Value[]) => void, depth = 0): Value {
  const here: Value[] = [];
  const below = new Map<string, Placed[]>();
  for (const part of parts) {
    if (part.path.length === depth) here.push(part.value);
    else append(below, part.path[depth]!, part);
  }
  if (below.size > 0) {
    const features = [...below.keys()].sort(compareText);
    const values = features.map((feature) => assemble(below.get(feature)!, onOverlap, depth + 1));
    here.push(structureValue(0, [], features, values));
  }
  if (here.length > 1) onOverlap?.(here);
  return here[0] ?? openValue();
}
