import { Search } from './search.js';
import type { Value } from './value.js';

/** The number of readings of a value, equal ones included. */
export function countReadings(value: Value): number {
  if (value.kind === 'choice') return value.alternatives.reduce((sum, each) => sum + countReadings(each), 0);
  if (value.kind === 'structure') return value.pairs.reduce((product, [, each]) => product * countReadings(each), 1);
  return 1;
}

/** Visits each reading: the value with every disjunction replaced by one of its alternatives. */
export function forEachReading(root: Value, visit: (reading: Value) => void): void {
  const search = new Search();
  search.explore(() => {
    // A shared choice may turn out to be a constant, which is not shared but repeated.
    const constants = new Map<number, Value>();
    const read = (value: Value): Value => {
      if (value.kind === 'reference') return constants.get(value.id) ?? value;
      if (value.kind === 'structure') return { ...value, pairs: value.pairs.map(([name, each]) => [name, read(each)]) };
      if (value.kind !== 'choice') return value;
      const taken = read(search.pick(value.alternatives));
      if (value.id === undefined) return taken;
      if (taken.kind !== 'constant') return { ...taken, id: value.id };
      constants.set(value.id, taken);
      return taken;
    };
    visit(read(root));
    return false;
  });
}
