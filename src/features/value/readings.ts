import { Backtracker } from '../../support/backtracker.js';
import { type Value, mapParts, partsOf, referenceTo } from './value.js';

/** The number of readings of a value, equal ones included. */
export function countReadings(value: Value): number {
  if (value.kind === 'disjunction') return value.alternatives.reduce((sum, each) => sum + countReadings(each), 0);
  if (value.kind === 'structure') return partsOf(value).reduce((product, each) => product * countReadings(each), 1);
  return 1;
}

/** Visits each reading: the value with every disjunction replaced by one of its alternatives. */
export function forEachReading(root: Value, visit: (reading: Value) => void): void {
  const search = new Backtracker();
  // A shared choice may turn out to be a constant, which is not shared but repeated, or a node with an id of its own.
  const standIns = new Map<number, Value>();

  const read = (value: Value): Value => {
    if (value.kind === 'reference') return standIns.get(value.id) ?? value;
    if (value.kind === 'structure') return mapParts(value, read);
    if (value.kind !== 'disjunction') return value;
    const { id, alternatives } = value;
    const taken = read(search.pick(alternatives));
    if (id === 0) return taken;
    if (taken.kind !== 'constant' && taken.id === 0) return { ...taken, id };
    standIns.set(id, taken.kind === 'constant' ? taken : referenceTo(taken.id));
    return taken;
  };

  search.explore(() => {
    standIns.clear();
    visit(read(root));
    return false;
  });
}
